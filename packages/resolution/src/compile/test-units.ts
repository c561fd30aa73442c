/** The blocks of `plunit`. Their tests become clauses of `'$test'/3`, which `run_tests` reads. */
import { type Atom, build, type Statement, type Term } from "@nonmono/syntax";
import { is, NIL } from "@nonmono/syntax/internal";

export function isUnitBoundary(goal: Term): boolean {
  return is(goal, "begin_tests", 1) || is(goal, "begin_tests", 2) || is(goal, "end_tests", 1);
}

/** Each block also gives a fact `'$unit'(Name, Options)`. */
export function withTestUnits(statements: readonly Statement[]): readonly Statement[] {
  if (!statements.some((each) => each.kind === "directive" && isUnitBoundary(each.term))) {
    return statements;
  }
  const none = build.func(NIL);
  let unit: Term | undefined;
  return statements.map((statement): Statement => {
    if (statement.kind === "directive") {
      const { term, place } = statement;
      if (term.kind !== "function" || !isUnitBoundary(term)) return statement;
      unit = term.name === "begin_tests" ? term.args[0] : undefined;
      if (!unit) return statement;
      return {
        kind: "rule",
        head: build.atom("$unit", [unit, term.args[1] ?? none]),
        body: [],
        place,
      };
    }
    if (!unit || statement.kind !== "rule" || statement.head.kind !== "atom") return statement;
    const { name, args } = statement.head;
    if (name !== "test" || args.length < 1 || args.length > 2) return statement;
    const head: Atom = { ...statement.head, name: "$test", args: [unit, args[0], args[1] ?? none] };
    return { ...statement, head };
  });
}
