import { parse } from "@nonmono/syntax";
import { openSession } from "../../src/index.js";

/** Makes the calls on a new session, and gives the result of each search. */
export function play({ program, calls }) {
  const session = openSession(parse(program));
  const shown = (reasoning) => (assume) =>
    [...session.consequences(reasoning, { assume })][0]?.toJSON().true.sort().join(" ") ?? null;
  const searches = {
    count: (assume) => [...session.models({ assume })].length,
    cost: (assume) => [...session.models({ assume, limit: 1 })][0]?.cost ?? null,
    brave: shown("brave"),
    cautious: shown("cautious"),
  };
  const results = [];
  for (const [name, ...args] of calls) {
    if (name in searches) results.push(searches[name](...args));
    else session[name](...args);
  }
  return results;
}
