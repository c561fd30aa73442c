import { button, element } from "../dom.js";
import { highlighted } from "../editor/highlight.js";
import type { Code } from "../report.js";
import type { Actions } from "./actions.js";

const MOST_CHARACTERS = 12_000;

export function codeView({ text, dialect, settings }: Code, actions: Actions): HTMLElement {
  const isCut = text.length > MOST_CHARACTERS;
  const shown = isCut ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
  const open = (): void => actions.open({ ...settings, program: text, language: dialect });
  const tools = element(
    "div",
    { class: "tools" },
    isCut && element("span", { class: "note" }, "Only the start is shown."),
    dialect && button({}, open, "Open in the editor"),
    button({}, () => download(text), "Download"),
  );
  const code = element("pre", { class: "sheet" }, highlighted(shown, dialect ?? actions.language));
  return element("div", { class: "code" }, tools, code);
}

function download(text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  element("a", { href, download: "result.txt" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
