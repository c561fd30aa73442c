/**
 * Ground normal programs in which each positive loop loses its way in only once the loop before it
 * is found unfounded. Idle rules tie all into one component, which a grounder cannot take apart.
 *
 *     l0 :- m0.  m0 :- l0.  l0 :- not t.      l1 :- m1.  m1 :- l1.  l1 :- not t0.  t0 :- not m0.
 */
import { type Program, parse } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs, smallerPrograms } from "@nonmono/testkit";
import { AS_TEXT } from "@nonmono/testkit/internal";

export const cascades: Inputs<Program> = {
  ...AS_TEXT,
  arbitrary: drawn(drawCascade, smallerPrograms),
};

function drawCascade(dice: Dice): Program {
  const last = dice.integer(1, 3);
  // `z` is false and `t` true, but only once their whole component is ground.
  const rules = [`z :- z, t${last}.`, `y :- y, t${last}.`, "t :- not z.", "u :- not u."];
  const atoms = ["z", "y", "t", "u"];
  const literal = (): string => `${dice.pick(["", "not "])}${dice.pick(atoms)}`;

  let obstacles = ["not t", "not t", "z", "y"];
  for (let layer = 0; layer <= last; layer++) {
    const loop = ["l", "m", "n"].slice(0, dice.integer(2, 3)).map((name) => name + layer);
    const entry = (): string[] =>
      dice.chance(0.2)
        ? [literal()]
        : [
            dice.pick(obstacles),
            ...dice.some(0, 1, () => (dice.chance(0.5) ? literal() : "not t")),
          ];
    const top = `t${layer}`;
    rules.push(
      ...loop.map((atom, at) => `${atom} :- ${loop.at(at - 1)}.`),
      ...dice.some(1, 2, () => `${dice.pick(loop)} :- ${entry().join(", ")}.`),
      `${top} :- not ${dice.pick(loop)}.`,
    );
    atoms.push(...loop, top);
    obstacles = [`not ${top}`, `not ${top}`, `not ${top}`, dice.pick(loop)];
  }

  const noise = dice.some(
    0,
    3,
    () => `${dice.pick(atoms.slice(4))} :- ${dice.some(2, 3, literal).join(", ")}.`,
  );
  // Where the last loop is unfounded, this rule has a false literal beside an open one.
  const choice = dice.chance(0.5) ? ["v :- not w.", "w :- not v.", `w :- v, not t${last}.`] : [];
  const hasOddLoop = dice.chance(0.5);
  return parse(
    dice
      .shuffle([...rules, ...noise, ...choice])
      .filter((rule) => hasOddLoop || !rule.startsWith("u "))
      .join("\n"),
  );
}
