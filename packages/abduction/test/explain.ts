import { parse, printGoal } from "@nonmono/syntax";

/** Each explanation as text, and the outcome. */
export function explain(abducer, text, goal, options) {
  const found = abducer.explanations(parse(text), goal, options);
  const explanations = [...found];
  const texts = (atoms, prefix) => atoms.map((atom) => prefix + printGoal([atom])).sort();
  return {
    ...found.outcome,
    explanations,
    assumed: explanations.map(({ assumed }) => texts(assumed, "").join(", ")).sort(),
    deltas: explanations
      .map(({ assumed, denied }) => [...texts(assumed, ""), ...texts(denied, "not ")].join(", "))
      .sort(),
  };
}
