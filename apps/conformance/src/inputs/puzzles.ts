/** Ground programs near the edge of having a model, on which a solver meets conflicts. */
import { type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { AS_TEXT } from "@nonmono/testkit/internal";

export const puzzles: Inputs<Program> = {
  ...AS_TEXT,
  arbitrary: drawn((dice) => drawPuzzle(dice, true), smallerPrograms),
  within(features) {
    const needed = ["choice", "disjunction", "unstratified-aggregate", "objective"] as const;
    if (needed.every((each) => features.includes(each))) return puzzles;
    return { ...AS_TEXT, arbitrary: drawn((dice) => drawPuzzle(dice, false), smallerPrograms) };
  },
};

function drawPuzzle(dice: Dice, isRich: boolean): Program {
  const named = (prefix: string, count: number): string[] =>
    Array.from({ length: count }, (_, at) => prefix + at);
  const free = named("x", dice.integer(5, 8));
  const derived = named("r", dice.integer(3, 6));
  const literals = (atoms: readonly string[], count: number): string[] =>
    dice
      .shuffle(atoms)
      .slice(0, count)
      .map((atom) => (dice.chance(0.5) ? atom : `not ${atom}`));
  const weighted = (items: readonly string[]): string =>
    `#sum { ${items.map((item, at) => `${dice.integer(1, 3)},${at} : ${item}`).join("; ")} }`;

  const guesses = isRich
    ? [`{ ${free.join("; ")} }.`]
    : free.flatMap((atom) => [`${atom} :- not no_${atom}.`, `no_${atom} :- not ${atom}.`]);

  // Reachability along edges that the guess switches on and off.
  const hasSums = isRich && dice.chance(0.4);
  const hasDisjunctions = isRich && dice.chance(0.35);
  const edge = (from: readonly string[]): string => {
    const heads = dice.shuffle(derived).slice(0, hasDisjunctions && dice.chance(0.3) ? 2 : 1);
    const body = [
      ...from,
      ...literals(free, from.length > 0 ? dice.integer(0, 1) : dice.integer(1, 2)),
    ];
    const sum = `${weighted([...body, dice.pick(derived), ...literals(free, 1), ...dice.some(0, 1, () => "late")])} >= ${dice.integer(2, 5)}`;
    return `${heads.join(" | ")} :- ${hasSums && dice.chance(0.3) ? sum : body.join(", ")}.`;
  };
  // A grounder learns that `late` is true only after it has written the sums that read it.
  const late = hasSums ? ["late :- not never.", `never :- never, ${derived.join(", ")}.`] : [];
  const edges = [
    ...late,
    ...dice.some(1, 3, () => edge([])),
    ...dice.some(derived.length, 3 * derived.length, () =>
      edge(dice.shuffle(derived).slice(0, dice.pick([1, 1, 1, 2]))),
    ),
  ];

  const all = [...free, ...free, ...derived];
  const constraints = [
    ...dice.some(0, 2, () => `:- not ${dice.pick(derived)}.`),
    ...dice.some(
      free.length,
      4 * free.length,
      () => `:- ${literals(all, dice.pick([3, 3, 4])).join(", ")}.`,
    ),
    ...dice.some(
      0,
      hasSums ? 2 : 0,
      () => `:- ${weighted(literals(all, 6))} >= ${dice.integer(6, 10)}.`,
    ),
  ];
  const costs =
    isRich && dice.chance(0.3)
      ? literals(all, 9).map(
          (literal, at) => `:~ ${literal}. [${dice.integer(1, 4)}@${dice.pick([0, 0, 1])},${at}]`,
        )
      : [];
  return parse([...guesses, ...edges, ...constraints, ...costs].join("\n"));
}
