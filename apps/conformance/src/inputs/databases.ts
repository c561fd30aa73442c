/** Stratified programs whose weight lies in their joins: more rows, more variables, real recursion. */
import { classify, type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { AS_TEXT } from "@nonmono/testkit/internal";

interface Predicate {
  readonly name: string;
  readonly arity: number;
}

const VALUES = ["0", "1", "2", "3", "4", "-1", "k", '"s"', "f(1)", "f(k)", "(1,2)"];
const ODD_VALUES = ["#inf", "#sup", "()", "j", "-k", "-f(1)", '"r"', '""', "a(1,1)", "g(0)"];
const BASE: readonly Predicate[] = [
  { name: "e", arity: 2 },
  { name: "e", arity: 2 },
  { name: "n", arity: 1 },
];

export const databases: Inputs<Program> = {
  ...AS_TEXT,
  arbitrary: drawn(drawDatabase, smallerPrograms),
  kinds: (program) => (classify(program).tight ? [] : ["recursion"]),
  covers: ["recursion"],
};

function drawDatabase(dice: Dice): Program {
  const values = [...VALUES.slice(0, dice.integer(3, 5)), dice.pick(VALUES)];
  const facts = [
    ...values
      .slice(1)
      .flatMap((value, at) => (dice.chance(0.85) ? [`e(${values[at]},${value}).`] : [])),
    ...dice.some(0, 2, () => `e(${dice.pick(values)},${dice.pick(values)}).`),
    ...dice.some(1, 2, () => `n(${dice.pick(values)}).`),
  ];

  const rules: string[] = [];
  if (dice.chance(0.25)) {
    facts.push(...dice.some(3, 6, () => `v(${dice.pick([...VALUES.slice(4), ...ODD_VALUES])}).`));
    rules.push("before(X,Y) :- v(X), v(Y), X < Y.");
  }

  const lower = [...BASE];
  const isDeep = dice.chance(0.4);
  if (isDeep) {
    rules.push(...deepRecursion(dice));
    lower.push({ name: "p", arity: 2 }, { name: "q", arity: 2 });
  }
  for (const names of isDeep ? [["r"]] : [["p", "q"], ["r"]]) {
    const own = names.map((name) => ({ name, arity: dice.pick([1, 2, 2]) }));
    for (const head of own) {
      rules.push(ruleFor(head, lower, lower, values, dice));
      rules.push(
        ...dice.some(0, 2, () => ruleFor(head, [...own, ...own, ...lower], lower, values, dice)),
      );
    }
    lower.push(...own, ...own);
  }
  return parse([...facts, ...dice.shuffle(rules)].join("\n"));
}

/** Two relations that feed each other, so that a join's rows arrive in different rounds. */
function deepRecursion(dice: Dice): string[] {
  const edge = (names: readonly string[], from: string, to: string): string =>
    `${dice.pick(names)}(${dice.chance(0.85) ? [from, to] : [to, from]})`;
  const composition = (head: string): string =>
    `${head}(X,Z) :- ${edge(["p", "q"], "X", "Y")}, ${edge(["p", "q", "p", "q", "e"], "Y", "Z")}.`;
  const seed = dice.pick(["e(X,Y)", "e(X,Y)", "e(X,Y), n(X)"]);
  const link = dice.pick(["p(X,Y)", "p(Y,X)", "p(X,Z), e(Z,Y)"]);
  return [
    `p(X,Y) :- ${seed}.`,
    `q(X,Y) :- ${link}.`,
    composition("p"),
    ...dice.some(0, 1, () => composition("q")),
  ];
}

/** Positive goals read `readable`, and negations and aggregates only `lower`. */
function ruleFor(
  head: Predicate,
  readable: readonly Predicate[],
  lower: readonly Predicate[],
  values: readonly string[],
  dice: Dice,
): string {
  const atom = ({ name, arity }: Predicate, argument: () => string): string =>
    `${name}(${dice.some(arity, arity, argument)})`;
  const bound: string[] = [];
  const body: string[] = [];

  // Mostly a chain, in which each goal starts where the one before has ended.
  for (let goals = dice.pick([1, 2, 2, 3]); goals > 0; goals--) {
    let link = bound.at(-1);
    const argument = (): string => {
      const previous = link;
      link = undefined;
      if (previous && dice.chance(0.8)) return previous;
      if (bound.length > 0 && dice.chance(0.2))
        return dice.pick([...bound, ...bound, "_", dice.pick(values)]);
      bound.push(`X${bound.length}`);
      return dice.chance(0.03) ? `f(${bound.at(-1)})` : `${bound.at(-1)}`;
    };
    body.push(atom(dice.pick(readable), argument));
  }

  const known = (): string => dice.pick(bound);
  if (dice.chance(0.2))
    body.push(`not ${atom(dice.pick(lower), () => (dice.chance(0.8) ? known() : "_"))}`);
  if (dice.chance(0.2))
    body.push(
      `${known()} ${dice.pick(["!=", "<", "<=", ">", ">="])} ${dice.pick([known(), ...values])}`,
    );
  if (dice.chance(0.15)) {
    body.push(
      `V = (${known()} ${dice.pick(["+", "-", "*", "/", "\\"])} ${dice.pick([known(), "1", "2"])}) \\ 4`,
    );
    bound.push("V");
  } else if (dice.chance(0.18)) {
    const condition = dice.pick([
      `e(${known()},L)`,
      "e(L,M)",
      "e(M,L), not n(M)",
      atom(dice.pick(lower), () => "L"),
    ]);
    const tuple = condition.includes("M") && dice.chance(0.5) ? "L,M" : "L";
    body.push(
      `V = ${dice.pick(["#count", "#sum", "#sum+", "#min", "#max"])} { ${tuple} : ${condition} }`,
    );
    bound.push("V");
  }

  const ends = [bound[0], bound[bound.length - 1]].slice(-head.arity);
  return `${atom(head, () => (dice.chance(0.85) ? ends.shift() : undefined) ?? known())} :- ${dice.shuffle(body).join("; ")}.`;
}
