/** Small frameworks of each kind. They print as JSON, which the library takes as it is. */
import type {
  AbstractFramework,
  AssumptionFramework,
  ConstrainedFramework,
  InferenceRule,
} from "@nonmono/argumentation";
import { type Dice, drawn, type Inputs } from "@nonmono/testkit";

export function withoutOne<Item>(items: readonly Item[]): Item[][] {
  return items.map((_, at) => items.toSpliced(at, 1));
}

function inputsOf<Input>(
  draw: (dice: Dice) => Input,
  smaller: (input: Input) => Iterable<Input>,
): Inputs<Input> {
  return { arbitrary: drawn(draw, smaller), print: (input) => JSON.stringify(input) };
}

/** Mutual attacks make choices, and odd cycles set the semantics apart. */
export const abstractFrameworks: Inputs<AbstractFramework> = inputsOf<AbstractFramework>(
  (dice) => {
    const names = [..."abcdefg"].slice(0, dice.integer(3, 7));
    const attacks = dice.some(3, names.length + 2, (): [string, string][] => {
      const [x, y, z] = dice.shuffle(names);
      return dice.pick<[string, string][]>([
        [[x, y]],
        [[x, y]],
        [[x, y]],
        [
          [x, y],
          [y, x],
        ],
        [
          [x, y],
          [y, x],
        ],
        [
          [x, y],
          [y, x],
          [y, z],
          [z, z],
        ],
        [
          [x, x],
          [x, y],
        ],
        [
          [x, y],
          [y, x],
          [y, y],
        ],
        [
          [x, y],
          [y, z],
          [z, x],
        ],
      ]);
    });
    const figure = dice.chance(0.4) ? drawFigure(dice, names) : [];
    const others = figure.length > 0 ? attacks.slice(0, 2) : attacks;
    return { kind: "abstract", arguments: names, attacks: [...figure, ...others.flat()] };
  },
  (framework) => withoutOne(framework.attacks).map((attacks) => ({ ...framework, attacks })),
);

/** Shapes that small random graphs seldom have. */
function drawFigure(dice: Dice, names: readonly string[]): [string, string][] {
  const cycle = (...members: string[]): [string, string][] =>
    members.map((name, at) => [name, members[(at + 1) % members.length]]);
  const [a, b, c, d, e] = dice.shuffle(names);
  // An odd cycle that only one side of a choice breaks.
  if (e && dice.chance(0.6)) return [...cycle(a, b), [b, c], ...cycle(c, d, e)];
  // In a cycle of four, no argument defends itself.
  return d ? cycle(a, b, c, d) : [];
}

const SENTENCES = [..."pqrst"];

function drawRules(
  dice: Dice,
  heads: readonly string[],
  assumed: readonly string[],
): InferenceRule[] {
  return dice.some(3, 9, () => ({
    head: dice.pick(heads),
    body: dice.some(dice.chance(0.05) ? 0 : 1, 2, () =>
      dice.pick(dice.chance(0.7) ? assumed : SENTENCES),
    ),
  }));
}

/** Flat, with cycles among the rules, and any number of contraries for an assumption. */
export const assumptionFrameworks: Inputs<AssumptionFramework> = inputsOf<AssumptionFramework>(
  (dice) => {
    const assumptions = [..."abcdef"].slice(0, dice.integer(3, 6));
    const contraries = assumptions.flatMap((assumption) =>
      dice
        .some(dice.chance(0.1) ? 0 : 1, 2, () =>
          dice.pick(dice.chance(0.7) ? SENTENCES : assumptions),
        )
        .map((contrary) => [assumption, contrary] as const),
    );
    const [x, y] = dice.shuffle(assumptions);
    if (dice.chance(0.7)) contraries.push([x, y], [y, x]);
    const rules = drawRules(dice, SENTENCES, assumptions);
    return { kind: "assumption-based", assumptions, rules, contraries, sentences: SENTENCES };
  },
  (framework) => [
    ...withoutOne(framework.rules).map((rules) => ({ ...framework, rules })),
    ...withoutOne(framework.contraries).map((contraries) => ({ ...framework, contraries })),
  ],
);

/** In most, an assumption heads a rule or a derived sentence is retractible. */
export const constrainedFrameworks: Inputs<ConstrainedFramework> = inputsOf<ConstrainedFramework>(
  (dice) => {
    const assumptions = [..."abcde"].slice(0, dice.integer(3, 5));
    const all = [...assumptions, ...SENTENCES];
    const retractibles = dice.chance(0.7) ? all : assumptions;
    const constraints = dice.some(2, 6, () => {
      const retractible = dice.shuffle(retractibles).slice(0, dice.integer(1, 2));
      const others = dice.some(2 - retractible.length, 1, () => dice.pick(all));
      return { retractible, others };
    });
    const rules = drawRules(dice, dice.chance(0.3) ? all : SENTENCES, assumptions);
    return { kind: "constrained", assumptions, rules, constraints };
  },
  (framework) => [
    ...withoutOne(framework.rules).map((rules) => ({ ...framework, rules })),
    ...withoutOne(framework.constraints).map((constraints) => ({ ...framework, constraints })),
  ],
);
