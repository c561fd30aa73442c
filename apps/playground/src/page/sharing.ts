/** The address bar holds a link only while the page shows just what the link carries. */
import { element } from "../dom.js";
import { fragmentOf, openFragment } from "../link.js";
import type { Session } from "../session.js";
import { clearNews, notify } from "./notice.js";

/** Some mail and chat programs cut a link that is longer. */
const SAFE_LENGTH = 8000;
/** The least that current browsers open. */
const GREATEST_LENGTH = 1_000_000;

const TROUBLES = {
  damaged: "This link is damaged, perhaps cut short on its way. Ask for it again.",
  newer: "This link was made by a newer playground. Reload, or open it where it was made.",
};

export async function share(session: Session): Promise<void> {
  const { href } = new URL(await fragmentOf(session), location.href);
  if (href.length > GREATEST_LENGTH) {
    return notify("trouble", "This program is too large for a link. Send its text instead.");
  }
  history.replaceState(history.state, "", href);

  const lead = (await copy(href)) ? "The link is copied." : "Copy this link.";
  if (location.href !== href) return;
  const caveat = href.length > SAFE_LENGTH ? " It is long, and mail or chat may cut it." : "";
  const field = linkField(href);
  notify("news", `${lead} It carries the whole program.${caveat}`, field);
  field.select();
}

/** The session in the address bar. A link that does not open is explained, and kept in sight. */
export async function linkedSession(): Promise<Session | undefined> {
  const { href, hash } = location;
  const opened = await openFragment(hash);
  if (opened.kind === "session") return opened.session;
  if (opened.kind !== "none") {
    notify("trouble", `${TROUBLES[opened.kind]} Your own programs are untouched.`, linkField(href));
  }
  return undefined;
}

export function dropLink(): void {
  clearNews();
  if (location.hash) history.replaceState(history.state, "", location.pathname + location.search);
}

function linkField(value: string): HTMLInputElement {
  return element("input", { value, readonly: "", "aria-label": "The link" });
}

/** A page that is served without TLS has no clipboard. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
