/** The derivation step ↦: equation (1) and Definition 2.2. */
import { append } from "@nonmono/base/internal";
import { choices, descend, descendEach, type Recursion } from "../recursion.js";
import {
  type AndAtomic,
  and,
  exists,
  FALSE,
  type LocalClause,
  type LocalGoal,
  type LocalProgram,
  type PureAtom,
  predicateOf,
} from "./goal.js";
import { Names } from "./names.js";
import { Renamer } from "./renaming.js";

/** A program's clauses by predicate. */
export class Definitions<Constraint, Store> {
  readonly #clauses = new Map<string, LocalClause<Constraint>[]>();
  readonly #renamer: Renamer<Constraint>;

  constructor({ domain, clauses }: LocalProgram<Constraint, Store>) {
    this.#renamer = new Renamer(domain);
    for (const clause of clauses) {
      const predicate = predicateOf(clause.head);
      append(this.#clauses, predicate, clause);
    }
  }

  /** Equation (1): the bodies for the atom. Their local variables get names that are new to `names`. */
  *bodies(atom: PureAtom, names: Names = new Names()): Recursion<LocalGoal<Constraint>[]> {
    const clauses = this.#clauses.get(predicateOf(atom));
    if (!clauses) return [FALSE];
    const supplies: Names[] = [];
    const bodies = yield* descendEach(clauses, ({ head, body }) => {
      const scope = new Map(head.args.map((name, index) => [name, atom.args[index]]));
      supplies.push(new Names(atom.args, names));
      return this.#renamer.goal(body, scope, supplies[supplies.length - 1]);
    });
    for (const supply of supplies) names.absorb(supply);
    return bodies;
  }
}

/** What a subgoal is rewritten to, or `undefined` where it is not selected. */
export type Rewrite<Constraint> = (
  subgoal: AndAtomic<Constraint>,
) => Recursion<readonly LocalGoal<Constraint>[] | undefined>;

/**
 * Definition 2.2: the goal's consequents, or `undefined` where nothing is selected. `rewrite` gets
 * the and-atomic subgoals from left to right. What it leaves alone stays shared.
 */
export function* consequents<Constraint>(
  goal: LocalGoal<Constraint>,
  rewrite: Rewrite<Constraint>,
): Recursion<readonly LocalGoal<Constraint>[] | undefined> {
  switch (goal.kind) {
    case "constraint":
    case "false":
      return undefined;
    case "atom":
    case "not":
      return yield* descend(rewrite(goal));
    case "exists": {
      const inner = yield* descend(consequents(goal.goal, rewrite));
      return inner?.map((each) => exists(goal.variables, each));
    }
    case "and": {
      const rewritten = yield* descendEach(goal.goals, (each) => consequents(each, rewrite));
      if (rewritten.every((each) => each === undefined)) return undefined;
      const factors = rewritten.map((each, index) => each ?? [goal.goals[index]]);
      // The product is counted before it is made, as it may be too large to make.
      yield { nodes: factors.reduce((product, { length }) => product * length, 1) - 1 };
      return Array.from(choices(factors), and);
    }
  }
}
