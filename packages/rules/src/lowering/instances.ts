/** A premise that shares variables stands for one assumption for each of their values. */
import { build, type Term } from "@nonmono/syntax";
import { rewriteRule, rewriteTerm } from "@nonmono/syntax/internal";
import type { Assumption, Test } from "../rule.js";

/** The values are those of `needs`, in its order. */
export function instanceOf(
  { predicate, rules, written, needs }: Assumption,
  values: readonly Term[],
  number: number,
): Assumption {
  const equations = needs.map((name, at): Test => {
    return { kind: "test", literal: build.comparison(build.variable(name), "=", values[at]) };
  });
  const given = (term: Term): Term =>
    (term.kind === "variable" && values[needs.indexOf(term.name)]) || term;
  return {
    kind: "assumption",
    number,
    predicate,
    rules: rules.map((rule) => ({ ...rule, body: [...equations, ...rule.body] })),
    written: rewriteRule(written, { term: (term) => rewriteTerm(term, given) }),
    needs: [],
  };
}
