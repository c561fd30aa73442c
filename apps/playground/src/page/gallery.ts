/** The dialog with the examples and the user's drafts. */
import { button, element, fill, part } from "../dom.js";
import { BASICS } from "../gallery/basics.js";
import type { Example } from "../gallery/example.js";
import { PAPERS } from "../gallery/papers.js";
import { BLANK, type Session } from "../session.js";
import type { Draft, Drafts } from "./drafts.js";

export function showGallery(drafts: Drafts, open: (session: Session) => void): void {
  const dialog = part("gallery", HTMLDialogElement);
  const choose = (session: Session): void => {
    dialog.close();
    open(session);
  };
  const own = drafts.list().map((draft) => draftCard(draft, choose, () => drafts.remove(draft)));
  const cards = (examples: readonly Example[]): HTMLElement[] =>
    examples.map((example) => exampleCard(example, choose));

  fill(
    dialog,
    element(
      "header",
      {},
      element("h2", {}, "Open a program"),
      button({}, () => choose(BLANK), "New"),
      button({}, () => dialog.close(), "Close"),
    ),
    ...shelf("First steps", cards(BASICS)),
    ...shelf("From the papers", cards(PAPERS)),
  );
  dialog.firstElementChild?.after(...shelf("Your programs, kept in this browser", own));
  dialog.showModal();
}

function shelf(title: string, cards: readonly HTMLElement[]): HTMLElement[] {
  if (cards.length === 0) return [];
  return [element("h3", {}, title), element("ul", { class: "shelf" }, ...cards)];
}

function exampleCard(example: Example, choose: (session: Session) => void): HTMLElement {
  const { title, summary, source, session } = example;
  const card = button(
    { class: "card" },
    () => choose(session),
    element("strong", {}, title),
    element("span", {}, summary),
    source && element("cite", {}, source),
  );
  return element("li", {}, card);
}

function draftCard(
  { session, time }: Draft,
  choose: (session: Session) => void,
  remove: () => void,
): HTMLElement {
  const opening = (session.program.trim() || session.goal).slice(0, 200) || "(empty)";
  const when = new Date(time).toLocaleString(undefined, {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const card = button(
    { class: "card draft" },
    () => choose(session),
    element("code", {}, opening),
    element("cite", {}, `${session.language}, ${when}`),
  );

  const discard = (): void => {
    if (!confirm("Delete this program for good?")) return;
    remove();
    item.remove();
  };
  const item = element("li", {}, card, button({ class: "link discard" }, discard, "Delete"));
  return item;
}
