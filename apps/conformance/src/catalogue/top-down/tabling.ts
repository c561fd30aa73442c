import type { Answer } from "@nonmono/core";
import { sldnf, slg } from "@nonmono/resolution";
import { build, createProgram, type Program, parse, printGoal } from "@nonmono/syntax";
import {
  type Dice,
  defineTheorem,
  drawn,
  holds,
  programs,
  reference,
  same,
  subset,
  type Theorem,
} from "@nonmono/testkit";
import { either } from "../../inputs/either.js";
import { delays, thickets } from "../../inputs/pitfalls.js";
import { goalInstance } from "./definitions.js";
import { questions, rulesOf, variablesOfGoals } from "./questions.js";
import { ask, instancesAmong } from "./resolution.js";
import { CONSTANTS, pointsOver, pointText, UNIVERSE } from "./terms.js";

const SOURCE = "Chen and Warren, Tabled Evaluation with Delaying for General Logic Programs";

const withTruth = (answers: readonly Answer[], truth: Answer["truth"]): Answer[] =>
  answers.filter((answer) => answer.truth === truth);

const GROUND = programs({ variables: false });

/**
 * Here `p` is left with only its positive loop once the delayed `not s` turns out false, which
 * random programs seldom arrange. A few random rules join these.
 */
function lateUnfounded(dice: Dice): Program {
  const atom = (): string => dice.pick(["p", "q", "r", "s"]);
  const literal = (): string => `${dice.pick(["", "not "])}${atom()}`;
  const others = dice.some(0, 2, () => `${atom()} :- ${literal()}, ${literal()}.`);
  const core = ["p :- q.", "q :- p.", "p :- not s.", "s :- not r.", "s :- p.", "r :- not s, r."];
  return parse(dice.shuffle([...core, ...others]).join(" "));
}

const referenceSlg = defineTheorem({
  id: "reference-slg",
  claim: "Each atom has its value in the well-founded model under slg.",
  condition: "ground normal programs",
  source: SOURCE,
  semantics: ["slg"],
  given: either(GROUND, { ...GROUND, arbitrary: drawn(lateUnfounded, () => []) }, 0.15),
  covers: ["yes", "no", "unknown"],
  check(program, { models, budget, cover }) {
    const [model] = models(reference.wellFounded, program);
    for (const { head } of rulesOf(program)) {
      const atom = printGoal([head]);
      const isUndefined = model.undefined.includes(atom);
      const expected = model.true.includes(atom) ? "yes" : isUndefined ? "unknown" : "no";
      const { verdict } = ask(slg, { program, goals: [head] }, budget);
      cover(expected);
      same({ engine: `${atom}: ${verdict}`, reference: `${atom}: ${expected}` });
    }
  },
});

const referenceDelays = defineTheorem({
  id: "reference-delays",
  claim:
    "The well-founded engine and slg find the well-founded model, where negations must be delayed.",
  condition: "ground normal programs with positive loops and negations in one dense component",
  source: SOURCE,
  semantics: ["well-founded", "slg"],
  given: either(delays, thickets, 0.4),
  covers: ["undefined-atoms", "unfounded-atoms"],
  check(program, { models, budget, cover, dice }) {
    const [model] = models(reference.wellFounded, program);
    const [weaker] = models(reference.fitting, program);
    cover("undefined-atoms", model.undefined.length > 0);
    cover("unfounded-atoms", model.undefined.length < weaker.undefined.length);
    same({ engine: models("well-founded", program), reference: [model] });

    const head = dice.shuffle(rulesOf(program)).at(0)?.head ?? build.atom("p");
    const isUndefined = model.undefined.includes(head.name);
    same({
      [`slg for ${head.name}`]: ask(slg, { program, goals: [head] }, budget).verdict,
      reference: model.true.includes(head.name) ? "yes" : isUndefined ? "unknown" : "no",
    });
  },
});

const slgAnswers = defineTheorem({
  id: "slg-answers",
  claim:
    "The true and the undefined answers of slg are the instances of the goal with that value in the well-founded model.",
  condition: "normal programs without function symbols, where the goal does not flounder",
  source: SOURCE,
  semantics: ["slg"],
  given: questions(
    { negation: 0.4, clauses: 3, variables: "allowed" },
    { negation: 0.3, clauses: 3 },
  ),
  covers: ["true", "undefined", "floundering"],
  check(question, { models, budget, cover }) {
    const [goal] = question.goals;
    const domain = build.rule(build.atom("constants", CONSTANTS));
    const program = createProgram([...question.program.statements, domain]);
    const [model] = models(reference.wellFounded, program, { herbrand: true });
    const points = pointsOver(variablesOfGoals([goal]), CONSTANTS);
    const atoms = points.map((point) => printGoal([goalInstance(goal, point)]));
    const { answers, flounders } = ask(slg, question, budget);
    const found = (truth: Answer["truth"]): string[] =>
      instancesAmong(points, withTruth(answers, truth)).map(
        (point) => atoms[points.indexOf(point)],
      );

    const proved = found("true");
    cover("true", proved.length > 0);
    cover("floundering", flounders);
    subset({ proved, "true in the model": model.true });
    if (flounders) return;
    const open = found("undefined").filter((atom) => !proved.includes(atom));
    cover("undefined", open.length > 0);
    same({ engine: proved, reference: atoms.filter((atom) => model.true.includes(atom)) });
    same({ engine: open, reference: atoms.filter((atom) => model.undefined.includes(atom)) });
  },
});

const slgSldnf = defineTheorem({
  id: "slg-sldnf",
  claim: "Where sldnf ends and neither flounders, slg has the same instances as answers, all true.",
  condition: "acyclic normal programs with function symbols and disequations",
  source: SOURCE,
  semantics: ["slg", "sldnf"],
  given: questions({
    acyclic: true,
    negation: 0.3,
    clauses: 3,
    functions: true,
    disequations: true,
  }),
  covers: ["some-instances"],
  check(question, { budget, cover }) {
    const points = pointsOver(variablesOfGoals(question.goals), UNIVERSE);
    const [tabled, plain] = [ask(slg, question, budget), ask(sldnf, question, budget)];
    if (tabled.flounders || plain.flounders) return;
    const expected = instancesAmong(points, plain.answers).map(pointText);
    cover("some-instances", expected.length > 0);
    holds(withTruth(tabled.answers, "undefined").length === 0, "no answer is undefined");
    same({ slg: instancesAmong(points, tabled.answers).map(pointText), sldnf: expected });
  },
});

export const tabling: readonly Theorem[] = [referenceSlg, referenceDelays, slgAnswers, slgSldnf];
