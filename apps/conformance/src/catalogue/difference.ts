import { difference } from "@nonmono/difference";
import { openSession, stable } from "@nonmono/stable";
import { parse } from "@nonmono/syntax";
import { completed, type Dice, defineTheorem, drawn, same, type Theorem } from "@nonmono/testkit";

const VARIABLES = ["x", "y", "z"];
const RANGE = 3;

/** `left - right relation bound`, as the head of a rule or in the body of one for `holds(index)`. */
interface Constraint {
  readonly left: string;
  readonly right: string;
  readonly relation: string;
  readonly bound: number;
  readonly isHead: boolean;
  readonly condition: string;
}

function constraints(dice: Dice): readonly Constraint[] {
  const sides = [...VARIABLES, "0"];
  return dice.some(1, 6, () => ({
    left: dice.pick(sides),
    right: dice.pick(sides),
    relation: dice.pick(["<=", "<=", "<=", "<=", "<", ">=", ">", "=", "!="]),
    bound: dice.integer(-3, 3),
    isHead: dice.chance(0.75),
    condition: dice.pick(["#true", "a", "b", "c", "not a", "not b", "a, c", "holds(0)"]),
  }));
}

function withDifferences(all: readonly Constraint[]): string {
  const rules = all.map(({ left, right, relation, bound, isHead, condition }, index) => {
    const limit = index % 2 === 0 ? bound : `${bound - 2} + 2`;
    const atom = `&diff { ${left} - ${right} } ${relation} ${limit}`;
    return isHead ? `${atom} :- ${condition}.` : `holds(${index}) :- ${atom}, ${condition}.`;
  });
  const ranges = VARIABLES.map(
    (name) => `&diff { 0 - ${name} } <= 0. &diff { ${name} - 0 } <= ${RANGE}.`,
  );
  return ["{ a; b; c }.", ...ranges, ...rules].join("\n");
}

/** `from(V,K)` says that `V` is at least `K`. */
function orderEncoding(all: readonly Constraint[]): string {
  const rules = all.map(({ left, right, relation, bound, isHead, condition }, index) => {
    const values = `${condition}, value(${left},L), value(${right},R)`;
    const test = `L - R ${relation} ${bound}`;
    return isHead ? `:- ${values}, not ${test}.` : `holds(${index}) :- ${values}, ${test}.`;
  });
  return `{ a; b; c }. value(0,0).
    from((${VARIABLES.join(";")}),0).
    { from(V,K+1) } :- from(V,K), K < ${RANGE}.
    value(V,K) :- from(V,K), not from(V,K+1).
    ${rules.join("\n")}
    #show a/0. #show b/0. #show c/0. #show holds/1.`;
}

const agreement = defineTheorem({
  id: "difference-order",
  claim:
    "Difference constraints have the models of their order encoding, with the least solution as values, and the same least value of a variable.",
  condition: "three variables from 0 to 3, with all relations, in heads and in bodies",
  source: "Tamura, Taga, Kitagawa and Banbara, Compiling Finite Linear CSP into SAT",
  given: {
    arbitrary: drawn(constraints, (all) => all.map((_, index) => all.toSpliced(index, 1))),
    print: withDifferences,
  },
  covers: ["no-model", "least-solution"],
  check(all, { budget, cover }) {
    const solutions = new Map<string, number[][]>();
    for (const model of completed(stable.models(parse(orderEncoding(all)), { budget }))) {
      const key = model.toJSON().true.sort().join(" ");
      const values = new Map(model.rows("value").map(([name, value]) => [name, Number(value)]));
      solutions.set(key, [
        ...(solutions.get(key) ?? []),
        VARIABLES.map((name) => values.get(name) ?? 0),
      ]);
    }
    cover("no-model", solutions.size === 0);

    // With a disjunction left open by the shown atoms, the solutions need have no least one.
    const isConvex = all.every(({ relation, isHead }) => isHead && relation !== "!=");
    const session = openSession(parse(withDifferences(all)), { budget, propagators: [difference] });
    const least = Math.min(...[...solutions.values()].flat().map(([first]) => first));
    const [best] = completed(session.models({ minimiseVariable: VARIABLES[0] }));
    same({
      "least value": least,
      cost: best?.cost?.[0] ?? Infinity,
      value: best?.values?.[VARIABLES[0]] ?? Infinity,
    });

    const keys = new Set<string>();
    for (const model of completed(session.models())) {
      const key = model.toJSON().true.sort().join(" ");
      const found = VARIABLES.map((name) => model.values?.[name]).join();
      const expected = solutions.get(key) ?? [];
      const lowest = VARIABLES.map((_, index) =>
        Math.min(...expected.map((values) => values[index])),
      );
      const wanted = isConvex ? lowest : expected.find((values) => values.join() === found);
      same({ [`values of {${key}}`]: found, "by the order encoding": wanted?.join() });
      cover("least-solution", isConvex);
      keys.add(key);
    }
    same({ models: [...keys].sort(), "by the order encoding": [...solutions.keys()].sort() });
  },
});

export const differences: readonly Theorem[] = [agreement];
