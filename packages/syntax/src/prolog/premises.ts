/** Clauses that are supposed, in one term. */
import { programError } from "../diagnostic.js";
import type { Program } from "../program.js";
import type { Source } from "../source.js";
import type { Statement, Term } from "../tree.js";
import { notationOf, readTerm, statementOf } from "./reader.js";
import { is, operandsOf } from "./shapes.js";

const JOINTS = [",", "/\\", "=>"];

/** As clauses these would define a predicate of that name, which nothing calls. */
const NO_CLAUSES: readonly (readonly [name: string, arity: number])[] = [
  [";", 2],
  ["->", 2],
  ["not", 1],
  ["\\+", 1],
  ["-", 1],
  [":-", 1],
  ["?-", 1],
];

export function readPremises(source: Source, program: Program): Statement[] {
  const clauses: Statement[] = [];
  const pending: Term[] = [readTerm(source, notationOf(program), "clause")];
  for (let term = pending.pop(); term; term = pending.pop()) {
    const joint = JOINTS.find((name) => is(term, name, 2));
    if (joint) for (const operand of operandsOf(term, joint).reverse()) pending.push(operand);
    else clauses.push(clauseOf(term));
  }
  return clauses;
}

function clauseOf(term: Term): Statement {
  const [refused] = NO_CLAUSES.find(([name, arity]) => is(term, name, arity)) ?? [];
  if (!refused) return statementOf(term);
  const hint = "Prolog can only suppose facts and rules, joined by commas";
  throw programError("syntax", `expected a clause, but found '${refused}'`, term.place, hint);
}
