import { button } from "../dom.js";
import type { Offer, Question, Span } from "../report.js";
import type { Language, Session } from "../session.js";

/** What a view may ask of the page. */
export interface Actions {
  /** That of the program which the report is about. */
  readonly language: Language;
  explain(question: Question, asker: HTMLElement): void;
  /** Marks a place in the editor. */
  cite(span: Span): void;
  /** Shows a place for a moment, beside the marks. */
  point(span: Span | undefined): void;
  /** Takes the cursor there. */
  visit(span: Span): void;
  change(change: Partial<Session>): void;
  /** Opens another program beside the drafts, with all settings that the change leaves. */
  open(change: Partial<Session>): void;
}

export function placeButton(span: Span, { point, visit }: Actions): HTMLElement {
  const made = button({ class: "link place" }, () => visit(span), `line ${span.line}`);
  for (const type of ["focus", "pointerenter"]) made.addEventListener(type, () => point(span));
  for (const type of ["blur", "pointerleave"]) made.addEventListener(type, () => point(undefined));
  return made;
}

export function offerButton({ label, change }: Offer, actions: Actions): HTMLElement {
  return button({ class: "link offer" }, () => actions.change(change), label);
}
