/** How continuations order the proof trees of the P-system. */
import type { Budget } from "@nonmono/core";
import {
  type Axiom,
  type AxiomSystem,
  assumptions,
  continuations,
  isInstance,
  type ProofTree,
  printProofTree,
  pSystem,
} from "@nonmono/proof-trees";
import { build, type Term } from "@nonmono/syntax";
import { completed, type Dice, defineTheorem, same, type Theorem } from "@nonmono/testkit";
import { questions } from "./questions.js";
import {
  CONSTANTS,
  drawTerm,
  instance,
  namesIn,
  robinson,
  tuple,
  type Values,
  variantText,
} from "./terms.js";

export const PAPER = "Momigliano and Ornaghi, An Introduction to Regular Search Spaces";

export type Tree = ProofTree<Axiom>;

export function expressionsOf({ conclusion, step }: Tree): Term[] {
  return [conclusion, ...(step?.premises.flatMap(expressionsOf) ?? [])];
}

export function treeInstance({ conclusion, step }: Tree, values: Values): Tree {
  const premises = step?.premises.map((premise) => treeInstance(premise, values)) ?? [];
  return { conclusion: instance(conclusion, values), step: step && { ...step, premises } };
}

/** Definition 3.5, by the textbook: a new copy of each axiom, and one unifier for all the joints. */
function mostGeneral(tree: Tree): Tree {
  let copies = 0;
  const joints: (readonly [Term, Term])[] = [];
  const copy = ({ step }: Tree, conclusion: Term): Tree => {
    if (step?.axiom.kind !== "success") return { conclusion };
    const { head, body } = step.axiom;
    const apart = new Map(
      namesIn([head, ...body]).map((name) => [name, build.variable(`C${copies++}`)]),
    );
    joints.push([conclusion, instance(head, apart)]);
    const premises = step.premises.map((each, at) => copy(each, instance(body[at], apart)));
    return { conclusion, step: { ...step, premises } };
  };
  const general = copy(tree, build.variable("Root"));
  const values = robinson(
    tuple(joints.map(([one]) => one)),
    tuple(joints.map(([, other]) => other)),
  );
  if (typeof values === "string") throw new TypeError(`no proof tree: ${printProofTree(tree)}`);
  return treeInstance(general, values);
}

/** The initial subtree of `tree` with the axioms of `shape`, if there is one. */
function initialSubtree({ conclusion, step }: Tree, shape: Tree): Tree | undefined {
  if (!shape.step) return { conclusion };
  if (step?.axiom !== shape.step.axiom) return undefined;
  const premises = shape.step.premises.flatMap(
    (each, at) => initialSubtree(step.premises[at], each) ?? [],
  );
  return premises.length === step.premises.length
    ? { conclusion, step: { ...step, premises } }
    : undefined;
}

class Space {
  readonly #system: AxiomSystem<Axiom>;
  readonly #dice: Dice;
  readonly #budget: Budget;

  constructor(system: AxiomSystem<Axiom>, dice: Dice, budget: Budget) {
    this.#system = system;
    this.#dice = dice;
    this.#budget = budget;
  }

  next(tree: Tree, path: readonly number[]): Tree[] {
    return completed(continuations(this.#system, tree, path, { budget: this.#budget }));
  }

  grown(start: Tree, steps: number): Tree {
    let tree = start;
    for (let left = steps; left > 0 && assumptions(tree).length > 0; left--) {
      const next = this.next(tree, this.#dice.pick(assumptions(tree)).path);
      if (next.length > 0) tree = this.#dice.pick(next);
    }
    return tree;
  }

  specialised(tree: Tree): Tree {
    const names = namesIn(expressionsOf(tree)).filter(() => this.#dice.chance(0.4));
    return treeInstance(
      tree,
      new Map(names.map((name) => [name, drawTerm(this.#dice, CONSTANTS, 1)])),
    );
  }

  /** The second is often grown from the first, and else from the same root. */
  pair(): [Tree, Tree] {
    const root = this.grown({ conclusion: build.variable("Root") }, 1);
    const one = this.grown(root, this.#dice.integer(0, 2));
    const other = this.grown(this.#dice.chance(0.5) ? one : root, this.#dice.integer(0, 3));
    return [this.specialised(one), this.specialised(other)];
  }

  /** Definition 3.3: whether one-step continuations, with any substitutions, lead from one to the other. */
  leads(from: Tree, to: Tree): boolean {
    for (const { path } of assumptions(from)) {
      const wanted = path.reduce<Tree | undefined>((tree, at) => tree?.step?.premises[at], to);
      if (wanted?.step) return this.next(from, path).some((each) => this.leads(each, to));
    }
    return isInstance(to, from);
  }
}

const DEFINITE = questions({ functions: true, clauses: 3 });

const initialSubtrees = defineTheorem({
  id: "continuation-subtree",
  claim:
    "A proof tree continues another exactly where it has an initial subtree that is an instance of that one.",
  condition: "the P-system of a definite program",
  source: `${PAPER}, Proposition 3.1`,
  given: DEFINITE,
  covers: ["a continuation", "no continuation"],
  check({ program }, { dice, budget, cover }) {
    const space = new Space(pSystem(program), dice, budget);
    const [one, other] = space.pair();
    const initial = initialSubtree(other, one);
    const [general, specific] = [one, initial ?? one].map((tree) => tuple(expressionsOf(tree)));
    const frozen = new Map(namesIn([specific]).map((name) => [name, build.func(`new_${name}`)]));
    const expected =
      initial !== undefined && typeof robinson(general, instance(specific, frozen)) !== "string";
    cover(expected ? "a continuation" : "no continuation");
    same({
      [`${printProofTree(one)} leads to ${printProofTree(other)}`]: space.leads(one, other),
      subtree: expected,
    });
  },
});

const classes = defineTheorem({
  id: "continuation-classes",
  claim:
    "One similarity class continues another exactly where its most general tree continues the other's.",
  condition: "the P-system of a definite program",
  source: `${PAPER}, Proposition 3.2`,
  given: DEFINITE,
  covers: ["related", "unrelated"],
  check({ program }, { dice, budget, cover }) {
    const space = new Space(pSystem(program), dice, budget);
    const [one, other] = space.pair();
    // An initial subtree is a member of the first class that the second tree continues.
    const areRelated = initialSubtree(other, one) !== undefined;
    cover(areRelated ? "related" : "unrelated");
    same({
      classes: areRelated,
      "most general trees": space.leads(mostGeneral(one), mostGeneral(other)),
    });
  },
});

const canonical = defineTheorem({
  id: "canonical-continuations",
  claim: "The canonical continuations of a most general proof tree are most general.",
  condition: "the P-system of a definite program",
  source: `${PAPER}, Proposition 3.4`,
  given: DEFINITE,
  covers: ["a continuation"],
  check({ program }, { dice, budget, cover }) {
    const space = new Space(pSystem(program), dice, budget);
    const tree = mostGeneral(space.pair()[0]);
    for (const next of assumptions(tree).flatMap(({ path }) => space.next(tree, path))) {
      cover("a continuation");
      const [found, expected] = [next, mostGeneral(next)].map((each) =>
        variantText(tuple(expressionsOf(each))),
      );
      same({ continuation: found, "most general": expected });
    }
  },
});

export const continuationClaims: readonly Theorem[] = [initialSubtrees, classes, canonical];
