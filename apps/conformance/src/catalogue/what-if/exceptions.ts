import { clarkCompletion } from "@nonmono/completion";
import { type Answer, type Budget, LimitError, type Results } from "@nonmono/core";
import { modusPonens } from "@nonmono/hypothetical";
import { sldnf } from "@nonmono/resolution";
import { build, parseGoal, printTerm, type Term } from "@nonmono/syntax";
import { defineNonTheorem, defineTheorem, same, subset, type Theorem } from "@nonmono/testkit";
import { product } from "@nonmono/testkit/internal";
import { exceptionsToDif } from "@nonmono/transform";
import { disequation, equation, solve } from "@nonmono/unify";
import { herbrandModels } from "../../definitions/first-order.js";
import { definition, differ, engine, textOf } from "./ask.js";
import {
  CONSTANTS,
  programOf,
  questionOf,
  type Scenario,
  scenarios,
  statementOf,
} from "./scenarios.js";

const SOURCE =
  "Andreasen and Christiansen, Counterfactual Exceptions in Deductive Database Queries";
const MATTERS = "exceptions that matter";
const UNIVERSE = CONSTANTS.map((name) => build.func(name));

type Point = readonly (readonly [variable: string, constant: string])[];

function pointsOf(goal: string): Point[] {
  const variables = [...new Set(goal.match(/[XYZ]/g))];
  return [...product(variables.map((name) => CONSTANTS.map((value) => [name, value] as const)))];
}

function pointText(point: Point): string {
  return point.map(([name, value]) => `${name}=${value}`).join(" ");
}

/** The instances of the goal that hold in every Herbrand model of the completion. */
function entailed({ clauses, layers, goal }: Scenario, budget: Budget): string[] {
  const modelsUnder = new Map<string, ReturnType<typeof herbrandModels>>();
  const holdsAt = (point: Point): boolean => {
    const instance = (text: string): string =>
      point.reduce((sofar, [name, value]) => sofar.replaceAll(name, value), text);
    const exceptions = layers.flat().map(statementOf).map(instance);
    const models =
      modelsUnder.get(`${exceptions}`) ??
      herbrandModels(clarkCompletion(programOf([...clauses, ...exceptions])), UNIVERSE, budget);
    modelsUnder.set(`${exceptions}`, models);
    return models.every((model) => model.true.includes(instance(goal)));
  };
  return pointsOf(goal).filter(holdsAt).map(pointText);
}

/**
 * The instances of a fair search's answers. Where a search does not end, and its steps are spent
 * before it has as many as expected, the run is undecided.
 */
function found(results: Results<Answer>, goal: string, expected: number): string[] {
  const instances = new Set<string>();
  let open = pointsOf(goal);
  const seen = new Set<string>();
  for (const answer of results) {
    if (
      seen.size ===
      seen.add(`${textOf(answer)} ${answer.constraints.map((each) => printTerm(each))}`).size
    )
      continue;
    for (const point of open) if (admits(answer, point)) instances.add(pointText(point));
    open = open.filter((point) => !instances.has(pointText(point)));
  }
  const { stopped } = results.outcome;
  if (stopped && instances.size < expected) throw new LimitError(stopped);
  return [...instances];
}

function admits({ bindings, constraints }: Answer, point: Point): boolean {
  const sides = constraints.map((each): readonly Term[] =>
    each.kind === "function" ? each.args : [],
  );
  const equations = point.map(([name, value]) =>
    equation(bindings[name] ?? build.variable(name), build.func(value)),
  );
  return (
    solve([...equations, ...sides.map(([left, right]) => disequation(left, right))]) !== undefined
  );
}

const fourWays = defineTheorem({
  id: "exceptions-four-ways",
  claim:
    "Under exceptions, the least model, what the completion entails, a fair search with the modified modus ponens and the program specialised with dif agree.",
  condition: "definite datalog, and exceptions with local and global variables",
  source: SOURCE,
  semantics: ["perfect", "modus-ponens", "sldnf"],
  given: scenarios({ premises: ["exception", "global exception"] }),
  covers: [MATTERS],
  check(scenario, { budget, cover }) {
    const { clauses, goal } = scenario;
    const [program, question] = [programOf(clauses), questionOf(scenario)];
    const leastModel = engine(clauses, question, budget);

    const specialised = exceptionsToDif(program, parseGoal(question, program));
    const answer = printTerm(
      build.atom("answer", [...new Set(goal.match(/[XYZ]/g))].map(build.variable)),
    );
    const fairly = { budget: { steps: 1000 }, search: "iterative-deepening" } as const;
    same({
      "least model": leastModel,
      completion: entailed(scenario, budget),
      "modus ponens": found(
        modusPonens.answers(program, question, { budget: { steps: 80_000 } }),
        goal,
        leastModel.length,
      ),
      dif: found(sldnf.answers(specialised, answer, fairly), goal, leastModel.length),
    });
    cover(MATTERS, differ(leastModel, engine(clauses, goal, budget)));
  },
});

const layeredModusPonens = defineTheorem({
  id: "reference-modus-ponens",
  claim:
    "The interpreter finds the answers of the inference rules, in layers of clauses and exceptions.",
  condition:
    "datalog with nested implications, in which a later clause escapes an earlier exception",
  source: SOURCE,
  semantics: ["modus-ponens"],
  given: scenarios({ nesting: true, premises: ["fact", "rule", "exception", "global exception"] }),
  covers: ["premises that matter"],
  check(scenario, { budget, cover }) {
    const { clauses, goal } = scenario;
    const question = questionOf(scenario);
    const expected = definition(clauses, question, budget);
    const results = modusPonens.answers(programOf(clauses), question, {
      budget: { steps: 80_000 },
    });
    same({ definition: expected, interpreter: found(results, goal, expected.length) });
    cover("premises that matter", differ(expected, definition(clauses, goal, budget)));
  },
});

const antitone = defineTheorem({
  id: "exceptions-antitone",
  claim: "With no exception the model is the least one, and more exceptions give no more atoms.",
  condition: "definite datalog",
  source: SOURCE,
  semantics: ["perfect", "least"],
  given: scenarios({ premises: ["exception"] }),
  covers: [MATTERS],
  check({ clauses, layers }, { models, cover }) {
    const exceptions = layers.flat().map(statementOf);
    const under = (count: number): readonly string[] =>
      models("perfect", programOf([...clauses, ...exceptions.slice(0, count)]))[0].true;
    same({ "no exception": under(0), least: models("least", programOf(clauses))[0].true });
    for (const count of exceptions.keys()) subset({ more: under(count + 1), fewer: under(count) });
    cover(MATTERS, differ(under(0), under(exceptions.length)));
  },
});

const exceptionIsNegation = defineNonTheorem({
  id: "exception-is-negation",
  claim: "Asking p(X) without any n is asking p(X), not n(X).",
  source: SOURCE,
  semantics: ["perfect"],
  given: scenarios({ premises: ["exception"] }),
  counterexample: "p(X) :- employee(X) ; n(X).\nemployee(ann). n(ann).\n?- p(X).",
  check({ clauses }, { budget }) {
    same({
      exception: engine(clauses, "without n(_) => p(X)", budget),
      negation: engine(clauses, "p(X), not n(X)", budget),
    });
  },
});

export const exceptions: readonly Theorem[] = [
  fourWays,
  layeredModusPonens,
  antitone,
  exceptionIsNegation,
];
