/** Reads one rule's body as a formula. */
import { type Atom, build, type Comparison, type Goal, type Term } from "@nonmono/syntax";
import { ANONYMOUS, programError, rewriteTerm, subterms } from "@nonmono/syntax/internal";
import { match } from "ts-pattern";
import { type Formula, junction, negation, quantified } from "./formula.js";

/** Makes variables that differ from the given ones, and from each other. */
export class FreshNames {
  readonly #taken: ReadonlySet<string>;
  readonly #prefix: string;
  #count = 0;

  constructor(prefix: string, taken: ReadonlySet<string>) {
    this.#prefix = prefix;
    this.#taken = taken;
  }

  next(): string {
    do this.#count++;
    while (this.#taken.has(`${this.#prefix}${this.#count}`));
    return `${this.#prefix}${this.#count}`;
  }
}

export class BodyReader {
  /** The variables of all that has been read, but for those that a formula binds itself. */
  readonly variables: Set<string> = new Set();
  readonly #fresh: FreshNames;

  constructor(taken: ReadonlySet<string>) {
    this.#fresh = new FreshNames("Z", taken);
  }

  /** The term with a name for each `_`. Its variables are added to `scope`. */
  term(term: Term, scope: Set<string> = this.variables): Term {
    const call = subterms([term]).find((part) => part.kind === "call");
    if (call) {
      const message = `the completion is not defined for the call of @${call.name}`;
      throw programError("undefined-construct", message, call.place, "give its values as facts");
    }
    return rewriteTerm(term, (part) => {
      if (part.kind !== "variable") return part;
      const name = part.name === ANONYMOUS ? this.#fresh.next() : part.name;
      (part.name === ANONYMOUS ? scope : this.variables).add(name);
      return build.variable(name);
    });
  }

  conjunction(goals: readonly Goal[]): Formula {
    return junction(
      "and",
      goals.map((goal) => this.#goal(goal)),
    );
  }

  #goal(goal: Goal): Formula {
    const values: Formula[] = [];
    const formula = this.#read(goal, values, false);
    return junction("and", [...values, formula]);
  }

  /**
   * Arithmetic may have no value or several, and then the rule has no instance or several. So a
   * variable stands for it, and the equation goes to `values`, which stay outside every `not`.
   */
  #read(goal: Goal, values: Formula[], isNegated: boolean): Formula {
    return match(goal)
      .with({ kind: "boolean" }, (constant) => constant)
      .with({ kind: "atom" }, (atom) => this.#atom(atom, values, isNegated))
      .with({ kind: "comparison" }, (each) =>
        this.#comparison(each, isNegated ? values : undefined),
      )
      .with({ kind: "not" }, (not) => negation(this.#read(not.goal, values, true)))
      .with({ kind: "and" }, { kind: "or" }, ({ kind, goals }) =>
        junction(
          kind,
          goals.map((each) => (isNegated ? this.#read(each, values, true) : this.#goal(each))),
        ),
      )
      .otherwise(({ kind, place }) => {
        throw programError(
          "undefined-construct",
          `the completion is not defined for this ${kind}`,
          place,
        );
      });
  }

  #atom(atom: Atom, values: Formula[], isNegated: boolean): Formula {
    // Under `not`, a `_` means "for no value".
    const scope = isNegated ? new Set<string>() : this.variables;
    const args = atom.args.map((arg) => this.term(this.#evaluated(arg, values), scope));
    return quantified("exists", isNegated ? [...scope] : [], { ...atom, args });
  }

  #comparison(comparison: Comparison, values: Formula[] | undefined): Formula {
    const read = (term: Term): Term => this.term(values ? this.#evaluated(term, values) : term);
    const left = read(comparison.left);
    const guards = comparison.guards.map((guard) => ({ ...guard, term: read(guard.term) }));
    return { ...comparison, left, guards };
  }

  /** The term with a variable for each outermost piece of arithmetic. */
  #evaluated(term: Term, values: Formula[]): Term {
    const all = subterms([term]);
    const inner = new Set<Term>();
    for (const part of all) {
      if ("args" in part && (isArithmetic(part) || inner.has(part)))
        for (const arg of part.args) inner.add(arg);
    }
    return rewriteTerm(term, (part) => {
      if (!isArithmetic(part) || inner.has(part)) return part;
      const value = this.term(build.variable(ANONYMOUS));
      values.push(build.comparison(value, "=", this.term(part)));
      return value;
    });
  }
}

/** `-f(a)` is a term like any other. */
function isArithmetic(term: Term): boolean {
  if (term.kind !== "operation") return term.kind === "interval";
  return term.operator !== "negate" || term.args[0].kind !== "function";
}
