/** Random constraints on three small variables, each with its meaning beside its text. */
import { sldnf } from "@nonmono/resolution";
import { parse, printTerm } from "@nonmono/syntax";
import { completed, type Dice, defineTheorem, drawn, same, type Theorem } from "@nonmono/testkit";

const PROGRAM = parse(":- use_module(library(clpfd)).", { dialect: "prolog" });
const NAMES = ["X", "Y", "Z"];
const VALUES = [-3, -2, -1, 0, 1, 2, 3];
const POINTS = VALUES.flatMap((x) => VALUES.flatMap((y) => VALUES.map((z) => [x, y, z])));

/** An expression with no value is NaN. */
interface Meaning<Value> {
  readonly text: string;
  at(point: readonly number[]): Value;
}

type Table<In, Out> = readonly (readonly [name: string, meaning: (x: In, y: In) => Out])[];

const finite = (value: number): number => (Number.isInteger(value) ? value : Number.NaN);

const OPERATIONS: Table<number, number> = [
  ["+", (x, y) => x + y],
  ["-", (x, y) => x - y],
  ["*", (x, y) => x * y],
  ["//", (x, y) => finite(Math.trunc(x / y))],
  ["div", (x, y) => finite(Math.floor(x / y))],
  ["rem", (x, y) => x % y],
  ["mod", (x, y) => ((x % y) + y) % y],
  ["min", Math.min],
  ["max", Math.max],
];

const COMPARISONS: Table<number, boolean> = [
  ["#=", (x, y) => x === y],
  ["#\\=", (x, y) => x < y || x > y],
  ["#<", (x, y) => x < y],
  ["#>", (x, y) => x > y],
  ["#=<", (x, y) => x <= y],
  ["#>=", (x, y) => x >= y],
];

const CONNECTIVES: Table<boolean, boolean> = [
  ["#/\\", (p, q) => p && q],
  ["#\\/", (p, q) => p || q],
  ["#\\", (p, q) => p !== q],
  ["#==>", (p, q) => !p || q],
  ["#<==>", (p, q) => p === q],
];

function applied<In, Out>(
  dice: Dice,
  table: Table<In, Out>,
  draw: () => Meaning<In>,
): Meaning<Out> {
  const [name, meaning] = dice.pick(table);
  const [left, right] = [draw(), draw()];
  return {
    text: `${name}(${left.text},${right.text})`,
    at: (point) => meaning(left.at(point), right.at(point)),
  };
}

function expression(dice: Dice, depth: number): Meaning<number> {
  if (depth > 0 && dice.chance(0.5))
    return applied(dice, OPERATIONS, () => expression(dice, depth - 1));
  if (depth > 0 && dice.chance(0.15)) {
    const { text, at } = expression(dice, depth - 1);
    return { text: `abs(${text})`, at: (point) => Math.abs(at(point)) };
  }
  if (depth > 0 && dice.chance(0.15)) {
    const [base, exponent] = [expression(dice, 0), expression(dice, 0)];
    return {
      text: `^(${base.text},${exponent.text})`,
      at: (point) => finite(base.at(point) ** exponent.at(point)),
    };
  }
  const [position, value] = [dice.integer(0, 2), dice.pick(VALUES)];
  return dice.chance(0.7)
    ? { text: NAMES[position], at: (point) => point[position] }
    : { text: `${value}`, at: () => value };
}

function formula(dice: Dice, depth: number): Meaning<boolean> {
  return depth > 0 && dice.chance(0.3)
    ? applied(dice, CONNECTIVES, () => formula(dice, depth - 1))
    : applied(dice, COMPARISONS, () => expression(dice, 2));
}

function constraint(dice: Dice): Meaning<boolean> {
  if (dice.chance(0.7)) return formula(dice, 2);
  const parts = dice.some(4, 4, () => expression(dice, 0));
  const [a, b, c, d] = parts.map(({ text }) => text);
  const global = (text: string, holds: (values: number[]) => boolean): Meaning<boolean> => ({
    text,
    at: (point) => holds(parts.map(({ at }) => at(point))),
  });
  const differ = (values: number[]): boolean => new Set(values.slice(1)).size === 3;
  return dice.pick([
    global(`${a} = ${b}`, ([x, y]) => x === y),
    global(`${a} in -2\\/1..2`, ([x]) => [-2, 1, 2].includes(x)),
    global(`all_different([${b},${c},${d}])`, differ),
    global(`all_distinct([${b},${c},${d}])`, differ),
    global(`element(${a},[${b},${c}],${d})`, ([at, x, y, z]) => [x, y][at - 1] === z),
    global(`sum([${a},${b},${c}],#=,${d})`, ([x, y, z, total]) => x + y + z === total),
    global(`tuples_in([[${a},${b}]],[[0,1],[1,1],[2,-1]])`, ([x, y]) =>
      ["0,1", "1,1", "2,-1"].includes(`${x},${y}`),
    ),
  ]);
}

interface Problem {
  readonly goal: string;
  readonly solutions: readonly string[];
}

function problem(dice: Dice): Problem {
  const constraints = dice.some(1, 3, () => constraint(dice));
  const goals = dice.shuffle(["[X,Y,Z] ins -3..3", ...constraints.map(({ text }) => text)]);
  const options = [
    ["leftmost", "ff", "ffc", "min", "max"],
    ["up", "down"],
    ["step", "enum", "bisect", "max(X+Y)"],
  ];
  const solutions = POINTS.filter((point) => constraints.every(({ at }) => at(point)));
  return {
    goal: `${goals.join(", ")}, labeling([${options.map((each) => dice.pick(each))}], [X,Y,Z])`,
    solutions: solutions.map(String).sort(),
  };
}

export const finiteDomains: Theorem = defineTheorem({
  id: "finite-domains",
  claim: "Labelling gives each assignment that satisfies the constraints once, and no other.",
  condition: "three variables from -3 to 3",
  source: "Van Hentenryck, Constraint Satisfaction in Logic Programming",
  semantics: ["sldnf"],
  given: {
    arbitrary: drawn(problem, () => []),
    print: (each: Problem) => JSON.stringify(each),
    parse: (text: string): Problem => JSON.parse(text),
  },
  covers: ["solvable", "unsolvable"],
  check({ goal, solutions }, { budget, cover }) {
    const found = completed(sldnf.answers(PROGRAM, goal, { budget })).map(({ bindings }) =>
      NAMES.map((name) => printTerm(bindings[name])).join(),
    );
    cover(solutions.length > 0 ? "solvable" : "unsolvable");
    same({ labelled: found.sort(), enumerated: [...solutions] });
  },
});
