import { LimitError } from "@nonmono/core";
import {
  bottomUp,
  type ComputationRule,
  classifyTree,
  crossProduct,
  depthOf,
  finiteTrees,
  fromLocalGoal,
  fromLocalProgram,
  isSameTree,
  leavesOf,
  parallelTree,
  printLocalTree,
  searchTree,
  type TermConstraint,
  type Tree,
  toLocalGoal,
  toLocalProgram,
  treeFrom,
} from "@nonmono/proof-trees";
import { sldnf } from "@nonmono/resolution";
import { defineTheorem, holds, same, type Theorem } from "@nonmono/testkit";
import { type Constraint, constraintsOf } from "@nonmono/unify";
import { constraintsOfAnswer } from "./definitions.js";
import { NESTED, questions, type Shape, variablesOfGoals } from "./questions.js";
import { ask } from "./resolution.js";
import { pointsOver, pointText, satisfies, UNIVERSE } from "./terms.js";

const PAPER = "Bottoni, Analysis of SLDNF for Local CLP";
const NORMAL: Shape = { negation: 0.4, disequations: true, functions: true };
const domain = finiteTrees();

const treesSldnf = defineTheorem({
  id: "trees-sldnf",
  claim:
    "The parallel tree has the answers and the failure of a sequential tree, and of sldnf where that ends without floundering.",
  condition: "acyclic normal programs with function symbols and disequations",
  source: `${PAPER}, section 2.4`,
  semantics: ["sldnf"],
  given: questions({ ...NORMAL, acyclic: true, goal: "literal" }, NESTED),
  covers: ["successful", "failed", "recoverably-floundered", "unrecoverably-floundered"],
  check(question, { budget, dice, cover }) {
    const { program, goals } = question;
    const [local, goal] = [toLocalProgram(program), toLocalGoal(goals, program)];
    const points = pointsOver(variablesOfGoals(goals), UNIVERSE);
    // A point comes once for each answer that has it.
    const instancesOf = (answer: readonly Constraint[]): string[] =>
      points.filter((point) => satisfies(point, answer)).map(pointText);
    const outcomeOf = (tree: Tree<TermConstraint>): string[] => {
      const { status, answers } = classifyTree(domain, tree, { budget });
      return [status, ...answers.flatMap(({ system }) => instancesOf(constraintsOf(system)))];
    };
    const searched = (rule: ComputationRule<TermConstraint>): string[] => {
      const { tree, stopped } = searchTree(local, goal, { rule, depth: Infinity, budget });
      if (stopped) throw new LimitError(stopped);
      return outcomeOf(tree);
    };

    const parallel = outcomeOf(parallelTree(local, goal, Infinity, { budget }));
    cover(parallel[0]);
    same({
      parallel,
      "parallel, pruned": searched("parallel"),
      leftmost: searched("leftmost"),
      "a random rule": searched(({ length }) => dice.integer(0, length - 1)),
    });

    const translated = { program: fromLocalProgram(local), goals: fromLocalGoal(goal) };
    for (const [name, each] of Object.entries({
      sldnf: question,
      "sldnf, translated back": translated,
    })) {
      const { answers, verdict, flounders } = ask(sldnf, each, budget);
      if (flounders) continue;
      const instances = answers.map(constraintsOfAnswer).flatMap(instancesOf);
      same({ parallel, [name]: [verdict === "yes" ? "successful" : "failed", ...instances] });
    }
  },
});

function sameTrees(trees: Readonly<Record<string, Tree<TermConstraint>>>): void {
  const [one, other] = Object.values(trees);
  if (isSameTree(domain, one, other)) return;
  const sides = Object.entries(trees).map(([name, tree]) => [name, printLocalTree(domain, tree)]);
  holds(false, "the trees differ only in the names of local variables", Object.fromEntries(sides));
}

const hasSubsidiary = (tree: Tree<TermConstraint>): boolean =>
  printLocalTree(domain, tree).includes("not <");

const andCompositionality = defineTheorem({
  id: "and-compositionality",
  claim:
    "The parallel tree of a conjunction is the cross product of the parallel trees of its parts.",
  source: `${PAPER}, Proposition 4.1`,
  given: questions({ ...NORMAL, goal: "conjunction" }),
  covers: ["both-branch", "unequal-depths", "subsidiary-tree"],
  check({ program, goals }, { budget, cover }) {
    const local = toLocalProgram(program);
    const parts = goals.map((goal) => toLocalGoal([goal], program));
    const trees = parts.map((part) => parallelTree(local, part, 2, { budget }));
    const whole = parallelTree(local, { kind: "and", goals: parts }, 2, { budget });

    cover(
      "both-branch",
      trees.every((tree) => leavesOf(tree).length > 1),
    );
    cover("unequal-depths", new Set(trees.map(depthOf)).size > 1);
    cover("subsidiary-tree", trees.some(hasSubsidiary));
    sameTrees({ conjunction: whole, product: crossProduct(trees, { budget }) });
  },
});

const treesBottomUp = defineTheorem({
  id: "trees-bottom-up",
  claim:
    "The trees of the most general atoms, built bottom-up, give the parallel tree of every top-level goal.",
  source: `${PAPER}, Proposition 4.2 and Corollary 4.4`,
  given: questions({ ...NORMAL, goal: "literal" }),
  covers: ["depth-three", "subsidiary-tree"],
  check({ program, goals }, { budget, dice, cover }) {
    const [local, goal] = [toLocalProgram(program), toLocalGoal(goals, program)];
    const depth = dice.pick([0, 1, 2, 2, 2, 3, 3]);
    const topDown = parallelTree(local, goal, depth, { budget });

    cover("depth-three", depthOf(topDown) === 3);
    cover("subsidiary-tree", hasSubsidiary(topDown));
    const denotation = bottomUp(local, depth, { budget });
    sameTrees({ "top-down": topDown, "bottom-up": treeFrom(domain, denotation, goal, { budget }) });
  },
});

export const trees: readonly Theorem[] = [treesSldnf, andCompositionality, treesBottomUp];
