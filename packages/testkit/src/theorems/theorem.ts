import type { Budget, Options, Semantics } from "@nonmono/core";
import type { Construct, Program } from "@nonmono/syntax";
import type fc from "fast-check";
import type { Dice } from "../dice.js";

/** What a program may use beyond ground definite rules. */
export type Feature = Construct | "variables";

/** The things that a theorem speaks of: programs, terms, frameworks, or a program with a goal. */
export interface Inputs<Input> {
  /** Builds the side condition in, and keeps it while shrinking. */
  readonly arbitrary: fc.Arbitrary<Input>;
  print(input: Input): string;
  /** The inverse of `print`. A stored counterexample needs it. */
  parse?(text: string): Input;
  /** The kinds of case that an input is. */
  kinds?(input: Input, budget: Budget): Iterable<string>;
  /** The kinds that must turn up in one run of ten. */
  readonly covers?: readonly string[];
  /** Every input up to a size, for the exhaustive mode. */
  upTo?(size: number): Iterable<Input>;
  /** These inputs for an engine that reads only some features, or none if they need others. */
  within?(features: readonly Feature[]): Inputs<Input> | undefined;
}

/** A model as sorted text. */
export interface PlainModel {
  readonly true: readonly string[];
  readonly undefined: readonly string[];
  /** Marks the answer set of all literals, which lists none. */
  readonly contradictory?: true;
}

/** What a check gets beside its input. */
export interface Trial {
  /**
   * All models, under the run's budget. An engine that the runner was given takes the place of any
   * other with its name, which is how a theorem comes to test an outside solver.
   */
  models(semantics: string | Semantics, program: Program, options?: Options): PlainModel[];
  /** Notes that this run meets a kind of case. */
  cover(kind: string, isMet?: boolean): void;
  /** For engines that the check calls itself. A `LimitError` leaves the run undecided. */
  readonly budget: Budget;
  /** For further choices, such as a permutation. A replay makes the same ones. */
  readonly dice: Dice;
}

/** A claim in words, the inputs that it speaks of, and its check. */
export interface TheoremDefinition<Input> {
  /** Lower-case words joined by hyphens. */
  readonly id: string;
  readonly claim: string;
  /** The side condition, which `given` builds in. */
  readonly condition?: string;
  readonly source?: string;
  /** The names of the semantics that it relates. */
  readonly semantics?: readonly string[];
  readonly given: Inputs<Input>;
  /** Kinds that must turn up in one run of ten, beside those of `given`. See `Trial.cover`. */
  readonly covers?: readonly string[];
  /** Refutes the claim through `same`, `subset` or `holds`, or by returning false. */
  check(input: Input, trial: Trial): unknown;
}

/** What `defineTheorem` and `defineNonTheorem` give. */
export interface Theorem<Input = unknown> extends TheoremDefinition<Input> {
  readonly kind: "theorem" | "non-theorem";
  /** A non-theorem's known counterexample, as `given` prints it. */
  readonly counterexample?: string;
}

/** A claim that should hold of every input. Throws a `TypeError` if a part is missing. */
export function defineTheorem<Input>(definition: TheoremDefinition<Input>): Theorem<Input> {
  return wellFormed({ ...definition, kind: "theorem" });
}

/** A tempting claim that is false. It passes when the search or the stored input refutes it. */
export function defineNonTheorem<Input>(
  definition: TheoremDefinition<Input> & { readonly counterexample?: string },
): Theorem<Input> {
  return wellFormed({ ...definition, kind: "non-theorem" });
}

/** Plug-ins are plain JavaScript, so the types promise nothing here. */
function wellFormed<Input>(theorem: Theorem<Input>): Theorem<Input> {
  const { id, claim, given, check, counterexample } = theorem;
  const need = (isMet: boolean, what: string): void => {
    if (!isMet) throw new TypeError(`the theorem ${JSON.stringify(id)} needs ${what}`);
  };
  need(typeof id === "string" && /^[a-z0-9]+(-[a-z0-9]+)*$/.test(id), "an id such as my-claim");
  need(typeof claim === "string", "a claim, in words");
  need(
    typeof given?.print === "function" && "arbitrary" in given,
    "inputs, as in given: programs()",
  );
  need(typeof check === "function", "a function check(input, trial)");
  need(
    counterexample === undefined || given.parse !== undefined,
    "given.parse for its counterexample",
  );
  return theorem;
}
