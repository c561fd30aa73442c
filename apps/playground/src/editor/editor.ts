import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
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

/** Places that are marked with a class. An edit makes them stale, and takes them away. */
class Marks {
  readonly #set = StateEffect.define<DecorationSet>();
  readonly #mark: Decoration;
  readonly field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (shown, { docChanged, effects }) =>
      effects.find((effect) => effect.is(this.#set))?.value ??
      (docChanged ? Decoration.none : shown),
    provide: (field) => EditorView.decorations.from(field),
  });

  constructor(name: string) {
    this.#mark = Decoration.mark({ class: name });
  }

  at(places: readonly { from: number; to: number }[]): StateEffect<DecorationSet> {
    const ranges = places.map(({ from, to }) => this.#mark.range(from, to));
    return this.#set.of(Decoration.set(ranges, true));
  }
}

/** What an explanation cites, and what the link under the pointer leads to. */
const CITED = new Marks("cited");
const POINTED = new Marks("pointed");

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
      [history(), bracketMatching(), highlightSpecialChars(), CITED.field, POINTED.field],
      keymap.of(KEYS),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.#onEdit(this.text)),
    ];
    this.#view.setState(EditorState.create({ doc, extensions }));
  }

  /** One step of the history. It leaves the ends that are alike, so the cursor may stay. */
  replace(text: string): void {
    const old = this.text;
    const most = Math.min(old.length, text.length);
    let [from, tail] = [0, 0];
    while (from < most && old[from] === text[from]) from++;
    while (tail < most - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
    this.#view.dispatch({ changes, annotations: isolateHistory.of("full") });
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

  cite(spans: readonly Span[]): void {
    this.#mark(CITED, spans);
  }

  point(span: Span | undefined): void {
    this.#mark(POINTED, span ? [span] : []);
  }

  /** Takes the cursor to a place. */
  visit(span: Span): void {
    this.#view.dispatch({ selection: { anchor: this.#within(span).from }, scrollIntoView: true });
    this.#view.focus();
    this.point(span);
  }

  /** Marks the places, and scrolls to the first. */
  #mark(marks: Marks, spans: readonly Span[]): void {
    const places = spans.map((span) => this.#within(span)).filter(({ from, to }) => from < to);
    this.#view.dispatch({ effects: marks.at(places) });
    if (places.length > 0) this.#scrollTo(places[0].from);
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
