/** The same rules mean the same in each dialect, under each semantics that agrees on them, whole or by a goal. */
import type { Budget } from "@nonmono/core";
import {
  classify,
  type Dialect,
  type Program,
  ProgramError,
  parse,
  printProgram,
  printTerm,
} from "@nonmono/syntax";
import {
  completed,
  defineTheorem,
  holds,
  type PlainModel,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { query } from "@nonmono/toolkit";
import { magicSets } from "@nonmono/transform";
import { LARGEST, recurrences } from "../inputs/recurrences.js";

const DIALECTS: readonly Dialect[] = ["asp", "datalog", "prolog"];

/** How a dialect spells what the asp dialect prints. */
const SPELLINGS: Readonly<Record<Dialect, Readonly<Record<string, string>>>> = {
  asp: {},
  datalog: { " <= ": " =< ", " != ": " \\= " },
  prolog: { " <= ": " =< ", " != ": " =\\= ", " = ": " is ", "not ": "\\+ " },
};

function translated(text: string, dialect: Dialect): Program {
  const spellings = Object.entries(SPELLINGS[dialect]);
  return parse(
    spellings.reduce((each, [from, to]) => each.replaceAll(from, to), text),
    { dialect },
  );
}

/** `Y` is the goal's one variable, if it has any. */
function instancesIn(model: PlainModel, goal: string): string[] {
  const pattern = new RegExp(`^${goal.replace(/[()]/g, "\\$&").replace("Y", "\\d+")}$`);
  return (["true", "undefined"] as const).flatMap((truth) =>
    model[truth].filter((atom) => pattern.test(atom)).map((atom) => `${atom} ${truth}`),
  );
}

function answersTo(goal: string, program: Program, semantics: string, budget: Budget): string[] {
  return completed(query(program, goal, { semantics, budget })).map(
    ({ bindings: { Y }, truth }) => `${Y ? goal.replace("Y", printTerm(Y)) : goal} ${truth}`,
  );
}

/** Undefined where the goal does not give a rule the value that it counts on. */
function unlessUnsafe(ask: () => string[]): string[] | undefined {
  try {
    return ask();
  } catch (error) {
    const isUnsafe =
      error instanceof ProgramError && error.diagnostics[0].code === "unsafe-variable";
    if (isUnsafe) return undefined;
    throw error;
  }
}

const everyRoute = defineTheorem({
  id: "every-route",
  claim:
    "A goal has the answers of the well-founded model in every dialect and under every semantics that agrees with it: from the whole model, from tables, from the magic program, and where the rules count on the goal for their values.",
  condition: "normal programs with arithmetic",
  semantics: ["perfect", "well-founded", "stable"],
  given: recurrences,
  covers: ["a true answer", "an undefined answer", "rules that count on the goal"],
  check(program, { models, budget, dice, cover }) {
    const text = printProgram(program);
    const [whole] = models(reference.wellFounded, program);
    const value = (): number => dice.integer(0, LARGEST);
    const undecided = whole.undefined.map((atom) => atom.replace(/,\d+/, ",Y"));
    const goals = [
      `p(${value()},Y)`,
      `r(${value()},Y)`,
      `q(${value()})`,
      `r(Y,${value()})`,
      "q(Y)",
    ];
    const goal = dice.pick(undecided.length > 0 && dice.chance(0.8) ? undecided : goals);
    const expected = instancesIn(whole, goal);
    const agreeing = classify(program).stratified ? ["perfect", "stable"] : [];

    const routes: Record<string, string[]> = { reference: expected };
    for (const dialect of DIALECTS) {
      const own = translated(text, dialect);
      const magic = magicSets(own, goal);
      routes[`${dialect}, whole`] = instancesIn(models("well-founded", own)[0], goal);
      routes[`${dialect}, magic`] = instancesIn(models("well-founded", magic)[0], goal);

      const moded = translated(text.replaceAll(":- d(X)", `:- X >= 0, X <= ${LARGEST}`), dialect);
      for (const semantics of ["well-founded", ...agreeing]) {
        routes[`${dialect}, ${semantics}`] = answersTo(goal, own, semantics, budget);
        const counting = unlessUnsafe(() => answersTo(goal, moded, semantics, budget));
        holds(
          counting !== undefined || goal.includes("(Y"),
          `${goal} gives the rules their values`,
        );
        if (counting) routes[`${dialect}, ${semantics}, without a domain`] = counting;
        cover("rules that count on the goal", counting !== undefined && semantics === "perfect");
      }
    }
    same(routes);
    for (const other of goals) {
      const [magic] = models("well-founded", magicSets(program, other));
      same({
        [`reference, ${other}`]: instancesIn(whole, other),
        magic: instancesIn(magic, other),
      });
    }

    cover(
      "a true answer",
      expected.some((each) => each.endsWith("true")),
    );
    cover(
      "an undefined answer",
      expected.some((each) => each.endsWith("undefined")),
    );
  },
});

export const routes: readonly Theorem[] = [everyRoute];
