/** Variants of goals and trees, and their text. */
import { match } from "ts-pattern";
import { descend, descendEach, evaluate, type Recursion } from "../recursion.js";
import type { ConstraintDomain } from "./domain.js";
import { and, exists, type LocalGoal, type Tree } from "./goal.js";
import { Names } from "./names.js";
import { freeVariables, type Scope, type Syntax } from "./pure-form.js";

export class Renamer<Constraint> {
  readonly #domain: Syntax<Constraint>;
  readonly #stem: string | undefined;

  /** With a stem, local variables are numbered in their order and lose their own names. */
  constructor(domain: Syntax<Constraint>, stem?: string) {
    this.#domain = domain;
    this.#stem = stem;
  }

  /** `names` must have taken all that the free variables become, so that nothing is captured. */
  *goal(goal: LocalGoal<Constraint>, scope: Scope, names: Names): Recursion<LocalGoal<Constraint>> {
    switch (goal.kind) {
      case "false":
        return goal;
      case "constraint":
        return { ...goal, constraint: this.#domain.rename(goal.constraint, scope) };
      case "atom":
        return { ...goal, args: goal.args.map((name) => scope.get(name) ?? name) };
      case "not":
        return { ...goal, tree: yield* descend(this.tree(goal.tree, scope)) };
      case "and":
        return and(yield* descendEach(goal.goals, (each) => this.goal(each, scope, names)));
      case "exists": {
        const variables = goal.variables.map((name) => names.take(this.#stem ?? name));
        const inner = new Map(scope);
        goal.variables.forEach((name, index) => void inner.set(name, variables[index]));
        return exists(variables, yield* descend(this.goal(goal.goal, inner, names)));
      }
    }
  }

  tree(tree: Tree<Constraint>, scope: Scope): Recursion<Tree<Constraint>> {
    const free = freeVariables(this.#domain, tree.goal);
    return this.#node(tree, new Map(free.map((name) => [name, scope.get(name) ?? name])));
  }

  *#node({ goal, children }: Tree<Constraint>, scope: Scope): Recursion<Tree<Constraint>> {
    return {
      goal: yield* descend(this.goal(goal, scope, new Names(scope.values()))),
      children: yield* descendEach(children, (child) => this.#node(child, scope)),
    };
  }
}

/** Whether two trees differ only in the names of their local variables. */
export function isSameTree<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  first: Tree<Constraint>,
  second: Tree<Constraint>,
): boolean {
  const renamer = new Renamer(domain, "_0");
  const [one, other] = [first, second].map((tree) => evaluate(renamer.tree(tree, new Map())));
  return printLocalTree(domain, one) === printLocalTree(domain, other);
}

/** In the paper's notation: `<goal, {child, child}>`, and for a single node just its goal. */
export function printLocalTree<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  root: Tree<Constraint>,
): string {
  function* printTree({ goal, children }: Tree<Constraint>): Recursion<string> {
    const label = yield* descend(printGoal(goal));
    if (children.length === 0) return label;
    return `<${label}, {${(yield* descendEach(children, printTree)).join(", ")}}>`;
  }

  function* printGoal(goal: LocalGoal<Constraint>): Recursion<string> {
    if (goal.kind === "not") return `not ${yield* descend(printTree(goal.tree))}`;
    if (goal.kind === "and") return `(${(yield* descendEach(goal.goals, printGoal)).join(", ")})`;
    if (goal.kind === "exists") {
      return `exists ${goal.variables.join(" ")} ${yield* descend(printGoal(goal.goal))}`;
    }
    return match(goal)
      .with({ kind: "false" }, () => "false")
      .with({ kind: "constraint" }, ({ constraint }) => domain.print(constraint))
      .with({ kind: "atom" }, ({ name, args, negated }) => {
        return `${negated ? "-" : ""}${name}${args.length === 0 ? "" : `(${args.join(",")})`}`;
      })
      .exhaustive();
  }

  return evaluate(printTree(root));
}
