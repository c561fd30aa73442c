/** Ground programs of the kinds that real solvers have got wrong. */
import { type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { AS_TEXT } from "@nonmono/testkit/internal";

function programsOf(draw: (dice: Dice) => readonly string[]): Inputs<Program> {
  const drawProgram = (dice: Dice): Program => parse(dice.shuffle(draw(dice)).join("\n"));
  return { ...AS_TEXT, arbitrary: drawn(drawProgram, smallerPrograms) };
}

/** Conditional heads, conditional literals and aggregates over few atoms, so that they read their own heads. */
export const recursiveConditions: Inputs<Program> = programsOf((dice) => {
  const atoms = ["a", "b", "c", "d"].slice(0, dice.integer(2, 4));
  const atom = (): string => dice.pick(atoms);
  const literal = (): string => dice.pick(["", "", "", "", "not "]) + atom();
  const conditional = (): string => `${atom()} : ${dice.some(1, 2, literal).join(", ")}`;
  const aggregate = (): string => {
    const elements = dice.some(
      1,
      3,
      () => `${dice.pick([1, 1, 2, -1])},${dice.integer(1, 2)} : ${literal()}`,
    );
    const name = dice.pick(["#sum", "#sum", "#count", "#min", "#max"]);
    return `${name} { ${elements.join("; ")} } ${dice.pick(["!=", "=", ">=", "<"])} ${dice.integer(0, 2)}`;
  };
  const goal = (): string => dice.pick([literal, literal, conditional, aggregate])();
  const disjunction = (): string =>
    [conditional(), ...dice.some(0, 1, dice.pick([atom, conditional]))].join("; ");
  const rule = (head: string, least: number): string => {
    const body = dice.some(least, 2, goal);
    return body.length > 0 ? `${head} :- ${body.join("; ")}.` : `${head}.`;
  };
  return [
    ...dice.some(0, 1, () => `${atom()}.`),
    ...dice.some(0, 2, () => `{ ${atom()} }.`),
    ...dice.some(1, 2, () => rule(disjunction(), 0)),
    ...dice.some(1, 3, () => rule(atom(), 1)),
  ];
});

/**
 * Normal programs in one dense component. Tabling must delay their negations, and later simplify the
 * delays away, which may leave an answer with nothing but a positive loop.
 */
export const delays: Inputs<Program> = programsOf((dice) => {
  const atoms = [..."pqrstuv"].slice(0, dice.integer(4, 7));
  const atom = (): string => dice.pick(atoms);
  const literal = (): string => dice.pick(["", "not "]) + atom();
  const [first, second, third] = dice.shuffle(atoms);
  return [
    // A loop with a way in, and a rule that waits for a negation only to fail on itself.
    ...(dice.chance(0.6) ? [`${first} :- ${second}.`, `${second} :- ${first}.`] : []),
    ...(dice.chance(0.6) ? [`${third} :- not ${atom()}, ${third}.`] : []),
    ...dice.some(1, 3, () => `${atom()} :- not ${atom()}.`),
    ...dice.some(2, atoms.length, () => `${atom()} :- ${dice.some(1, 3, literal).join(", ")}.`),
  ];
});

/** Normal programs of some thirty atoms, most with several rules, so that an atom's source changes often. */
export const thickets: Inputs<Program> = programsOf((dice) => {
  const count = dice.integer(15, 35);
  const near = (at: number): string => `a${(at + count + dice.integer(-4, 3)) % count}`;
  const literal = (at: number): string => (dice.chance(0.3) ? "not " : "") + near(at);
  // The grounder cannot see that `z` is false, and so leaves all to the engine.
  const rules = [
    "z :- z, a0.",
    "z :- y, not a1.",
    "y :- z.",
    "y :- not t.",
    "t :- not w.",
    "w :- w, a2.",
  ];
  for (let at = 0; at < count; at++) {
    rules.push(
      ...dice.some(1, 4, () => `a${at} :- ${dice.some(1, 3, () => literal(at)).join(", ")}.`),
    );
    if (dice.chance(0.3)) rules.push(`a${at} :- ${dice.pick(["z", "not z", "not t"])}.`);
  }
  return rules;
});
