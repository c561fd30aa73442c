import type { Dialect } from "@nonmono/syntax";
import { button } from "../dom.js";
import type { Question, Span } from "../report.js";
import type { Language } from "../session.js";

/** What a view may ask of the page. */
export interface Actions {
  /** That of the program which the report is about. */
  readonly language: Language;
  explain(question: Question, asker: HTMLElement): void;
  /** Marks a place in the editor. */
  cite(span: Span): void;
  /** Takes the cursor there too. */
  visit(span: Span): void;
  open(program: string, dialect: Dialect): void;
}

export function placeButton(span: Span, { cite, visit }: Actions): HTMLElement {
  const made = button({ class: "link place" }, () => visit(span), `line ${span.line}`);
  made.addEventListener("focus", () => cite(span));
  made.addEventListener("pointerenter", () => cite(span));
  return made;
}
