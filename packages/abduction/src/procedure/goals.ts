/** Goals as immutable lists, which share their tails with the goals that they come from. */

import type { Premise } from "@nonmono/argumentation/internal";
import { LimitError, type Meter } from "@nonmono/core";
import type { Term } from "@nonmono/syntax";
import { rewriteAtom, rewriteLiteral, subterms, termsOf } from "@nonmono/syntax/internal";
import { type Substitution, substitute } from "@nonmono/unify";
import { printLiteral } from "../print.js";

/** `undefined` is the empty goal, □. */
export type Conjunction = Conjunct | undefined;

export interface Conjunct {
  readonly literal: Premise;
  /** The number of steps that lie between the query and this literal. */
  readonly depth: number;
  readonly isGround: boolean;
  /** So are all literals after it, and a substitution can stop here. */
  readonly isAllGround: boolean;
  readonly rest: Conjunction;
}

const DEFAULT_DEPTH = 100_000;
/** Symbols in one literal. Terms that grow in a loop would make each step slower than the last. */
const DEFAULT_SIZE = 2_000;

export class Goals {
  readonly #meter: Meter;

  constructor(meter: Meter) {
    this.#meter = meter;
  }

  prepend(literals: readonly Premise[], depth: number, rest: Conjunction): Conjunction {
    return literals.reduceRight((goal, literal) => this.#cons(literal, depth, goal), rest);
  }

  /** The goal without one of its literals. */
  without(goal: Conjunction, selected: Conjunct): Conjunction {
    const before: Conjunct[] = [];
    for (let each = goal; each && each !== selected; each = each.rest) before.push(each);
    return before.reduceRight<Conjunction>(
      (rest, { literal, depth }) => this.#cons(literal, depth, rest),
      selected.rest,
    );
  }

  instance(goal: Conjunction, substitution: Substitution): Conjunction {
    if (substitution.size === 0) return goal;
    const open: Conjunct[] = [];
    let tail = goal;
    for (; tail && !tail.isAllGround; tail = tail.rest) open.push(tail);
    return open.reduceRight<Conjunction>(
      (rest, { literal, depth }) => this.#cons(instanceOf(literal, substitution), depth, rest),
      tail,
    );
  }

  /** All subterms. It throws a `LimitError` where they are too many. */
  measure(terms: readonly Term[], { place }: Pick<Premise, "place">): Term[] {
    const symbols = subterms(terms);
    this.#meter.charge(8 + 4 * symbols.length);
    const most = Math.max(DEFAULT_SIZE, this.#meter.budget.depth ?? 0);
    if (symbols.length <= most) return symbols;
    throw new LimitError("depth", {
      message: `a term has over ${most} symbols`,
      place,
      hint: HINT,
    });
  }

  #cons(literal: Premise, depth: number, rest: Conjunction): Conjunct {
    const most = this.#meter.budget.depth ?? DEFAULT_DEPTH;
    if (depth > most) {
      const message = `the derivation of ${printLiteral(literal)} is over ${most} steps deep`;
      throw new LimitError("depth", { message, place: literal.place, hint: HINT });
    }
    const symbols = this.measure(termsOf(literal, rewriteLiteral), literal);
    const isGround = symbols.every(({ kind }) => kind !== "variable");
    return { literal, depth, isGround, isAllGround: isGround && (rest?.isAllGround ?? true), rest };
  }
}

const HINT =
  "the procedure may be in a loop, which generalisedStable never is; the option 'budget.depth' allows more";

export function instanceOf(literal: Premise, substitution: Substitution): Premise {
  if (substitution.size === 0) return literal;
  const term = (each: Term): Term => substitute(each, substitution);
  switch (literal.kind) {
    case "atom":
      return rewriteAtom(literal, { term });
    case "not":
      return { ...literal, goal: rewriteAtom(literal.goal, { term }) };
    case "comparison": {
      const guards = literal.guards.map((guard) => ({ ...guard, term: term(guard.term) }));
      return { ...literal, left: term(literal.left), guards };
    }
  }
}

const MOST_PRINTED = 12;

export function printConjunction(goal: Conjunction): string {
  if (!goal) return "□";
  const texts: string[] = [];
  let each: Conjunction = goal;
  for (; each && texts.length < MOST_PRINTED; each = each.rest)
    texts.push(printLiteral(each.literal));
  return `← ${texts.join(", ")}${each ? ", …" : ""}`;
}
