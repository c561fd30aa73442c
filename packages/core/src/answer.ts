import type { Goal, Program, Term } from "@nonmono/syntax";
import type { Results } from "./results.js";
import type { Options } from "./run.js";

/** `inconsistent` means no model, or the contradictory one. */
export type Verdict = "yes" | "no" | "unknown" | "floundered" | "inconsistent";

/** One way in which a goal holds. */
export interface Answer {
  /** The goal's variables, but for those that start with `_`. `toValue` makes a term plain. */
  readonly bindings: Readonly<Record<string, Term>>;
  /** Disequations that the bindings' variables must satisfy, as `dif` terms. */
  readonly constraints: readonly Term[];
  readonly truth: "true" | "undefined";
}

/** A goal as text in the program's dialect, or as the goals of a body. */
export type Query = string | readonly Goal[];

/** Anything that answers queries. The outcome of its answers always has a verdict. */
export interface Procedure<Settings extends Options = Options> {
  readonly name: string;
  readonly summary: string;
  answers(program: Program, query: Query, options?: Settings): Results<Answer>;
}
