import type { Run, Semantics, Task } from "@nonmono/core";
import { build, type Program, type Statement } from "@nonmono/syntax";
import { definedAtoms, fromPacked, packedOf, predicateOf } from "@nonmono/syntax/internal";
import { byReduction, EXTENDED } from "./reduction.js";
import { complementOf, contestedFacts, rivalOf, withPlainHead } from "./rivals.js";

/**
 * Kowalski and Sadri's rules with exceptions: a negative conclusion wins over a positive one. The
 * models are the consistent answer sets once each rule for `p(t)` has gained `not -p(t)`.
 */
export const kowalskiSadri: Semantics = /* @__PURE__ */ byReduction(
  {
    name: "kowalski-sadri",
    summary: "the answer sets in which each -p is an exception to the rules for p",
    accepts: EXTENDED,
  },
  withExceptions,
);

function* withExceptions(program: Program, { meter }: Run): Task<Program> {
  const { facts, tables } = contestedFacts(program);
  const written = [...facts, ...packedOf(program).statements];
  const defined = new Set(written.flatMap(definedAtoms).map(predicateOf));

  const guarded = (statement: Statement): Statement => {
    if (statement.kind !== "rule" || statement.head.kind !== "atom") return statement;
    if (statement.head.negated || !defined.has(rivalOf(statement.head))) return statement;
    const rule = withPlainHead({ ...statement, head: statement.head });
    return { ...rule, body: [...rule.body, build.not(complementOf(rule.head))] };
  };

  const statements: Statement[] = [];
  for (const statement of written) {
    statements.push(guarded(statement));
    if (meter.tick()) yield;
  }
  return fromPacked({ statements, tables }, program.dialect);
}
