import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Problem, Span } from "../report.js";
import type { Language } from "../session.js";
import { highlighter } from "./highlight.js";
import { SYNTAX } from "./languages.js";

const setMarks = StateEffect.define<DecorationSet>();
const MARK = Decoration.mark({ class: "cited" });

/** The places that an explanation cites. An edit makes it stale, and takes them away. */
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { docChanged, effects }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? (docChanged ? Decoration.none : shown),
  provide: (field) => EditorView.decorations.from(field),
});

/** The page runs the program on this key, wherever the focus is. */
const KEYS = [...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap].filter(
  ({ key }) => key !== "Mod-Enter",
);

export class Editor {
  readonly #view: EditorView;
  readonly #language = new Compartment();
  readonly #onEdit: (text: string) => void;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.#view = new EditorView({ parent });
    this.#onEdit = onEdit;
  }

  /** With line ends made plain, which is the text that all places refer to. */
  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Starts on another program, with a history of its own. */
  open(doc: string, language: Language): void {
    const extensions = [
      this.#language.of(SYNTAX[language]),
      syntaxHighlighting(highlighter),
      [lintGutter(), lineNumbers(), highlightActiveLineGutter()],
      [history(), bracketMatching(), highlightSpecialChars(), marks],
      keymap.of(KEYS),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.#onEdit(this.text)),
    ];
    this.#view.setState(EditorState.create({ doc, extensions }));
  }

  setLanguage(language: Language): void {
    this.#view.dispatch({ effects: this.#language.reconfigure(SYNTAX[language]) });
  }

  showProblems(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ span, severity, message, hint }): Diagnostic[] => {
      if (!span) return [];
      const level = severity === "note" ? "info" : severity;
      const text = hint ? `${message}\n${hint}` : message;
      return [{ ...this.#within(span), severity: level, message: text }];
    });
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics));
  }

  /** Marks the places, and scrolls to the first. */
  cite(spans: readonly Span[]): void {
    const ranges = spans
      .map((span) => this.#within(span))
      .flatMap(({ from, to }) => (from < to ? [MARK.range(from, to)] : []));
    this.#view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
    if (ranges.length > 0) this.#scrollTo(ranges[0].from);
  }

  /** Takes the cursor to a place. */
  visit(span: Span): void {
    this.cite([span]);
    this.#view.dispatch({ selection: { anchor: this.#within(span).from }, scrollIntoView: true });
    this.#view.focus();
  }

  /** Scrolls the editor alone, where `scrollIntoView` would move a narrow page too. */
  #scrollTo(position: number): void {
    const { top, bottom } = this.#view.lineBlockAt(position);
    const { scrollDOM } = this.#view;
    const { scrollTop, clientHeight } = scrollDOM;
    if (top < scrollTop || bottom > scrollTop + clientHeight) {
      scrollDOM.scrollTop = top - clientHeight / 3;
    }
  }

  #within({ from, to }: Span): { from: number; to: number } {
    const { length } = this.#view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}
