/** Humet, "A Framework for a Transformational Approach to Negation". */
import { Meter } from "@nonmono/core/internal";
import { constructive } from "@nonmono/resolution";
import {
  type Atom,
  build,
  createProgram,
  type Program,
  parse,
  printProgram,
  printTerm,
} from "@nonmono/syntax";
import { rewriteStatement, subterms, termsOf } from "@nonmono/syntax/internal";
import { defineTheorem, holds, same, type Theorem, type Trial } from "@nonmono/testkit";
import { tCompletion as complete, type TCompletion } from "@nonmono/transform";
import { either } from "../../inputs/either.js";
import { questions, rulesOf, type Shape, variablesOfGoals } from "../top-down/questions.js";
import { CONSTANTS, drawTerm } from "../top-down/terms.js";
import { rareShapes } from "./shapes.js";
import { Completion, newConstant, type Value } from "./three-valued.js";

const FLAT: Shape = { negation: 0.35, disequations: true, clauses: 3 };
const NESTED: Shape = { ...FLAT, functions: true };
const OPPOSITE: Readonly<Record<Value, Value>> = { yes: "no", no: "yes", undefined: "undefined" };
const SEARCH = { search: "iterative-deepening", limit: 1, budget: { steps: 250 } } as const;

function hasLocals(program: Program): boolean {
  return rulesOf(program).some(
    ({ head, body }) => variablesOfGoals([head, ...body]).length > variablesOfGoals([head]).length,
  );
}

function hasFunctions({ statements }: Program): boolean {
  const terms = subterms(statements.flatMap((each) => termsOf(each, rewriteStatement)));
  return terms.some((term) => term.kind === "function" && term.name !== "" && term.args.length > 0);
}

/** What constructive negation finds in a short while. */
function proved(program: Program, goal: Atom): Value | undefined {
  const answers = constructive.answers(program, [goal], SEARCH);
  const isAnswered = [...answers].length > 0;
  if (isAnswered) return "yes";
  return answers.outcome.verdict === "no" ? "no" : undefined;
}

/** The values of ground atoms, where they are known: by the definition if possible, or by search. */
function valuesIn(program: Program, goals: readonly Atom[], meter: Meter): (Value | undefined)[] {
  if (hasLocals(program) && hasFunctions(program))
    return goals.map((goal) => proved(program, goal));
  const completion = new Completion(program, goals, meter);
  const values = goals.map((goal) => completion.value(goal));
  return values.map((value) => (value === "undefined" && !completion.isExact ? undefined : value));
}

function goalsFor(program: Program, { dice }: Trial): Atom[] {
  const leaves = [...CONSTANTS, newConstant(0), newConstant(1)];
  const depth = hasFunctions(program) ? 2 : 0;
  const heads = new Map(rulesOf(program).map(({ head }) => [head.name, head]));
  return [...heads.values()].flatMap(({ name, args }) =>
    dice.some(2, 2, () =>
      build.atom(
        name,
        args.map(() => drawTerm(dice, leaves, depth)),
      ),
    ),
  );
}

/** Each goal with the value that it must have, and its dual, if it has one, with the opposite. */
function expectations(
  goals: readonly Atom[],
  values: readonly (Value | undefined)[],
  { frame }: TCompletion,
): [Atom, Value][] {
  return goals.flatMap((goal, at): [Atom, Value][] => {
    const value = values[at];
    const dual = frame.find(([{ name }]) => name === goal.name)?.[1];
    if (!value) return [];
    if (!dual) return [[goal, value]];
    return [
      [goal, value],
      [{ ...goal, name: dual.name }, OPPOSITE[value]],
    ];
  });
}

export const tCompletion: Theorem = defineTheorem({
  id: "t-completion",
  claim:
    "Wherever the transformation stops, the same ground atoms succeed and finitely fail, and `not_p` succeeds exactly where `p` finitely fails.",
  condition:
    "normal programs with disequations, function symbols and variables that only a body has",
  source: "Humet, A Framework for a Transformational Approach to Negation, section 3",
  semantics: ["constructive"],
  given: either(
    questions(FLAT, FLAT, NESTED, { ...NESTED, variables: "closed" }),
    rareShapes,
    0.25,
  ),
  covers: ["locals-removed", "partial-frame", "undefined-atom", "function-symbols"],
  check({ program }, trial) {
    const { dice, cover } = trial;
    const meter = new Meter(trial.budget);
    const budget = { steps: dice.chance(0.25) ? dice.integer(0, 150) : 1500 };
    const result = complete(program, { budget });
    const text = printProgram(result.program);
    const isComplete = result.left.length === 0;
    holds(isComplete === (result.stopped === undefined), "only a limit leaves a predicate");
    holds(!isComplete || !/\bnot (?!matches)/.test(text), "no negation is left", { text });

    const goals = goalsFor(program, trial);
    const expected = expectations(goals, valuesIn(program, goals, meter), result);
    const found = valuesIn(
      parse(text),
      expected.map(([goal]) => goal),
      meter,
    );
    for (const [at, [goal, value]] of expected.entries()) {
      const name = printTerm(goal);
      same({ [`${name} must be`]: value, [`${name} is`]: found[at] ?? value });
    }
    cover("locals-removed", isComplete && hasLocals(program));
    cover("partial-frame", !isComplete);
    cover("undefined-atom", found.includes("undefined"));
    cover("function-symbols", hasFunctions(program) && found.includes("yes"));

    // Now and then as Prolog text too, whose disequations are written differently, and with a real search.
    if (expected.length === 0 || dice.chance(0.7)) return;
    const asProlog = (each: Program): Program => parse(printProgram(each), { dialect: "prolog" });
    const inProlog = complete(asProlog(createProgram(program.statements, "prolog")), { budget });
    const [goal, value] = dice.pick(expected);
    if (!inProlog.frame.some(([, { name }]) => name === goal.name)) return;
    same({
      [`${printTerm(goal)} must be`]: value,
      "in Prolog": proved(asProlog(inProlog.program), goal) ?? value,
    });
  },
});
