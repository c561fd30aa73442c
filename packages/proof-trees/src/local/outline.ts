/**
 * A tree as a textbook draws it. Each goal appears under its bindings. The steps that only grow a
 * subsidiary tree are drawn as one node, with that tree beside it, and a negation that has been
 * proved leaves the goal.
 */
import { build, type Dialect, type Literal, printTerm, type Term } from "@nonmono/syntax";
import { rewriteLiteral, termsOf } from "@nonmono/syntax/internal";
import { substitute, variablesOf } from "@nonmono/unify";
import { freeVariables } from "@nonmono/unify/internal";
import { descend, descendEach, type Recursion } from "../recursion.js";
import type { ConstraintDomain } from "./domain.js";
import { finiteTrees, type TermConstraint, type TermStore } from "./finite-trees.js";
import type { AndAtomic, Tree } from "./goal.js";
import { literalOf } from "./literals.js";
import { Names } from "./names.js";
import { pureForm } from "./pure-form.js";
import {
  type Context,
  type Reading,
  type ReadSubgoal,
  readGoal,
  type Status,
  statusOfAll,
} from "./status.js";

/** A node of a derivation tree as text, with all that is below it. */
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

const MOST_SYMBOLS = 1000;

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
    while (!reading.subgoals.some((each) => isDecided(each, site))) {
      const growing = growingNegations(node);
      if (growing === undefined) break;
      // While the same negations grow, none of them is decided, and no node needs reading.
      do node = node.children[0];
      while (growingNegations(node) === growing);
      reading = yield* descend(readGoal(this.#domain, node.goal, site.context));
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
      bindings.has(name) ? [[name, printTerm(abridged(values[index]), this.#dialect)]] : [],
    );
    const constraints = [...relevant, ...store.waiting].map((each) =>
      this.#domain.print({ ...each, left: abridged(each.left), right: abridged(each.right) }),
    );
    return {
      literals: literals.map((literal) => this.#print(literal)),
      bindings: Object.fromEntries(bound),
      constraints: [...new Set(constraints)],
    };
  }

  #print(literal: Literal): string {
    let prefix = "";
    let inner = literal;
    for (; inner.kind === "not"; inner = inner.goal) prefix += "not ";
    return inner.kind === "atom"
      ? `${prefix}${printTerm({ ...inner, args: inner.args.map(abridged) }, this.#dialect)}`
      : prefix;
  }
}

/** A negation whose tree has come to its end here. */
function isDecided({ goal, subsidiary }: Subgoal, { drawn }: Site): boolean {
  return subsidiary !== undefined && subsidiary.status !== "open" && !drawn.has(goal);
}

function hasGrown({ goal }: Subgoal): boolean {
  return goal.kind === "not" && goal.tree.children.length > 0;
}

/** The positions of the subgoals that the step at a node selects, if all of them are negations. */
function growingNegations({ goal, children }: Node): string | undefined {
  if (children.length !== 1) return undefined;
  const [before, after] = [goal, children[0].goal].map(
    (each) => pureForm(finiteTrees(), each, new Map(), new Names()).subgoals,
  );
  if (before.length !== after.length) return undefined;
  // A step leaves a subgoal that it does not select as the very same object.
  const selected = [...before.keys()].filter((index) => before[index].goal !== after[index].goal);
  return selected.every((index) => before[index].goal.kind === "not") ? `${selected}` : undefined;
}

/** With shared subterms, a term that is cheap to make can be too long to print. */
function abridged(root: Term): Term {
  let left = MOST_SYMBOLS;
  const copy = (term: Term): Term => {
    if (left-- <= 0) return build.variable("...");
    return term.kind === "function" ? { ...term, args: term.args.map(copy) } : term;
  };
  return copy(root);
}
