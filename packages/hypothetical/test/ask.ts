import { answerResults } from "@nonmono/core/internal";
import { parse, parseGoal, printTerm } from "@nonmono/syntax";
import { answersOnce } from "../src/internal.js";

export const datalog = (text) => parse(text, { dialect: "datalog" });

/** Each answer as its values and constraints. An answer with none is "yes". */
export function textsOf(results) {
  const print = (term) => printTerm(term, "datalog");
  return [...results]
    .map(
      ({ bindings, constraints }) =>
        [...Object.values(bindings), ...constraints].map(print).join(" ") || "yes",
    )
    .sort();
}

export function run(text, goal, { duplicates = false, ...options } = {}) {
  const program = datalog(text);
  const results = answerResults(
    (each) => answersOnce(program, parseGoal(goal, program), each, duplicates),
    options,
  );
  const answers = textsOf(results);
  const warnings = results.outcome.diagnostics.filter(({ code }) => code !== "undefined-predicate");
  return { answers, ...results.outcome, warnings: warnings.map(({ message }) => message) };
}

export const ask = (text, goal, options) => run(text, goal, options).answers;
