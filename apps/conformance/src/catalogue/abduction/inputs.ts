/** Abductive programs that are to explain the atom `goal`. */
import { type Program, parse, printProgram } from "@nonmono/syntax";
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";
import { withoutOne } from "../argumentation/inputs.js";

export interface Shape {
  /** What a constraint holds: only abducible literals, at least one, or anything. */
  readonly constraints: "abducibles" | "some-abducible" | "any";
  /** Whether an atom may depend positively on itself, where the procedures loop. */
  readonly loops: boolean;
  /** Whether some have variables, over `d(1). d(2).` */
  readonly variables: boolean;
}

export const GOAL = "goal";

const DEFINED = [GOAL, "p", "q", "r"];

export function abductivePrograms(shape: Shape): Inputs<Program> {
  const print = (program: Program): string => printProgram(program).trimEnd();
  const smaller = (program: Program): Program[] => {
    const lines = print(program).split("\n");
    const kept = lines.filter((line) => !line.includes(":-"));
    const rules = lines.filter((line) => line.includes(":-"));
    return withoutOne(rules).map((fewer) => parse([...kept, ...fewer].join("\n")));
  };
  return { arbitrary: drawn((dice) => parse(draw(shape, dice)), smaller), print, parse };
}

function draw({ constraints, loops, variables }: Shape, dice: Dice): string {
  const isLifted = variables && dice.chance(0.4);
  const abducibles = isLifted ? ["a", "b"] : ["a", "b", "c"].slice(0, variables ? 3 : 2);
  const atom = (name: string): string =>
    isLifted && name !== GOAL ? `${name}(${dice.pick(["X", "X", "X", "Y", "1", "2"])})` : name;

  const signed = (name: string, chance: number): string =>
    `${dice.chance(chance) ? "not " : ""}${atom(name)}`;
  const abducible = (): string => signed(dice.pick(abducibles), 0.3);
  const literal = (above: number): string => {
    if (dice.chance(0.4)) return abducible();
    const at = dice.integer(1, DEFINED.length - 1);
    return signed(DEFINED[at], loops || at > above ? 0.5 : 1);
  };
  const rule = (head: string, body: readonly string[]): string => {
    const used = ["X", "Y"].filter((name) => [head, ...body].join().includes(name));
    const test = used.length === 2 && dice.chance(0.5) ? [dice.pick(["X != Y", "X < Y"])] : [];
    return `${head} :- ${[...used.map((name) => `d(${name})`), ...test, ...body].join(", ")}.`;
  };

  const heads = [
    ...dice.some(dice.chance(0.8) ? 2 : 1, 3, () => 0),
    ...dice.some(2, 5, () => dice.integer(1, 3)),
  ];
  const rules = heads.map((at) =>
    rule(
      atom(DEFINED[at]),
      dice.some(1, 2, () => literal(at)),
    ),
  );
  // Rival causes make several minimal explanations.
  if (dice.chance(0.25)) rules.push(rule(GOAL, [atom("a")]), rule(GOAL, [atom("b")]));
  // An even loop gives one set of abducibles several models.
  if (dice.chance(0.25)) {
    const [first, second] = [atom("q"), atom("r")];
    rules.push(rule(first, [`not ${second}`]), rule(second, [`not ${first}`]));
  }
  const denials = dice.some(0, 2, () => {
    const first = constraints === "any" ? literal(0) : abducible();
    const more = dice.chance(0.8) ? 1 : 0;
    const others = dice.some(
      more,
      more,
      constraints === "abducibles" ? abducible : () => literal(0),
    );
    return rule("", dice.shuffle([first, ...others]));
  });

  const declarations = abducibles.map((name) =>
    isLifted
      ? dice.pick([
          `#abducible ${name}/1.`,
          `#abducible ${name}(X) : d(X).`,
          `#abducible ${name}(1).`,
        ])
      : `#abducible ${name}/0.`,
  );
  return [...declarations, isLifted ? "d(1). d(2)." : "", ...rules, ...denials].join("\n");
}
