import { fitting } from "@nonmono/completion";
import type { Answer, Budget, Procedure } from "@nonmono/core";
import { constructive, sldnf } from "@nonmono/resolution";
import { build, createProgram, type Goal, printGoal } from "@nonmono/syntax";
import { readAtoms } from "@nonmono/syntax/internal";
import { completed, defineTheorem, holds, same, subset, type Theorem } from "@nonmono/testkit";
import { constraintsOfAnswer, goalInstance, isTrue, sldnfLeaves } from "./definitions.js";
import {
  isAllowed,
  NESTED,
  type Question,
  questions,
  rulesOf,
  type Shape,
  variablesOfGoals,
} from "./questions.js";
import {
  CONSTANTS,
  FLAT_UNIVERSE,
  instance,
  pointsOver,
  pointText,
  satisfies,
  tuple,
  UNIVERSE,
  type Values,
  variantText,
} from "./terms.js";

const ACYCLIC: Shape = { acyclic: true, negation: 0.4, clauses: 3 };

export interface Asked {
  readonly answers: Answer[];
  readonly verdict: string | undefined;
  /** Some branch did, whatever the verdict. */
  readonly flounders: boolean;
}

export function ask(procedure: Procedure, { program, goals }: Question, budget: Budget): Asked {
  const results = procedure.answers(program, goals, { budget });
  const answers = completed(results);
  const { verdict, diagnostics } = results.outcome;
  return { answers, verdict, flounders: diagnostics.some(({ code }) => code === "floundered") };
}

/** The points that are instances of some answer. */
export function instancesAmong(points: readonly Values[], answers: readonly Answer[]): Values[] {
  const systems = answers.map(constraintsOfAnswer);
  return points.filter((point) => systems.some((system) => satisfies(point, system)));
}

const referenceSldnf = defineTheorem({
  id: "reference-sldnf",
  claim:
    "The sldnf engine has the answers of the leftmost safe computation rule, in their order, and flounders where that does.",
  condition: "acyclic normal programs with function symbols",
  source: "Clark, Negation as Failure",
  semantics: ["sldnf"],
  given: questions(
    { ...ACYCLIC, functions: true },
    { ...ACYCLIC, functions: true, goal: "conjunction" },
    NESTED,
    { ...NESTED, clauses: 3 },
  ),
  covers: ["yes", "no", "floundered", "nested-floundering", "several-answers"],
  check(question, { budget, cover }) {
    const names = variablesOfGoals(question.goals);
    const shown = tuple(names.map(build.variable));
    const textOf = (values: Values, at: number): string =>
      `${at}: ${variantText(instance(shown, values))}`;
    const leaves = sldnfLeaves(question.program, question.goals);
    const expected = leaves.filter((leaf) => leaf !== "floundered");
    const { answers, verdict, flounders } = ask(sldnf, question, budget);

    cover(verdict ?? "none");
    cover(
      "nested-floundering",
      flounders && question.goals[0].kind === "not" && names.length === 0,
    );
    cover("several-answers", answers.length > 1);
    const found = answers.map(({ bindings }) => new Map(Object.entries(bindings)));
    same({ engine: found.map(textOf), reference: expected.map(textOf) });
    same({
      "the engine flounders": flounders,
      "the reference flounders": expected.length < leaves.length,
    });
    same({
      engine: verdict,
      reference: expected.length > 0 ? "yes" : leaves.length > 0 ? "floundered" : "no",
    });
  },
});

const referenceConstructive = defineTheorem({
  id: "reference-constructive",
  claim:
    "The ground instances of the constructive engine's answers are the true instances of the goal.",
  condition:
    "acyclic programs with disequations, and without either function symbols or variables that only a body has",
  source: "Clark, Negation as Failure",
  semantics: ["constructive"],
  given: questions(
    { ...ACYCLIC, disequations: true, goal: "literal" },
    { ...ACYCLIC, disequations: true, goal: "literal", functions: true, variables: "closed" },
  ),
  covers: ["some-instances", "disequation", "sldnf-flounders"],
  check(question, { budget, cover }) {
    const { program, goals } = question;
    const points = pointsOver(variablesOfGoals(goals), UNIVERSE);
    const { answers, flounders } = ask(constructive, question, budget);
    const expected = points.filter((point) =>
      goals.every((goal) => isTrue(program, goalInstance(goal, point))),
    );

    cover("some-instances", expected.length > 0 && expected.length < points.length);
    cover(
      "disequation",
      answers.some(({ constraints }) => constraints.length > 0),
    );
    cover("sldnf-flounders", ask(sldnf, question, budget).flounders);
    holds(!flounders, "constructive negation does not flounder");
    same({
      engine: instancesAmong(points, answers).map(pointText),
      reference: expected.map(pointText),
    });
  },
});

