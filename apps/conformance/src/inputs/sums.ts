/** Programs that compare one sum with many bounds, and forbid some of its values under a body. */
import { type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { AS_TEXT } from "@nonmono/testkit/internal";

export const sums: Inputs<Program> = { ...AS_TEXT, arbitrary: drawn(drawSums, smallerPrograms) };

const COMPARATORS = ["<", "<=", "=", "!=", ">=", ">"];

function drawSums(dice: Dice): Program {
  const terms = ["a", "b", "c", "d", "e"].slice(0, dice.integer(3, 5));
  const signed = (atom: string): string => (dice.chance(0.25) ? `not ${atom}` : atom);
  const elements = terms.map(
    (atom) => `${dice.pick([-2, 1, 1, 2, 3, 4])},${atom} : ${signed(atom)}`,
  );
  const comparison = (): string =>
    `#sum { ${elements.join("; ")} } ${dice.pick(COMPARATORS)} ${dice.integer(0, 6)}`;
  const flags = ["p", "q", "r", "s", "t"];
  const body = (): string[] => dice.some(1, 2, () => signed(dice.pick([...terms, ...flags, "x"])));
  const rules = [
    `{ ${terms.join("; ")}; x }.`,
    ...flags.map((flag) => `${flag} :- ${comparison()}.`),
    ...dice.some(0, 2, () => `:- ${[...body(), signed(comparison())].join(", ")}.`),
    ...dice.some(0, 2, () => `:- ${signed(dice.pick(flags))}, ${dice.pick(["x", "#true"])}.`),
  ];
  return parse(rules.join("\n"));
}
