/** Normal programs over a few integers, with arithmetic and negation inside their recursions. */
import { classify, type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { AS_TEXT } from "@nonmono/testkit/internal";

/** Every argument lies from 0 to this, and `d` holds of them all. */
export const LARGEST = 4;

const DERIVED = [
  { name: "p", arity: 2 },
  { name: "q", arity: 1 },
  { name: "r", arity: 2 },
];
const STORED = { name: "e", arity: 2 };

export const recurrences: Inputs<Program> = {
  ...AS_TEXT,
  arbitrary: drawn(drawProgram, smallerPrograms),
  kinds: (program) => [classify(program).stratified ? "stratified" : "unstratified"],
  covers: ["stratified", "unstratified"],
};

function drawProgram(dice: Dice): Program {
  const value = (): number => dice.integer(0, LARGEST);
  const facts = [
    ...Array.from({ length: LARGEST + 1 }, (_, each) => `d(${each}).`),
    ...dice.some(3, 8, () => `e(${value()},${value()}).`),
    ...dice.some(1, 4, () => {
      const { name, arity } = dice.pick(DERIVED);
      return `${name}(${Array.from({ length: arity }, value)}).`;
    }),
  ];
  const isStratified = dice.chance(0.4);
  const rules = [...DERIVED.keys()].flatMap((level) =>
    dice.some(1, 3, () => drawRule(level, isStratified, dice)),
  );
  const doubts = !isStratified && dice.chance(0.5) ? [drawDoubt(dice)] : [];
  return parse([...facts, ...rules, ...doubts].join("\n"));
}

/** A rule that reads an undefined atom before a negation, which may still make its body false. */
function drawDoubt(dice: Dice): string {
  const [head, negated] = dice.shuffle(["p(X,X)", "q(X)", "r(X,X)"]);
  return `u(X) :- d(X), not u(X). ${head} :- d(X), u(X), not ${negated}.`;
}

/** The body starts with `d(X)`, for the first argument of the head. */
function drawRule(level: number, isStratified: boolean, dice: Dice): string {
  const known = ["X"];
  const old = (): string => (dice.chance(0.15) ? `${dice.integer(0, LARGEST)}` : dice.pick(known));
  const fresh = (): string => {
    known.push(`V${known.length}`);
    return known[known.length - 1];
  };
  const below = (count: number): typeof STORED =>
    dice.pick([STORED, ...DERIVED.slice(0, isStratified ? count : DERIVED.length)]);

  const read = (): string => {
    const { name, arity } = below(level + 1);
    const first = old();
    return arity === 1
      ? `${name}(${first})`
      : `${name}(${first},${dice.chance(0.7) ? fresh() : old()})`;
  };
  const negate = (): string => {
    const { name, arity } = below(level);
    return `not ${name}(${arity === 1 ? old() : [old(), dice.chance(0.25) ? "_" : old()]})`;
  };
  const calculate = (): string => {
    const sum = `${dice.pick(known)}${dice.pick(["+", "-"])}${dice.pick(["1", "2", old()])}`;
    const result = fresh();
    return `${result} = ${sum}, ${result} >= 0, ${result} <= ${LARGEST}`;
  };
  const compare = (): string => `${dice.pick(known)} ${dice.pick(["<", ">=", "!="])} ${old()}`;

  const body = dice.some(1, 4, () =>
    dice.pick([read, read, negate, negate, calculate, calculate, compare])(),
  );
  const { name, arity } = DERIVED[level];
  return `${name}(${arity === 1 ? "X" : ["X", old()]}) :- d(X), ${body.join(", ")}.`;
}
