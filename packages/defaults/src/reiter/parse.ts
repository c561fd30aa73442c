/**
 * Reads default theories. Atoms and comparisons are those of the asp dialect.
 *
 *     default      [ [formula] ":" [formula {"," formula}] "/" ] formula ["where" comparisons] "."
 *     formula      "not", "and", "or", "->" and "<->", the tightest first
 */

import { descend, type Recursion, recurse } from "@nonmono/base/internal";
import {
  createProgram,
  type Goal,
  type ParseOptions,
  type Place,
  ProgramError,
  parseGoal,
  type Source,
} from "@nonmono/syntax";
import { checkText, MOST_NESTING, programError, unsigned } from "@nonmono/syntax/internal";
import { FALSE, type Proposition, TRUE } from "./proposition.js";
import type { Default, DefaultTheory } from "./theory.js";

const KEYWORDS = new Set(["not", "and", "or", "where"]);
const TOKEN = /"(?:[^"\\\n]|\\.)*"|<->|->|\.\.|#?[\w']+|\S/y;
const GAP = /\s+|%.*/y;

/** Reads formulas and defaults such as `bird : flies / flies.` Throws a `ProgramError`. */
export function parseDefaultTheory(
  text: string,
  { file = "<defaults>" }: Pick<ParseOptions, "file"> = {},
): DefaultTheory {
  checkText(text);
  const parser = new Parser({ file, text });
  const defaults: Default[] = [];
  while (!parser.isAtEnd) defaults.push(parser.default());
  return defaults;
}

/** Reads one formula, such as `p and (q -> -r)`. Throws a `ProgramError`. */
export function parseProposition(text: string): Proposition {
  checkText(text);
  const parser = new Parser({ file: "<formula>", text });
  const formula = parser.formula();
  if (!parser.isAtEnd) throw parser.unexpected("the end of the formula");
  return formula;
}

class Parser {
  readonly #source: Source;
  #token = "";
  #start = 0;
  #previousEnd = 0;

  constructor(source: Source) {
    this.#source = source;
    this.#advance();
  }

  get isAtEnd(): boolean {
    return this.#token === "";
  }

  default(): Default {
    const start = this.#start;
    const first = this.#token === ":" ? TRUE : this.formula();
    const rule = this.#accept(":")
      ? { prerequisite: first, justifications: this.#justifications(), consequent: this.formula() }
      : { prerequisite: TRUE, justifications: [], consequent: first };
    const condition = this.#accept("where") ? this.#comparisons() : [];
    this.#expect(".");
    return { ...rule, condition, place: this.#placeFrom(start) };
  }

  formula(): Proposition {
    return recurse(this.#equivalence(0));
  }

  unexpected(expected: string): ProgramError {
    const found = this.isAtEnd ? "the end of the text" : `'${this.#token}'`;
    return programError("syntax", `expected ${expected}, found ${found}`, this.#here());
  }

  #justifications(): Proposition[] {
    if (this.#accept("/")) return [];
    const formulas = [this.formula()];
    while (this.#accept(",")) formulas.push(this.formula());
    this.#expect("/");
    return formulas;
  }

  *#equivalence(depth: number): Recursion<Proposition> {
    const left = yield* this.#implication(depth);
    if (!this.#accept("<->")) return left;
    return { kind: "iff", left, right: yield* this.#implication(depth) };
  }

  *#implication(depth: number): Recursion<Proposition> {
    const left = yield* this.#junction("or", () =>
      this.#junction("and", () => this.#operand(depth)),
    );
    if (!this.#accept("->")) return left;
    return { kind: "implies", left, right: yield* descend(this.#implication(depth + 1)) };
  }

  *#junction(kind: "and" | "or", part: () => Recursion<Proposition>): Recursion<Proposition> {
    const formulas = [yield* part()];
    while (this.#accept(kind)) formulas.push(yield* part());
    return formulas.length === 1 ? formulas[0] : { kind, formulas };
  }

  *#operand(depth: number): Recursion<Proposition> {
    if (depth > MOST_NESTING) {
      const message = `the nesting of this formula is deeper than ${MOST_NESTING}`;
      throw programError("too-deep", message, this.#here());
    }
    if (this.#accept("not"))
      return { kind: "not", formula: yield* descend(this.#operand(depth + 1)) };
    if (this.#accept("#true")) return TRUE;
    if (this.#accept("#false")) return FALSE;
    if (!this.#accept("(")) return this.#literal();
    const formula = yield* descend(this.#equivalence(depth + 1));
    this.#expect(")");
    return formula;
  }

  #literal(): Proposition {
    const start = this.#start;
    this.#accept("-");
    if (!/^_*[a-z]/.test(this.#token) || KEYWORDS.has(this.#token)) {
      throw this.unexpected("a formula");
    }
    this.#advance();
    for (let open = Number(this.#accept("(")); open > 0; this.#advance()) {
      if (this.isAtEnd || this.#token === ".") throw this.unexpected("')'");
      open += Number(this.#token === "(") - Number(this.#token === ")");
    }

    const [atom, ...others] = this.#goalsFrom(start);
    if (atom.kind === "atom" && others.length === 0) return atom;
    throw programError("syntax", "expected one atom", this.#placeFrom(start));
  }

  #comparisons(): Goal[] {
    const start = this.#start;
    if (this.#token === ".") throw this.unexpected("a comparison");
    while (!this.isAtEnd && this.#token !== ".") this.#advance();
    const goals = this.#goalsFrom(start);
    if (goals.every((goal) => ["comparison", "boolean"].includes(unsigned(goal)[0].kind))) {
      return goals;
    }
    throw programError("syntax", "only comparisons may follow 'where'", this.#placeFrom(start));
  }

  /** What the asp dialect makes of the text up to here. An error gets its place in the whole. */
  #goalsFrom(start: number): Goal[] {
    const whole = this.#placeFrom(start);
    try {
      return parseGoal(this.#source.text.slice(start, whole.end), createProgram([]));
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      const moved = error.diagnostics.map(({ place, ...rest }) => ({
        ...rest,
        place: place ? { ...whole, start: start + place.start, end: start + place.end } : whole,
      }));
      throw new ProgramError(moved);
    }
  }

  #accept(token: string): boolean {
    if (this.#token !== token) return false;
    this.#advance();
    return true;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw this.unexpected(`'${token}'`);
  }

  #advance(): void {
    this.#previousEnd = this.#start + this.#token.length;
    this.#start = this.#previousEnd;
    for (let gap = this.#read(GAP); gap !== ""; gap = this.#read(GAP)) this.#start += gap.length;
    this.#token = this.#read(TOKEN);
  }

  #read(pattern: RegExp): string {
    pattern.lastIndex = this.#start;
    return pattern.exec(this.#source.text)?.[0] ?? "";
  }

  #here(): Place {
    return { source: this.#source, start: this.#start, end: this.#start + this.#token.length };
  }

  #placeFrom(start: number): Place {
    return { source: this.#source, start, end: this.#previousEnd };
  }
}
