/** Success, failure and floundering: section 3.1. */
import type { Options } from "@nonmono/core";
import { descend, descendEach, evaluate, type Recursion } from "../recursion.js";
import type { ConstraintDomain } from "./domain.js";
import { type LocalGoal, leavesOf, type Tree } from "./goal.js";
import { Names } from "./names.js";
import { freeVariables, pureForm, type Scope, type Subgoal } from "./pure-form.js";

/**
 * Floundering is recoverable where a negation lacks values that another goal could still give it,
 * and unrecoverable where a ground negation's own tree flounders.
 */
export type Status =
  "successful" | "open" | "recoverably-floundered" | "unrecoverably-floundered" | "failed";

/** A tree has the first of these that one of its leaves has. */
const PRECEDENCE: readonly Status[] = [
  "successful",
  "open",
  "recoverably-floundered",
  "unrecoverably-floundered",
];

export function statusOfAll(statuses: readonly Status[]): Status {
  return PRECEDENCE.find((status) => statuses.includes(status)) ?? "failed";
}

/** What is known around a goal. A subsidiary tree T is read as c(G) * T. */
export interface Context<Store> {
  readonly scope: Scope;
  readonly store: Store;
  readonly names: Names;
  /** Whether nothing outside will say more of the free variables. */
  readonly isFinal: boolean;
}

export interface Reading<Constraint, Store> {
  readonly status: Status;
  /** c(G) in its context, unless that is unsatisfiable. */
  readonly store: Store | undefined;
  /** Has taken the name of every variable. */
  readonly names: Names;
  readonly subgoals: readonly ReadSubgoal<Constraint, Store>[];
}

export interface ReadSubgoal<Constraint, Store> extends Subgoal<Constraint> {
  /** For a negation: the context of its tree. */
  readonly context?: Context<Store>;
  /** For a negation that is ground. */
  readonly subsidiary?: TreeReading<Constraint, Store>;
}

export interface TreeReading<Constraint, Store> {
  readonly status: Status;
  readonly leaves: ReadonlyMap<LocalGoal<Constraint>, Reading<Constraint, Store>>;
}

export function rootContext<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  goal: LocalGoal<Constraint>,
): Context<Store> {
  const free = freeVariables(domain, goal);
  const scope = new Map(free.map((name) => [name, name]));
  return { scope, store: domain.empty, names: new Names(free), isFinal: true };
}

export function* readGoal<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  goal: LocalGoal<Constraint>,
  outer: Context<Store>,
): Recursion<Reading<Constraint, Store>> {
  const names = new Names([], outer.names);
  const form = pureForm(domain, goal, outer.scope, names);
  const store = form.constraints && domain.add(outer.store, form.constraints);
  yield { work: form.subgoals.length + (form.constraints?.length ?? 0) };
  if (store === undefined) return { status: "failed", store, names, subgoals: [] };

  const subgoals = yield* descendEach(form.subgoals, function* (subgoal): Recursion<
    ReadSubgoal<Constraint, Store>
  > {
    const { goal, scope } = subgoal;
    if (goal.kind === "atom") return subgoal;
    const variables = [...scope.values()];
    const isFinal = variables.every((variable) => domain.grounds(store, variable));
    const known = domain.project(store, variables);
    const context = { scope, store: known, names: isFinal ? new Names(variables) : names, isFinal };
    if (!isFinal) return { ...subgoal, context };
    return { ...subgoal, context, subsidiary: yield* readTree(domain, goal.tree, context) };
  });
  return { status: statusOfGoal(subgoals, domain.waits?.(store) ?? false), store, names, subgoals };
}

/** Points 1 to 4, for a goal whose constraint part is satisfiable. */
function statusOfGoal<Constraint, Store>(
  subgoals: readonly ReadSubgoal<Constraint, Store>[],
  waits: boolean,
): Status {
  const statuses = subgoals.map(({ goal, subsidiary }) =>
    goal.kind === "atom" ? "open" : (subsidiary?.status ?? "not-ground"),
  );
  if (statuses.includes("successful")) return "failed";
  if (statuses.includes("open")) return "open";
  if (statuses.some((status) => status.endsWith("floundered"))) return "unrecoverably-floundered";
  return waits || statuses.includes("not-ground") ? "recoverably-floundered" : "successful";
}

/** Points 5 and 6. */
export function* readTree<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  tree: Tree<Constraint>,
  context: Context<Store>,
): Recursion<TreeReading<Constraint, Store>> {
  const leaves = new Map<LocalGoal<Constraint>, Reading<Constraint, Store>>();
  for (const goal of leavesOf(tree)) {
    leaves.set(goal, yield* descend(readGoal(domain, goal, context)));
  }
  return { status: statusOfAll(Array.from(leaves.values(), ({ status }) => status)), leaves };
}

/** What a tree and each of its leaves come to. */
export interface Classification<Store> {
  /** A successful tree may have open leaves too. */
  readonly status: Status;
  /** One for each leaf. */
  readonly leaves: readonly Status[];
  /** The constraint part of each successful leaf, on the root's free variables. */
  readonly answers: readonly Store[];
}

/** Whether a tree succeeds, fails, flounders or is still open, and with which answers. */
export function classifyTree<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  tree: Tree<Constraint>,
  options?: Options,
): Classification<Store> {
  const context = rootContext(domain, tree.goal);
  const readings = evaluate(
    descendEach(leavesOf(tree), (goal) => readGoal(domain, goal, context)),
    options,
  );
  const leaves = readings.map(({ status }) => status);
  const answers = readings.flatMap(({ status, store }) =>
    status === "successful" && store !== undefined
      ? [domain.project(store, [...context.scope.keys()])]
      : [],
  );
  return { status: statusOfAll(leaves), leaves, answers };
}
