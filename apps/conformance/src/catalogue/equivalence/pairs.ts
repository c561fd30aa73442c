/** Pairs of programs that are nearly the same, as two unrelated ones would always differ. */
import { createProgram, type Program, parse, printProgram } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { Encoder } from "@nonmono/testkit/internal";

export type Pair = readonly [Program, Program];

const DIVIDER = "% and";
const ATOMS = ["a", "b", "c", "e", "g"];

function pairsOf(draw: (dice: Dice) => readonly (readonly string[])[]): Inputs<Pair> {
  const read = (texts: readonly string[]): Pair => [parse(texts[0]), parse(texts[1])];
  return {
    arbitrary: drawn(
      (dice) => read(dice.shuffle(draw(dice)).map((lines) => lines.join("\n"))),
      function* ([one, other]): Generator<Pair> {
        for (const smaller of smallerRules(one)) yield [smaller, other];
        for (const smaller of smallerRules(other)) yield [one, smaller];
      },
    ),
    print: (pair) => pair.map(printProgram).join(`${DIVIDER}\n`).trimEnd(),
    parse: (text) => read(text.split(DIVIDER)),
  };
}

/** The declarations and `#show` stay. */
function* smallerRules({ statements }: Program): Generator<Program> {
  const others = statements.filter(({ kind }) => kind !== "rule");
  const rules = statements.filter(({ kind }) => kind === "rule");
  for (const smaller of smallerPrograms(createProgram(rules))) {
    yield createProgram([...others, ...smaller.statements]);
  }
}

function plainRules(dice: Dice): string[] {
  const literal = (): string => `${dice.pick(["", "", "not "])}${dice.pick(ATOMS)}`;
  return dice.some(1, 5, () => {
    const head = dice.some(dice.chance(0.1) ? 0 : 1, 2, () => dice.pick(ATOMS));
    const body = dice.some(head.length === 0 ? 1 : 0, 2, literal);
    return `${head.join(" | ")}${body.length > 0 ? ` :- ${body.join(", ")}` : ""}.`;
  });
}

/** Two ways to say much the same, over the atoms `x`, `y` and `z`. */
const STRONG = [
  ["{ x } :- y.", "x :- y, not not x."],
  ["x | y. :- x, y.", "x :- not y. y :- not x. :- x, y."],
  ["x :- 1 { y; z }.", "x :- y. x :- z."],
  ["x :- y. x :- y, not z.", "x :- y. z :- z."],
  ["x :- y : z.", "x :- #sum { 1,1 : y; -1,2 : z } >= 0."],
];
const UNIFORM = [
  ["x | y.", "x :- not y. y :- not x."],
  ["x :- y. x :- not y.", "x."],
  ["x :- #sum { 1,1 : y; -1,2 : z } >= 0.", "x :- y. x :- not z."],
];
const ORDINARY = [
  ["x :- not h.", "x."],
  ["x :- h.", "y :- h."],
  ["x :- y, not not y.", "x :- not not y."],
];

function variants(dice: Dice): string[][] {
  const common = (): string[] => (dice.chance(0.5) ? plainRules(dice) : encoded(dice));
  const [x, y, z] = dice.shuffle(ATOMS);
  const shared = common();
  if (dice.chance(0.25)) return [shared, [...shared.slice(dice.integer(0, 1)), common()[0]]];
  const ways = dice.pick(dice.pick([STRONG, UNIFORM, UNIFORM, ORDINARY]));
  const rest = shared.slice(0, dice.integer(0, 4));
  return ways.map((text) =>
    dice.shuffle([...rest, text.replace(/\b[xyz]\b/g, (name) => ({ x, y, z })[name] ?? name)]),
  );
}

function encoded(dice: Dice): string[] {
  return new Encoder(dice, false).rules();
}

/** Ground programs in the language of clingo, which show all their atoms. */
export const groundPairs: Inputs<Pair> = pairsOf(variants);

/** The same with some atoms hidden, and at times renamed in one program. */
export const hidingPairs: Inputs<Pair> = pairsOf((dice) => {
  const [one, other] = variants(dice);
  const [u, v, ...visible] = dice.shuffle(ATOMS);
  const shows = visible.slice(0, dice.integer(1, 3)).map((atom) => `#show ${atom}/0.`);
  if (dice.chance(0.3)) shows.push(`#show both : ${visible[0]}, not ${visible[2]}.`);
  const names = dice.pick([{}, { [u]: v, [v]: u }, { [u]: "m", [v]: "n" }]);
  const renamed = other.map((rule) => rule.replace(/\b[a-g]\b/g, (name) => names[name] ?? name));
  return [one, renamed].map((rules) => [...rules, ...shows]);
});

/** Programs with variables over the inputs `e/1` and `on/0`, and the output `p/1`. */
export const declaringPairs: Inputs<Pair> = pairsOf((dice) => {
  const literal = (): string =>
    dice.pick(["", "not "]) + dice.pick(["p(X)", "q(X)", "q(X)", "on", "e(a)", "X = a", "q(_)"]);
  const rule = (): string => {
    const head = dice.pick(["p(X)", "p(X)", "q(X)", "{ q(X) }", "p(X) | q(X)", ""]);
    const more = dice.pick([[], [], ["e(Y)", "X != Y"], ["#count { Y : q(Y) } >= 2"]]);
    return `${head} :- ${["e(X)", ...dice.some(0, 2, literal), ...more].join(", ")}.`;
  };
  const rules = dice.some(2, 4, rule);
  const changed = [...rules.slice(dice.integer(0, 1)), ...dice.some(0, 1, rule)];
  const declarations = ["%! input e(x: symbol).", "%! input on().", "%! output p(x: symbol)."];
  return [rules, changed].map((each) => [...declarations, ...each]);
});
