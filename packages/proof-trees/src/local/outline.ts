/**
 * A tree as a textbook draws it. Each goal appears under its bindings. The steps that only grow a
 * subsidiary tree are drawn as one node, with that tree beside it, and a negation that has been
 * proved leaves the goal.
 */
import { build, type Dialect, type Literal, printTerm } from "@nonmono/syntax";
import { rewriteLiteral, termsOf } from "@nonmono/syntax/internal";
import { substitute, variablesOf } from "@nonmono/unify";
import { freeVariables } from "@nonmono/unify/internal";
import { descend, descendEach, type Recursion } from "../recursion.js";
import type { ConstraintDomain } from "./domain.js";
import { finiteTrees, type TermConstraint, type TermStore } from "./finite-trees.js";
import type { AndAtomic, Tree } from "./goal.js";
import { literalOf } from "./literals.js";
import {
  type Context,
  type Reading,
  type ReadSubgoal,
  readGoal,
  type Status,
  statusOfAll,
} from "./status.js";

export interface Outline {
  /** What is left to prove. */
  readonly literals: readonly string[];
  /** The values of the query's variables. */
  readonly bindings: Readonly<Record<string, string>>;
  /** Disequations, and comparisons that wait. */
  readonly constraints: readonly string[];
  /** That of the whole subtree. An open leaf is where the tree was cut off. */
  readonly status: Status;
  /** The trees of the negations, as far as they have grown. */
  readonly subsidiaries: readonly Outline[];
  readonly children: readonly Outline[];
}

type Node = Tree<TermConstraint>;
type NodeReading = Reading<TermConstraint, TermStore>;
type Subgoal = ReadSubgoal<TermConstraint, TermStore>;

/** Where a node stands. */
interface Site {
  readonly context: Context<TermStore>;
  /** The variables whose values are shown. */
  readonly shown: readonly string[];
  /** The negations whose trees are drawn further up. */
  readonly drawn: ReadonlySet<AndAtomic<TermConstraint>>;
}

export class Outliner {
  readonly #dialect: Dialect;
  readonly #domain: ConstraintDomain<TermConstraint, TermStore>;

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
    this.#domain = finiteTrees(dialect);
  }

  *tree(root: Node, site: Site): Recursion<Outline> {
    let node = root;
    let reading = yield* descend(readGoal(this.#domain, node.goal, site.context));
    while (node.children.length === 1 && !reading.subgoals.some((each) => isDecided(each, site))) {
      const next = yield* descend(readGoal(this.#domain, node.children[0].goal, site.context));
      if (!growsOnlyNegations(reading, next)) break;
      [node, reading] = [node.children[0], next];
    }
    return yield* this.#node(node, reading, site);
  }

  *#node(node: Node, reading: NodeReading, site: Site): Recursion<Outline> {
    const { subgoals, store } = reading;
    const isProved = ({ goal, subsidiary }: Subgoal): boolean =>
      site.drawn.has(goal) && subsidiary?.status === "failed";
    const label = this.#label(
      subgoals.filter((each) => !isProved(each)),
      store,
      site,
    );

    const below = node.children.filter(({ goal }) => goal.kind !== "false");
    const decided = subgoals.filter((each) => isDecided(each, site));
    const isLast = below.length === 0;
    const toDraw = isLast
      ? subgoals.filter((each) => hasGrown(each) && !site.drawn.has(each.goal))
      : decided;
    const subsidiaries = yield* descendEach(toDraw, (each) => this.#subsidiary(each));

    const drawn = new Set([...site.drawn, ...toDraw.map(({ goal }) => goal)]);
    const goesOn =
      reading.status !== "failed" && decided.some((each) => each.subsidiary?.status === "failed");
    const children = goesOn
      ? [yield* descend(this.#node(node, reading, { ...site, drawn }))]
      : yield* descendEach(below, (child) => this.tree(child, { ...site, drawn }));

    const isLeaf = node.children.length === 0;
    const status = isLeaf ? reading.status : statusOfAll(children.map((child) => child.status));
    return { ...label, status, subsidiaries, children };
  }

  *#subsidiary({ goal, context }: Subgoal): Recursion<Outline> {
    if (goal.kind !== "not" || !context) throw new TypeError("only a negation has a tree");
    return yield* this.tree(goal.tree, { context, shown: [], drawn: new Set() });
  }

  #label(
    subgoals: readonly Subgoal[],
    store: TermStore | undefined,
    { shown }: Site,
  ): Pick<Outline, "literals" | "bindings" | "constraints"> {
    if (!store) return { literals: ["false"], bindings: {}, constraints: [] };
    const { bindings, disequations } = store.system;
    const literals = subgoals.map((each) => literalOf(each, bindings));
    const values = shown.map((name) => substitute(build.variable(name), bindings));

    // A disequation on a variable that occurs nowhere else can always be met.
    const visible = new Set(
      variablesOf([
        ...values,
        ...literals.flatMap((literal) => termsOf(literal, rewriteLiteral)),
        ...store.waiting.flatMap(({ left, right }) => [left, right]),
      ]),
    );
    const relevant = disequations.filter((each) =>
      freeVariables(each).every((name) => visible.has(name)),
    );
    const bound = shown.flatMap((name, index) =>
      bindings.has(name) ? [[name, printTerm(values[index], this.#dialect)]] : [],
    );
    return {
      literals: literals.map((literal) => this.#print(literal)),
      bindings: Object.fromEntries(bound),
      constraints: [...new Set([...relevant, ...store.waiting].map(this.#domain.print))],
    };
  }

  #print(literal: Literal): string {
    let prefix = "";
    let inner = literal;
    for (; inner.kind === "not"; inner = inner.goal) prefix += "not ";
    return inner.kind === "atom" ? `${prefix}${printTerm(inner, this.#dialect)}` : prefix;
  }
}

/** A negation whose tree has come to its end here. */
function isDecided({ goal, subsidiary }: Subgoal, { drawn }: Site): boolean {
  return subsidiary !== undefined && subsidiary.status !== "open" && !drawn.has(goal);
}

function hasGrown({ goal }: Subgoal): boolean {
  return goal.kind === "not" && goal.tree.children.length > 0;
}

/** A step leaves a subgoal that it does not select as the very same object. */
function growsOnlyNegations({ subgoals }: NodeReading, next: NodeReading): boolean {
  return (
    next.store !== undefined &&
    next.subgoals.length === subgoals.length &&
    subgoals.every(({ goal }, index) => goal.kind === "not" || goal === next.subgoals[index].goal)
  );
}
