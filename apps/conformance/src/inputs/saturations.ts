/** Programs that guess, and saturate a second guess. Most of their candidates are not minimal. */
import { type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { AS_TEXT } from "@nonmono/testkit/internal";

export const saturations: Inputs<Program> = {
  ...AS_TEXT,
  arbitrary: drawn(drawSaturation, smallerPrograms),
};

function drawSaturation(dice: Dice): Program {
  const inner = ["t(1)", "f(1)", "t(2)", "f(2)"];
  const outer = (): string => dice.pick(["x", "y", "z", "not x", "not y", "not z"]);
  const body = (): string => [outer(), ...dice.some(1, 2, () => dice.pick(inner))].join(", ");
  const rules = [
    "{ x; y; z }. t(1) | f(1). t(2) | f(2).",
    ...inner.map((atom) => `${atom} :- full.`),
    ...dice.some(3, 8, () => `full :- ${body()}.`),
    ...dice.some(0, 1, () => `:- not full, ${outer()}.`),
    // A saturated candidate comes first, so that what is learnt from it meets the other models.
    `#heuristic ${dice.pick(inner)}. [2,true] #heuristic full. [1,true]`,
  ];
  return parse(rules.join("\n"));
}
