/**
 * Nested goals as bodies of literals. A negated goal gets a predicate of the variables that it shares.
 *
 *     p(X) :- q(X), not (r(Y), Y > X).      p(X) :- q(X), not #not(X).
 *                                           #not(X) :- #range(X), r(Y), Y > X.
 *                                           #range(X) :- q(X).
 *
 * Disjunctions are multiplied out, which leaves rules that the user knows again. Where that would
 * take too many, each gets a predicate `#or` in the same way.
 */

import { descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import { boundBy } from "./analysis/binding.js";
import { branchesOf, flatten, isJunction, sizeMultipliedOut } from "./analysis/junctions.js";
import { atom, not } from "./build.js";
import { exposedVariables } from "./datalog/scopes.js";
import { Sharing } from "./datalog/sharing.js";
import { programError } from "./diagnostic.js";
import type { Place } from "./source.js";
import type { Atom, Goal, Not, Rule, Variable } from "./tree.js";

/**
 * Starts the name of a predicate that only gives variables their values. It is true wherever its
 * body may be, or else an undefined `q(1)` above would leave `p(1)` undefined whatever `r` says.
 */
export const RANGE = "#range ";
/** Starts the name of a predicate that stands for a disjunction. */
export const DISJUNCTION = "#or ";

const MOST_MULTIPLIED = 100_000;
const MOST_LITERALS = 2_000_000;

export interface Flattening {
  /** Keeps the new names apart from those of another flattening. */
  readonly tag: string | number;
  /** What a negation can stay as, if it needs no predicate. Absent where all are literals. */
  literalOf?(negation: Not<Goal>, shared: readonly Variable[]): Goal | undefined;
  /** Set where a new predicate would be shown to the user. */
  readonly alwaysMultiplies?: boolean;
}

/** The alternatives of a goal, and the rules that they need beside the lowered program. */
export interface LoweredGoal {
  readonly alternatives: readonly (readonly Goal[])[];
  readonly auxiliaries: readonly Rule[];
}

/** A goal of a body, with the variables that it shares. */
interface Part {
  readonly goal: Goal;
  readonly shared: readonly Variable[];
  /** A negation is defined once, however many bodies have it. */
  definition?: Definition;
}

interface Definition {
  readonly head: Atom;
  /** Where some body of it has one, which then needs rules too. */
  readonly range?: Atom;
}

export class NormalBodies {
  readonly auxiliaries: Rule[] = [];
  readonly #flattening: Flattening;
  #sharing = new Sharing();
  #namesGiven = 0;
  #literals = 0;
  /** For a goal that has none, as that of a grammar rule. */
  #place: Place | undefined;

  constructor(flattening: Flattening) {
    this.#flattening = flattening;
  }

  /** The alternatives of a conjunction. The rules that they need go to `auxiliaries`. */
  of(goals: readonly Goal[], outside: readonly Variable[], place?: Place): (readonly Goal[])[] {
    const mayNest = this.#flattening.literalOf && goals.some(({ kind }) => kind === "not");
    if (!mayNest && !goals.some(isJunction)) return [goals];
    this.#sharing = new Sharing();
    this.#literals = 0;
    this.#place = place;
    return recurse(this.#bodies(goals, outside));
  }

  *#bodies(
    goals: readonly Goal[],
    outside: readonly Variable[],
    range?: Atom,
  ): Recursion<Goal[][]> {
    const size = sizeMultipliedOut(goals);
    if (size > MOST_MULTIPLIED && !this.#flattening.alwaysMultiplies) {
      return yield* this.#branches(goals, outside, range);
    }
    if (goals.some(isJunction)) this.#spend(size, goals[0]);
    const rows = yield* this.#multiplyOut(goals, outside);
    return yield* descendEach(rows, (row) => this.#body(row, range));
  }

  /** Without multiplying: each disjunction inside a branch gets a predicate. */
  #branches(
    goals: readonly Goal[],
    outside: readonly Variable[],
    range?: Atom,
  ): Recursion<Goal[][]> {
    return descendEach(branchesOf(goals), (each) =>
      this.#body(this.#partsOf(each, outside), range),
    );
  }

  #partsOf(goals: readonly Goal[], outside: readonly Variable[]): Part[] {
    const shared = this.#sharing.shared(goals, outside);
    return goals.map((goal, index) => ({ goal, shared: shared[index] }));
  }

  /** The disjunctive normal form. */
  *#multiplyOut(goals: readonly Goal[], outside: readonly Variable[]): Recursion<Part[][]> {
    let rows: Part[][] = [[]];
    for (const part of this.#partsOf(flatten(goals, "and"), outside)) {
      if (part.goal.kind !== "or") {
        for (const row of rows) row.push(part);
        continue;
      }
      const branches = yield* descendEach(flatten([part.goal], "or"), (branch) =>
        this.#multiplyOut([branch], part.shared),
      );
      const factor = branches.flat();
      rows = rows.flatMap((row) => factor.map((more) => [...row, ...more]));
    }
    return rows;
  }

  /** Disjunctions go first, from left to right, as they give values that a negation may need. */
  *#body(row: readonly Part[], range?: Atom): Recursion<Goal[]> {
    const body = row.map(({ goal }) => goal);
    const plain = body.filter(({ kind }) => kind !== "not" && kind !== "or");
    const given = range && unboundBy(plain, exposedVariables([range])).length > 0 ? [range] : [];
    let binders = [...given, ...plain];
    let bound: ReadonlySet<string> | undefined;

    for (const [index, part] of row.entries()) {
      if (part.goal.kind !== "or") continue;
      bound ??= boundBy(binders, [], new Set());
      const named = yield* this.#disjunction(part, binders, bound);
      body[index] = named;
      if (isBoundIn(bound, named)) continue;
      binders = [...binders, named];
      bound = undefined;
      this.#spend(binders.length, part.goal);
    }
    for (const [index, part] of row.entries()) {
      if (part.goal.kind !== "not" || !this.#flattening.literalOf) continue;
      const literal = this.#flattening.literalOf(part.goal, part.shared);
      body[index] = literal ?? (yield* this.#negation(part.goal, part, binders));
    }
    return [...given, ...body];
  }

  *#negation(negation: Not<Goal>, part: Part, binders: readonly Goal[]): Recursion<Goal> {
    const { shared } = part;
    if (!part.definition) {
      const [head, range] = [this.#newAtom("#not ", shared), this.#newAtom(RANGE, shared)];
      const bodies = yield* descend(this.#bodies([negation.goal], shared, range));
      part.definition = this.#define(head, bodies, range, negation);
    }
    const { head, range } = part.definition;
    if (range) this.#write(range, binders, negation);
    return { ...not(head), place: negation.place };
  }

  *#disjunction(
    { goal, shared }: Part,
    binders: readonly Goal[],
    bound: ReadonlySet<string>,
  ): Recursion<Atom> {
    const inputs = shared.filter(({ name }) => bound.has(name));
    const [head, range] = [this.#newAtom(DISJUNCTION, shared), this.#newAtom(RANGE, inputs)];
    const bodies = yield* this.#branches([goal], shared, range);
    // As in `(a(X) ; b), (c(X) ; d)`, which is safe only when it is multiplied out.
    const [unbound] = bodies.flatMap((body) => unboundBy(body, shared));
    if (unbound) {
      const message = `these disjunctions are too many to multiply out, and a branch gives ${unbound.name} no value`;
      const hint = `bind ${unbound.name} before the disjunction, or in each of its branches`;
      throw programError("unsupported", message, goal.place ?? this.#place, hint);
    }
    if (this.#define(head, bodies, range, goal).range) {
      const ready = binders.filter((each) => isBoundIn(bound, each));
      this.#write(range, ready, goal);
    }
    return { ...head, place: goal.place };
  }

  #define(head: Atom, bodies: readonly Goal[][], range: Atom, written: Goal): Definition {
    for (const body of bodies) this.#write(head, body, written);
    return bodies.some(([first]) => first === range) ? { head, range } : { head };
  }

  #newAtom(prefix: string, args: readonly Variable[]): Atom {
    return atom(`${prefix}${this.#flattening.tag}.${++this.#namesGiven}`, args);
  }

  #write(head: Atom, body: readonly Goal[], written: Goal): void {
    this.#spend(body.length + head.args.length, written);
    this.auxiliaries.push({ kind: "rule", head, body, place: written.place ?? this.#place });
  }

  #spend(literals: number, written: Goal): void {
    this.#literals += literals;
    if (this.#literals <= MOST_LITERALS) return;
    const message = `this goal stands for normal rules of more than ${MOST_LITERALS} literals`;
    const hint = "give some part a predicate of its own";
    throw programError("too-large", message, written.place ?? this.#place, hint);
  }
}

function unboundBy(binders: readonly Goal[], variables: readonly Variable[]): Variable[] {
  if (variables.length === 0) return [];
  const bound = boundBy(binders, [], new Set());
  return variables.filter(({ name }) => !bound.has(name));
}

function isBoundIn(bound: ReadonlySet<string>, goal: Goal): boolean {
  return exposedVariables([goal]).every(({ name }) => bound.has(name));
}
