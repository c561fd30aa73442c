/** Programs that bring the rules into play which random ones seldom reach. */
import { parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";
import { type Question, questions } from "../top-down/questions.js";

/** One clause leads to the next through a local variable, which looks like a case for the U rule until the chain ends. */
function chain(dice: Dice): string[] {
  const names = [..."pqrst"].slice(0, dice.integer(3, 5));
  const rules = names.slice(1).map((callee, at) => {
    const call = `${callee}(${dice.pick(["X,Z", "Z,X", "Y,Z", "Z,Y", "Y,X"])})`;
    return `${names[at]}(X,Y) :- ${call}${dice.pick(["", "", `, ${callee}(Z,Y)`])}.`;
  });
  const end = dice.pick([
    "(a,b).",
    "(X,X).",
    "(X,a).",
    "(X,Y).",
    `(X,Y) :- ${dice.pick(names)}(Y,X).`,
  ]);
  return [...rules, `${names.at(-1)}${end}`];
}

/** So many long clauses that their bodies get names before they are negated. */
function wide(dice: Dice): string[] {
  const literal = (): string => `${dice.pick(["", "not "])}${dice.pick([..."qrst"])}(X)`;
  return [
    ...dice.some(5, 6, () => `p(X) :- ${dice.some(3, 3, literal).join(", ")}.`),
    ...[..."qrst"].map((name) => `${name}(${dice.pick(["a", "b"])}).`),
  ];
}

export const rareShapes: Inputs<Question> = {
  ...questions({}),
  arbitrary: drawn((dice) => ({
    program: parse(dice.pick([chain, chain, wide])(dice).join("\n")),
    goals: [],
  })),
};
