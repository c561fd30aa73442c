/** Sections 4.2 and 4.3: all parallel trees come from those of the most general atoms. */
import type { Options } from "@nonmono/core";
import { descend, descendEach, evaluate, type Recursion } from "../recursion.js";
import type { ConstraintDomain } from "./domain.js";
import {
  FALSE,
  type LocalGoal,
  type LocalProgram,
  leaf,
  type PureAtom,
  predicateOf,
  type Tree,
} from "./goal.js";
import { negate, product, quantify } from "./operations.js";
import { Renamer } from "./renaming.js";
import { Definitions } from "./step.js";

/** PTₙ, where n is `depth`. */
export interface Denotation<Constraint> {
  readonly depth: number;
  /** For each predicate that has a clause, by its name and arity, as in `p/2`. */
  readonly trees: ReadonlyMap<string, Tree<Constraint>>;
}

/**
 * PTₙ, by n applications of the operator U_pt, which joins the trees of a predicate's bodies under
 * its atom. No goal is rewritten on the way.
 */
export function bottomUp<Constraint, Store>(
  program: LocalProgram<Constraint, Store>,
  depth: number,
  options?: Options,
): Denotation<Constraint> {
  const definitions = new Definitions(program);
  const atoms = new Map(program.clauses.map(({ head }) => [predicateOf(head), head]));

  function* joinUp(atom: PureAtom, below: Denotation<Constraint>): Recursion<Tree<Constraint>> {
    const bodies = yield* definitions.bodies(atom);
    const children = yield* descendEach(bodies, (body) => products(program.domain, below, body));
    return { goal: atom, children };
  }

  function* iterate(): Recursion<Denotation<Constraint>> {
    const roots = Array.from(atoms, ([name, atom]) => [name, leaf<Constraint>(atom)] as const);
    let denotation = { depth: 0, trees: new Map(roots) };
    while (denotation.depth < depth) {
      const trees = new Map<string, Tree<Constraint>>();
      for (const [name, atom] of atoms) trees.set(name, yield* descend(joinUp(atom, denotation)));
      denotation = { depth: denotation.depth + 1, trees };
    }
    return denotation;
  }

  return evaluate(iterate(), options);
}

/** Proposition 4.2: Tⁿ(G) for a top-level goal, put together from PTₙ without the program. */
export function treeFrom<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  denotation: Denotation<Constraint>,
  goal: LocalGoal<Constraint>,
  options?: Options,
): Tree<Constraint> {
  return evaluate(products(domain, denotation, goal), options);
}

/** The member of Prods(PTₙ) that has the goal as its root. */
function* products<Constraint, Store>(
  domain: ConstraintDomain<Constraint, Store>,
  denotation: Denotation<Constraint>,
  goal: LocalGoal<Constraint>,
): Recursion<Tree<Constraint>> {
  const treeOf = (part: LocalGoal<Constraint>): Recursion<Tree<Constraint>> =>
    descend(products(domain, denotation, part));
  switch (goal.kind) {
    case "constraint":
    case "false":
      return leaf(goal);
    case "and":
      return yield* product(yield* descendEach(goal.goals, treeOf));
    case "exists":
      return yield* quantify(goal.variables, yield* treeOf(goal.goal));
    case "not":
      return yield* negate(yield* treeOf(goal.tree.goal));
    case "atom": {
      const tree = denotation.trees.get(predicateOf(goal));
      if (tree?.goal.kind !== "atom") {
        return { goal, children: denotation.depth === 0 ? [] : [leaf<Constraint>(FALSE)] };
      }
      const scope = new Map(tree.goal.args.map((name, index) => [name, goal.args[index]]));
      return yield* new Renamer(domain).tree(tree, scope);
    }
  }
}
