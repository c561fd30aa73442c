import { parse, printTerm } from "@nonmono/syntax";
import { openDatabase } from "../src/index.js";

export const opened = (text, { dialect = "asp", ...options } = {}) =>
  openDatabase(parse(text, { dialect }), options);

/** Each answer as its values, with a question mark where it is undefined. */
export const texts = (answers) =>
  [...answers]
    .map(({ bindings, truth }) => {
      const values = Object.values(bindings).map((term) => printTerm(term, "datalog"));
      return `${values.join(",") || "yes"}${truth === "undefined" ? "?" : ""}`;
    })
    .sort();

/** What the goal's listener hears, with one line for each call of it. */
export function heard(database, goal) {
  const lines = [];
  const stop = database.subscribe(goal, ({ added, removed }) => {
    const signed = (sign, answers) => texts(answers).map((text) => `${sign}${text}`);
    lines.push([...signed("-", removed), ...signed("+", added)].join(" "));
  });
  return Object.defineProperty(lines, "stop", { value: stop });
}

export function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("the call has not thrown");
}

export const PATHS = "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).";
