import { parse, printTerm } from "@nonmono/syntax";
import { sldnf } from "../src/index.js";

/** The answers as text, such as `X=a dif(Y,b)`, with the outcome. */
export function run(text, goal, { procedure = sldnf, dialect = "prolog", ...options } = {}) {
  const results = procedure.answers(parse(text, { dialect }), goal, options);
  const show = (term) => printTerm(term, dialect);
  const answers = [...results].map(({ bindings, constraints }) =>
    [
      ...Object.entries(bindings).map(([name, term]) => `${name}=${show(term)}`),
      ...constraints.map(show),
    ].join(" "),
  );
  return { answers, ...results.outcome };
}

export const ask = (...args) => run(...args).answers;
export const verdict = (...args) => run(...args).verdict;

export const runs = (usual) => ({ seed: 4, numRuns: Number(process.env.NONMONO_RUNS ?? usual) });
