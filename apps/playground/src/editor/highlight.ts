import { type Highlighter, highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { element } from "../dom.js";
import type { Language } from "../session.js";
import { SYNTAX } from "./languages.js";

export const highlighter: Highlighter = tagHighlighter([
  { tag: tags.comment, class: "is-comment" },
  { tag: tags.string, class: "is-string" },
  { tag: tags.number, class: "is-number" },
  { tag: tags.keyword, class: "is-keyword" },
  { tag: tags.meta, class: "is-directive" },
  { tag: tags.variableName, class: "is-variable" },
  { tag: tags.controlOperator, class: "is-neck" },
  { tag: [tags.operator, tags.punctuation], class: "is-punctuation" },
]);

/** A text outside the editor, in the editor's colours. */
export function highlighted(text: string, language: Language): DocumentFragment {
  const pieces = document.createDocumentFragment();
  highlightCode(
    text,
    SYNTAX[language].parser.parse(text),
    highlighter,
    (piece, classes) => pieces.append(classes ? element("span", { class: classes }, piece) : piece),
    () => pieces.append("\n"),
  );
  return pieces;
}
