/** An l-goal without its quantifiers, section 2.4: the constraint part and the and-atomic subgoals. */
import type { ConstraintDomain } from "./domain.js";
import type { AndAtomic, LocalGoal } from "./goal.js";
import type { Names } from "./names.js";

/** From the names in a goal to those that they stand for. */
export type Scope = ReadonlyMap<string, string>;

export interface Subgoal<Constraint> {
  readonly goal: AndAtomic<Constraint>;
  /** For exactly the goal's free variables. */
  readonly scope: Scope;
}

export interface PureForm<Constraint> {
  /** c(G), or `undefined` where the goal contains `false`. */
  readonly constraints: readonly Constraint[] | undefined;
  /** From left to right. */
  readonly subgoals: readonly Subgoal<Constraint>[];
}

export type Syntax<Constraint> = Pick<ConstraintDomain<Constraint, never>, "variables" | "rename">;

interface Unbind {
  readonly kind: "unbind";
  readonly outer: readonly (readonly [string, string])[];
}

/** Each local variable takes a name from `names`, so that no two share one. */
export function pureForm<Constraint>(
  domain: Syntax<Constraint>,
  root: LocalGoal<Constraint>,
  given: Scope,
  names: Names,
): PureForm<Constraint> {
  const scope = new Map(given);
  const entries = (variables: readonly string[]): [string, string][] =>
    variables.map((name) => [name, scope.get(name) ?? name]);
  const constraints: Constraint[] = [];
  const subgoals: Subgoal<Constraint>[] = [];
  let isFalse = false;

  // Every step of a search runs this loop over its whole goal, so it uses `switch`.
  const pending: (LocalGoal<Constraint> | Unbind)[] = [root];
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    switch (goal.kind) {
      case "constraint":
        constraints.push(domain.rename(goal.constraint, scope));
        break;
      case "false":
        isFalse = true;
        break;
      case "and":
        for (const each of goal.goals.toReversed()) pending.push(each);
        break;
      case "exists":
        pending.push({ kind: "unbind", outer: entries(goal.variables) }, goal.goal);
        for (const name of goal.variables) scope.set(name, names.take(name));
        break;
      case "unbind":
        for (const [name, meaning] of goal.outer) scope.set(name, meaning);
        break;
      default:
        subgoals.push({ goal, scope: new Map(entries(freeVariables(domain, goal))) });
    }
  }
  return { constraints: isFalse ? undefined : constraints, subgoals };
}

/** FV(G), in the order of the text. Those of ¬T are the ones of T's root. */
export function freeVariables<Constraint>(
  domain: Syntax<Constraint>,
  root: LocalGoal<Constraint>,
): string[] {
  const free = new Set<string>();
  const binders = new Map<string, number>();
  const count = (names: readonly string[], change: number): void => {
    for (const name of names) binders.set(name, (binders.get(name) ?? 0) + change);
  };
  const note = (names: readonly string[]): void => {
    for (const name of names) if (!binders.get(name)) free.add(name);
  };

  const pending: (LocalGoal<Constraint> | (() => void))[] = [root];
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    if (typeof goal === "function") goal();
    else if (goal.kind === "atom") note(goal.args);
    else if (goal.kind === "constraint") note(domain.variables(goal.constraint));
    else if (goal.kind === "not") pending.push(goal.tree.goal);
    else if (goal.kind === "and") for (const each of goal.goals.toReversed()) pending.push(each);
    else if (goal.kind === "exists") {
      const { variables } = goal;
      count(variables, 1);
      pending.push(() => count(variables, -1), goal.goal);
    }
  }
  return [...free];
}
