/** One step of a computation rule at a leaf, with the consequents that cannot hold left out. */
import { descend, descendEach, type Recursion } from "../recursion.js";
import type { ConstraintDomain } from "./domain.js";
import {
  type AndAtomic,
  FALSE,
  type LocalGoal,
  type LocalProgram,
  leaf,
  type Tree,
} from "./goal.js";
import { Names } from "./names.js";
import { pureForm } from "./pure-form.js";
import { type Reading, type ReadSubgoal, readTree, type TreeReading } from "./status.js";
import { consequents, Definitions } from "./step.js";

/**
 * `parallel` rewrites every subgoal. The others make sequential trees: a function gets the atoms and
 * the open ground negations of a goal, and gives the index of one.
 */
export type ComputationRule<Constraint> =
  "leftmost" | "parallel" | ((candidates: readonly AndAtomic<Constraint>[]) => number);

/** Goals to put in the place of subgoals, by their index, and the store that they lead to. */
interface Replacement<Constraint, Store> {
  readonly goals: ReadonlyMap<number, LocalGoal<Constraint>>;
  readonly store: Store;
}

export class Grower<Constraint, Store> {
  readonly #domain: ConstraintDomain<Constraint, Store>;
  readonly #definitions: Definitions<Constraint, Store>;
  readonly #rule: ComputationRule<Constraint>;

  constructor(program: LocalProgram<Constraint, Store>, rule: ComputationRule<Constraint>) {
    this.#domain = program.domain;
    this.#definitions = new Definitions(program);
    this.#rule = rule;
  }

  /**
   * The satisfiable consequents of a leaf, or `undefined` where it stays one. Unless the context is
   * final, more values may come and reopen a goal that has floundered.
   */
  *step(
    goal: LocalGoal<Constraint>,
    { status, store, subgoals, names }: Reading<Constraint, Store>,
    isFinal: boolean,
  ): Recursion<LocalGoal<Constraint>[] | undefined> {
    if (store === undefined || status === "failed" || (isFinal && status !== "open"))
      return undefined;
    let replacements: Replacement<Constraint, Store>[] = [{ goals: new Map(), store }];
    // These stores only decide what is left out, so the names in them need not last.
    const trial = new Names([], names);
    for (const index of this.#select(subgoals)) {
      const alternatives = yield* descend(this.#rewrite(subgoals[index], names));
      if (!alternatives) continue;
      const { scope } = subgoals[index];
      const parts = alternatives.map(
        (each) => pureForm(this.#domain, each, scope, trial).constraints,
      );
      const extended: typeof replacements = [];
      for (const { goals, store } of replacements) {
        for (const [which, constraints] of parts.entries()) {
          const next = constraints && this.#domain.add(store, constraints);
          yield { work: 10 };
          if (next === undefined) continue;
          yield { nodes: 1 };
          extended.push({ goals: new Map(goals).set(index, alternatives[which]), store: next });
        }
      }
      replacements = extended;
    }
    if (replacements.length === 0) return [FALSE];
    if (replacements[0].goals.size === 0) return undefined;
    return yield* descendEach(replacements, ({ goals }) => replace(goal, goals));
  }

  #select(subgoals: readonly ReadSubgoal<Constraint, Store>[]): number[] {
    const rule = this.#rule;
    const candidates = [...subgoals.keys()].filter((index) => {
      const { goal, subsidiary } = subgoals[index];
      if (goal.kind === "atom") return true;
      return subsidiary ? subsidiary.status === "open" : rule === "parallel";
    });
    if (rule === "parallel") return candidates;
    const chosen = rule === "leftmost" ? 0 : rule(candidates.map((index) => subgoals[index].goal));
    if (chosen in candidates) return [candidates[chosen]];
    throw new RangeError(`the computation rule chose ${chosen} of ${candidates.length} subgoals`);
  }

  *#rewrite(
    { goal, context, subsidiary }: ReadSubgoal<Constraint, Store>,
    names: Names,
  ): Recursion<LocalGoal<Constraint>[] | undefined> {
    if (goal.kind === "atom") return yield* this.#definitions.bodies(goal, names);
    if (!context) return undefined;
    const reading = subsidiary ?? (yield* readTree(this.#domain, goal.tree, context));
    const tree = yield* descend(this.#extend(goal.tree, reading, context.isFinal));
    return tree === goal.tree ? undefined : [{ kind: "not", tree }];
  }

  /** One step at every leaf of a subsidiary tree. */
  *#extend(
    tree: Tree<Constraint>,
    reading: TreeReading<Constraint, Store>,
    isFinal: boolean,
  ): Recursion<Tree<Constraint>> {
    const { goal } = tree;
    if (tree.children.length > 0) {
      const children = yield* descendEach(tree.children, (child) =>
        this.#extend(child, reading, isFinal),
      );
      return children.every((child, index) => child === tree.children[index])
        ? tree
        : { goal, children };
    }
    const ofLeaf = reading.leaves.get(goal);
    const goals = ofLeaf && (yield* descend(this.step(goal, ofLeaf, isFinal)));
    return goals ? { goal, children: goals.map(leaf) } : tree;
  }
}

function* replace<Constraint>(
  goal: LocalGoal<Constraint>,
  replacements: ReadonlyMap<number, LocalGoal<Constraint>>,
): Recursion<LocalGoal<Constraint>> {
  let index = 0;
  const rewritten = yield* consequents(goal, function* () {
    const replacement = replacements.get(index++);
    yield { work: 1 };
    return replacement && [replacement];
  });
  return rewritten?.[0] ?? goal;
}
