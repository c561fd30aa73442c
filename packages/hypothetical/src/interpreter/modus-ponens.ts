import {
  type Answer,
  type Conclusion,
  LimitError,
  type Procedure,
  type Run,
  type Search,
} from "@nonmono/core";
import {
  answerResults,
  checkOptions,
  doubtfulFacts,
  goalsOf,
  resolveGoals,
} from "@nonmono/core/internal";
import {
  build,
  type Goal,
  type Program,
  printGoal,
  printTerm,
  type Term,
  toTerm,
} from "@nonmono/syntax";
import {
  checkProgram,
  constraintsOf,
  programError,
  reportedVariables,
  resolveConstants,
  rewriteTerm,
  withoutTransactions,
} from "@nonmono/syntax/internal";
import { project, type System, substitute } from "@nonmono/unify";
import { bodyOf, layerOf } from "./language.js";
import { type Doubts, Prover } from "./prove.js";

/** The search tree of a recursion over cyclic data has no end. */
const DEFAULT_STEPS = 100_000_000;

/**
 * Andreasen and Christiansen's interpreter, with a fair search. It needs no safety, and answers
 * with disequations where a global variable has no value. Each answer comes once.
 */
export const modusPonens: Procedure = {
  name: "modus-ponens",
  summary: "top-down proof under counterfactual exceptions, for datalog",
  answers(program, query, options = {}) {
    checkProgram(program);
    checkOptions(options);
    const { budget = {} } = options;
    const steps = budget.steps ?? (budget.time === undefined ? DEFAULT_STEPS : undefined);
    return answerResults(
      (run) => {
        const goals = resolveGoals(goalsOf(query, program), program, options.constants);
        for (const warning of doubtfulFacts(program, goals)) run.report(warning);
        return deepening(resolveConstants(program, options.constants), goals, run);
      },
      { ...options, budget: { ...budget, steps } },
    );
  },
};

function* deepening(
  program: Program,
  goals: readonly Goal[],
  run: Run,
): Search<Answer, Conclusion> {
  if (program.dialect !== "datalog") {
    throw programError(
      "usage",
      "modus-ponens takes the datalog dialect",
      undefined,
      "ask under sldnf",
    );
  }
  const { statements } = program;
  const layer = layerOf([...withoutTransactions(statements), ...constraintsOf(statements)]);
  const variables = reportedVariables(goals);
  const names = variables.map(({ name }) => name);
  const body = bodyOf(goals, variables);
  const prover = new Prover(run.meter);
  const given = new Set<string>();

  for (let bound = 4; ; bound += Math.ceil(bound / 4)) {
    const doubts: Doubts = { isCutOff: false, floundered: undefined };
    for (const system of prover.solutions(layer, body, bound, doubts)) {
      const answer = system && answerOf(system, names);
      const isNew = answer && given.size < given.add(textOf(answer)).size;
      yield isNew ? answer : undefined;
      if (isNew && names.length === 0) return { verdict: "yes" };
    }
    if (!doubts.isCutOff) return conclusionOf(given.size > 0, doubts.floundered, run);
    if (bound >= (run.meter.budget.depth ?? Infinity)) throw new LimitError("depth");
  }
}

function conclusionOf(hasAnswer: boolean, floundered: Goal | undefined, run: Run): Conclusion {
  if (floundered) {
    const message = `${printGoal([floundered], "datalog")} never gets the values that it waits for`;
    run.report({ severity: "warning", code: "floundered", message, place: floundered.place });
  }
  if (hasAnswer) return { verdict: "yes" };
  return { verdict: floundered ? "floundered" : "no" };
}

/** As resolution writes them: `dif(X,a)`, and `dif([_1],X,f(_1))` for all values of `_1`. */
function answerOf(solution: System, names: readonly string[]): Answer {
  const { bindings, disequations } = project(solution, names);
  const others = new Map<string, Term>();
  const tidy = (root: Term): Term =>
    rewriteTerm(root, (term) => {
      if (term.kind === "function" && term.name === "") return list(term.args);
      if (term.kind !== "variable" || names.includes(term.name)) return term;
      const renamed = others.get(term.name) ?? build.variable(`_${others.size + 1}`);
      others.set(term.name, renamed);
      return renamed;
    });
  const values = names
    .filter((name) => bindings.has(name))
    .map((name) => [name, tidy(substitute(build.variable(name), bindings))]);
  const constraints = disequations.map(({ forall, left, right }) => {
    const quantifier = forall.length > 0 ? [list(forall.map(build.variable))] : [];
    return tidy(build.func("dif", [...quantifier, left, right]));
  });
  const distinct = new Map(constraints.map((each) => [printTerm(each, "datalog"), each]));
  return {
    bindings: Object.fromEntries(values),
    constraints: [...distinct.values()],
    truth: "true",
  };
}

function list(elements: readonly Term[]): Term {
  return toTerm(elements, "datalog");
}

function textOf({ bindings, constraints }: Answer): string {
  const print = (term: Term): string => printTerm(term, "datalog");
  return JSON.stringify([
    Object.entries(bindings).map(([name, term]) => name + print(term)),
    constraints.map(print).sort(),
  ]);
}