/** An endless branch is common here, and just ends the answers. */
const SHORT: Budget = { depth: 40, steps: 5000 };

const sldnfSound = defineTheorem({
  id: "sldnf-sound",
  claim:
    "Success and finite failure agree with Fitting's model; on acyclic programs that do not flounder, they decide it.",
  condition: "normal programs without function symbols",
  source: "Fitting, A Kripke-Kleene Semantics for Logic Programs",
  semantics: ["sldnf", "fitting"],
  given: questions({ negation: 0.4, clauses: 3 }, { ...ACYCLIC, variables: "allowed" }),
  covers: ["success", "failure", "floundering", "endless", "undefined-atoms", "decided"],
  check({ program, goals }, { models, cover }) {
    const domain = build.rule(build.atom("constants", CONSTANTS));
    const [model] = models(fitting, createProgram([...program.statements, domain]), {
      herbrand: true,
    });
    const rules = rulesOf(program);
    const callsDown = rules.every((rule) =>
      readAtoms(rule).every(({ atom }) => atom.name > rule.head.name),
    );
    const mustDecide = callsDown && rules.every(isAllowed);
    cover("decided", mustDecide);
    cover("undefined-atoms", model.undefined.length > 0);

    for (const goal of [...goals, ...rules.map(({ head }) => head)]) {
      const points = pointsOver(variablesOfGoals([goal]), CONSTANTS);
      const atomAt = (point: Values): string => printGoal([goalInstance(goal, point)]);
      const results = sldnf.answers(program, [goal], { budget: SHORT, limit: 20 });
      const proved = instancesAmong(points, [...results]).map(atomAt);
      const { exhausted, stopped, diagnostics } = results.outcome;
      const flounders = diagnostics.some(({ code }) => code === "floundered");

      cover("success", proved.length > 0);
      cover("floundering", flounders);
      cover("endless", stopped !== undefined);
      subset({ proved, "true in Fitting's model": model.true });
      if (mustDecide) holds(!flounders && !stopped, `${printGoal([goal])} is decided`);
      if (!exhausted || flounders) continue;
      const failed = points.map(atomAt).filter((atom) => !proved.includes(atom));
      cover("failure", failed.length > 0);
      const notFalse = failed.filter((atom) => [...model.true, ...model.undefined].includes(atom));
      holds(notFalse.length === 0, "what fails is false in Fitting's model", { notFalse, model });
    }
  },
});

const constructiveNegation = defineTheorem({
  id: "constructive-negation",
  claim: "The ground instances of the answers to not G are the finitely failed instances of G.",
  condition: "acyclic programs whose ground goals do not flounder",
  source: "Humet, A Framework for a Transformational Approach to Negation",
  semantics: ["constructive", "sldnf"],
  given: questions(
    { ...ACYCLIC, disequations: true, functions: true, variables: "closed" },
    { ...ACYCLIC, disequations: true, functions: true, variables: "allowed" },
  ),
  covers: ["some-instances", "disequation"],
  check({ program, goals: [atom] }, { budget, cover }) {
    const names = variablesOfGoals([atom]);
    const points = pointsOver(names, names.length > 1 ? [...FLAT_UNIVERSE, UNIVERSE[4]] : UNIVERSE);
    const { answers } = ask(constructive, { program, goals: [build.not(atom)] }, budget);
    const fails = (goal: Goal): boolean =>
      ask(sldnf, { program, goals: [goal] }, budget).verdict === "no";
    const failed = points.filter((point) => fails(goalInstance(atom, point)));

    cover("some-instances", failed.length > 0 && failed.length < points.length);
    cover(
      "disequation",
      answers.some(({ constraints }) => constraints.length > 0),
    );
    same({
      "instances of answers": instancesAmong(points, answers).map(pointText),
      "finitely failed": failed.map(pointText),
    });
  },
});

export const resolution: readonly Theorem[] = [
  referenceSldnf,
  referenceConstructive,
  sldnfSound,
  constructiveNegation,
];
