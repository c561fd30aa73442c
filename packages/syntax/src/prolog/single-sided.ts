/**
 * A rule with single-sided unification, as a clause. Its head may bind no variable of the call, and
 * it commits once its guard holds:
 *
 *     p(f(X)), X > 0 => q(X).        p(A) :- '$matches'(p(f(X)), p(A)), X > 0, !, q(X).
 */
import { subterms } from "../terms.js";
import type { FunctionTerm, Term } from "../tree.js";
import { chain, is, operandsOf } from "./shapes.js";

/** The goal that opens such a clause. */
export const MATCHES = "$matches";

/** These bind less tightly than our `=>`, which is also a goal, so the neck may lie within them. */
const LOOSER = [";", "|", "->", "*->"];

/** The head and the body, if the term is such a rule. */
export function translateSingleSided(rule: Term): [head: Term, body: Term] | undefined {
  const around: FunctionTerm[] = [];
  let neck = rule;
  while (neck.kind === "function" && neck.args.length === 2 && LOOSER.includes(neck.name)) {
    around.push(neck);
    neck = neck.args[0];
  }
  if (!is(neck, "=>", 2)) return undefined;
  const [pattern, ...guard] = operandsOf(neck.args[0], ",");
  const body = around.reduceRight<Term>(
    (left, outer) => ({ ...outer, args: [left, outer.args[1]] }),
    neck.args[1],
  );
  if (pattern.kind !== "function") return [pattern, body];

  const { place } = pattern;
  const taken = new Set(subterms([rule]).map((term) => term.kind === "variable" && term.name));
  const args = pattern.args.map((_, at): Term => {
    let name = `Arg${at + 1}`;
    while (taken.has(name)) name += "_";
    return { kind: "variable", name, place };
  });
  const head = { ...pattern, args };
  const match: Term = { kind: "function", name: MATCHES, args: [pattern, head], place };
  const cut: Term = { kind: "function", name: "!", args: [], place };
  return [head, chain([match, ...guard, cut, body], ",")];
}
