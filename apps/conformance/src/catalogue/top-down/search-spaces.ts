import { type Budget, LimitError } from "@nonmono/core";
import {
  type Axiom,
  type AxiomSystem,
  assumptions,
  classifyTree,
  continuations,
  fSystem,
  irregularity,
  isInstance,
  isProofTree,
  isSimilar,
  maximalTrees,
  pfSystem,
  printProofTree,
  proofs,
  pSystem,
  type SelectionFunction,
  searchTree,
  toLocalGoal,
  toLocalProgram,
} from "@nonmono/proof-trees";
import { sldnf } from "@nonmono/resolution";
import {
  build,
  createProgram,
  type Program,
  parse,
  printProgram,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import { goalAsTerm } from "@nonmono/syntax/internal";
import {
  completed,
  type Dice,
  defineNonTheorem,
  defineTheorem,
  holds,
  same,
  type Theorem,
  type Trial,
} from "@nonmono/testkit";
import {
  continuationClaims,
  expressionsOf,
  PAPER,
  type Tree,
  treeInstance,
} from "./continuations.js";
import { goalInstance, isTrue } from "./definitions.js";
import { type Question, questions, type Shape } from "./questions.js";
import { ask } from "./resolution.js";
import {
  CONSTANTS,
  drawTerm,
  instance,
  namesIn,
  pointsOver,
  pointText,
  robinson,
  tuple,
  variantText,
} from "./terms.js";

/** The program's P-system, with some of the variables that only a body has quantified there. */
function quantifiedSystem(program: Program, dice: Dice): AxiomSystem<Axiom> {
  const quantify = (axiom: Axiom): Axiom => {
    if (axiom.kind !== "success") return axiom;
    const locals = namesIn(axiom.body).filter((name) => !namesIn([axiom.head]).includes(name));
    return { ...axiom, forall: locals.filter(() => dice.chance(0.3)) };
  };
  return pSystem(pSystem(program).axioms.map(quantify));
}

const pRegular = defineTheorem({
  id: "p-regular",
  claim: "Similar proof trees of the P-system have a most general one.",
  source: `${PAPER}, Proposition 3.3`,
  given: questions({ functions: true, clauses: 3 }),
  covers: ["three-steps", "incomparable", "eigenvariable"],
  check({ program, goals }, { dice, budget, cover }) {
    const system = quantifiedSystem(program, dice);
    let tree: Tree = { conclusion: goalAsTerm(goals[0]) };
    let steps = 0;
    for (let tries = 0; tries < 5 && assumptions(tree).length > 0; tries++) {
      const next = completed(
        continuations(system, tree, dice.pick(assumptions(tree)).path, { budget }),
      );
      if (next.length > 0) [tree, steps] = [dice.pick(next), steps + 1];
    }
    holds(!irregularity(system, 2, { budget }), "the bounded check finds no witness");
    if (steps === 0) return;

    const names = namesIn(expressionsOf(tree));
    const logical = names.filter((name) => !name.startsWith("$"));
    const leaves = [...CONSTANTS, build.variable("W")];
    const [one, other] = dice.some(2, 2, () =>
      treeInstance(tree, new Map(logical.map((name) => [name, drawTerm(dice, leaves, 1)]))),
    );
    cover("three-steps", steps >= 3);
    cover("eigenvariable", logical.length < names.length);
    cover("incomparable", !isInstance(one, other) && !isInstance(other, one));

    const maximal = completed(maximalTrees(one, { budget }));
    const sides = {
      one: printProofTree(one),
      other: printProofTree(other),
      maximal: maximal.map((each) => printProofTree(each)),
    };
    holds(
      [one, other, ...maximal].every(isProofTree) && isSimilar(one, other),
      "all are proof trees, and similar",
      sides,
    );
    holds(maximal.length === 1, "one tree is maximal", sides);
    holds(
      isInstance(one, maximal[0]) && isInstance(other, maximal[0]),
      "it has both as instances",
      sides,
    );
  },
});

const selectionIndependence = defineTheorem({
  id: "selection-independence",
  claim:
    "In the P-system every selection function finds the same proofs, and their conclusions are the answers of SLD resolution.",
  condition: "acyclic definite programs",
  source: `${PAPER}, Proposition 3.5`,
  semantics: ["sldnf"],
  given: questions({ acyclic: true, functions: true, clauses: 3 }),
  covers: ["no-proof", "several-proofs", "branching-proof"],
  check(question, { dice, budget, cover }) {
    const goal = goalAsTerm(question.goals[0]);
    const system = quantifiedSystem(question.program, dice);
    const by = (select: SelectionFunction): Tree[] =>
      completed(proofs(system, goal, { select, budget }));
    const textOf = (tree: Tree): string => variantText(tuple(expressionsOf(tree)));
    const leftmost = by((open) => open[0]);

    cover("no-proof", leftmost.length === 0);
    cover("several-proofs", leftmost.length > 1);
    cover(
      "branching-proof",
      leftmost.some(({ step }) => step?.premises.length === 2),
    );
    same({
      leftmost: leftmost.map(textOf),
      rightmost: by((open) => open[open.length - 1]).map(textOf),
      random: by((open) => dice.pick(open)).map(textOf),
    });

    const shallow = proofs(system, goal, { budget: { ...budget, depth: 1 } });
    const isWhole = [...shallow].length === leftmost.length;
    holds(isWhole || shallow.outcome.stopped !== undefined, "a search that is cut off says so");

    const plain = completed(proofs(pSystem(question.program), goal, { budget }));
    const { answers } = ask(sldnf, question, budget);
    same({
      conclusions: plain.map(({ conclusion }) => variantText(conclusion)),
      answers: answers.map(({ bindings }) =>
        variantText(instance(goal, new Map(Object.entries(bindings)))),
      ),
    });
  },
});

/** A ground goal is decided by a parallel tree of this depth just where it has a proof this high. */
const HEIGHT = 3;

/** An assumption that is hopeless, or else the deepest, so that a doomed tree is given up early. */
const likeliestToFail: SelectionFunction = (open) =>
  open.find(({ expression }) => printTerm(expression) === "not(true)") ??
  open.reduce((deepest, each) => (each.path.length > deepest.path.length ? each : deepest));

function hasProof(system: AxiomSystem<Axiom>, goal: Term, budget: Budget): boolean {
  const options = { select: likeliestToFail, limit: 1, budget: { ...budget, depth: HEIGHT } };
  const results = proofs(system, goal, options);
  const [proof] = [...results];
  const { stopped } = results.outcome;
  if (!proof && stopped && stopped !== "depth") throw new LimitError(stopped);
  holds(!proof || isProofTree(proof), "what is found is a proof tree");
  return proof !== undefined;
}

/** By the parallel computation rule, which is fair. */
function fairStatus({ program, goals }: Question, { budget, cover }: Trial): string {
  const local = toLocalProgram(program);
  const options = { rule: "parallel", depth: HEIGHT, budget } as const;
  const { tree, stopped } = searchTree(local, toLocalGoal(goals, program), options);
  if (stopped) throw new LimitError(stopped);
  const { status } = classifyTree(local.domain, tree);
  cover(status);
  cover(
    "deep-failure",
    status === "failed" && tree.children.some(({ children }) => children.length > 0),
  );
  return status;
}

/** So that the goal's predicate has its failure axiom even where it has no clause. */
function mentioning({ program, goals }: Question): Program {
  return createProgram([...program.statements, build.rule(build.atom("goal"), goals)]);
}

function theorem1(question: Question, trial: Trial): void {
  const denial = goalAsTerm(build.not(question.goals[0]));
  same({
    "finite failure": fairStatus(question, trial) === "failed",
    "failure proof": hasProof(fSystem(mentioning(question)), denial, trial.budget),
  });
}

const GROUND: Shape = { functions: true, variables: "closed", goal: "ground-atom" };
const CLOSED =
  "a ground goal, a fair selection rule, and clauses with no variable that only the body has";

const failureProofs = defineTheorem({
  id: "failure-proofs",
  claim:
    "An atom fails finitely in a definite program exactly where its negation has a proof from the failure axioms.",
  condition: CLOSED,
  source: `${PAPER}, Theorem 1`,
  given: questions(GROUND, { ...GROUND, functions: false }),
  covers: ["successful", "deep-failure", "open"],
  check: theorem1,
});

const failureProofsAlways = defineNonTheorem({
  id: "failure-proofs-always",
  claim:
    "Theorem 1 holds as printed, also where body literals share a variable that the head lacks.",
  source: `${PAPER}, Theorem 1`,
  // In an acyclic program of three predicates, no proof is lost to the bound on its height.
  given: questions({ acyclic: true, goal: "ground-atom" }),
  counterexample: "p :- q(X), r(X).\nq(a).\nr(b).\n% ?- p\n",
  check: theorem1,
});

const sldnfPf = defineTheorem({
  id: "sldnf-pf",
  claim:
    "What SLDNF proves has a PF-proof from the weak completion, and so has the negation of what it fails; and conversely.",
  condition: CLOSED,
  source: `${PAPER}, Theorem 2`,
  given: questions({ ...GROUND, negation: 0.4 }, { ...GROUND, negation: 0.4, functions: false }),
  covers: ["successful", "deep-failure", "open"],
  check(question, trial) {
    const status = fairStatus(question, trial);
    const system = pfSystem(mentioning(question));
    const [atom] = question.goals;
    same({
      success: status === "successful",
      proof: hasProof(system, goalAsTerm(atom), trial.budget),
    });
    same({
      failure: status === "failed",
      "proof of the negation": hasProof(system, goalAsTerm(build.not(atom)), trial.budget),
    });
  },
});

const pfOpenGoals = defineTheorem({
  id: "pf-open-goals",
  claim: "Backtracking over maximal trees proves exactly the true instances of an open literal.",
  condition: "acyclic programs with no function symbol and no variable that only a body has",
  source: `${PAPER}, section 4.3`,
  given: questions({ acyclic: true, negation: 0.4, variables: "closed", goal: "literal" }),
  covers: ["some-instances", "bound-by-failure"],
  check(question, { budget, cover }) {
    const { program, goals } = question;
    const goal = goalAsTerm(goals[0]);
    const system = pfSystem(mentioning(question), CONSTANTS);
    const found = completed(proofs(system, goal, { select: likeliestToFail, budget }));
    const points = pointsOver(namesIn([goal]), CONSTANTS);
    const proved = points.filter((point) =>
      found.some(
        ({ conclusion }) => typeof robinson(conclusion, instance(goal, point)) !== "string",
      ),
    );

    cover("some-instances", proved.length > 0 && proved.length < points.length);
    const bindsVariable = ({ conclusion }: Tree): boolean =>
      variantText(conclusion) !== variantText(goal);
    cover("bound-by-failure", goals[0].kind === "not" && found.some(bindsVariable));
    holds(found.every(isProofTree), "what is found is a proof tree");
    const expected = points.filter((point) => isTrue(program, goalInstance(goals[0], point)));
    same({ proved: proved.map(pointText), true: expected.map(pointText) });
  },
});

const pfSound = defineTheorem({
  id: "pf-sound",
  claim: "A literal with a PF-proof is true, also where the F-rule must bring an eigenvariable.",
  condition: "acyclic programs with variables that only a body has, in asp and in Prolog",
  source: `${PAPER}, section 4.3`,
  given: questions({ acyclic: true, negation: 0.6, goal: "ground-atom" }),
  covers: ["proved", "refuted"],
  check(question, { budget, cover, dice }) {
    const { statements } = mentioning(question);
    const inProlog = parse(printProgram(createProgram(statements, "prolog")), {
      dialect: "prolog",
    });
    const systems = [createProgram(statements), inProlog].map((each) => pfSystem(each, CONSTANTS));
    const [atom] = question.goals;
    for (const literal of [atom, build.not(atom)]) {
      const [isProved, again] = [systems[0], dice.pick(systems)].map((system) =>
        hasProof(system, goalAsTerm(literal), budget),
      );
      cover(literal === atom ? "proved" : "refuted", isProved);
      holds(!isProved || isTrue(question.program, literal), "what is proved is true");
      same({ "in asp": isProved, "in either dialect": again });
    }
  },
});

const fRegular = defineNonTheorem({
  id: "f-regular",
  claim: "The F-system is regular.",
  source: `${PAPER}, section 4.1`,
  given: questions({ functions: true }),
  counterexample: "odd(s(0)).\nodd(s(s(Y))) :- odd(Y).\n% ?- odd(W)\n",
  check({ program }, { budget }) {
    const witness = irregularity(fSystem(program), 1, { budget });
    if (!witness) return;
    const [one, other] = witness;
    // Only a true witness refutes the claim.
    const isWitness =
      witness.every(isProofTree) &&
      isSimilar(one, other) &&
      !isInstance(one, other) &&
      !isInstance(other, one);
    holds(!isWitness, "similar proof trees have a most general one", {
      one: printProofTree(one),
      other: printProofTree(other),
    });
  },
});

export const searchSpaces: readonly Theorem[] = [
  ...continuationClaims,
  pRegular,
  selectionIndependence,
  fRegular,
  failureProofs,
  failureProofsAlways,
  sldnfPf,
  pfOpenGoals,
  pfSound,
];
