/**
 * The ground instances of a normal program, each with its whole body.
 *
 * The grounder would evaluate what it can, and leave no derivation to show. So it gets a definite
 * program instead, which ignores `not` and shows a tuple for each instance that may apply.
 */
import type { Run, Task } from "@nonmono/core";
import { groundProgram, universeOf } from "@nonmono/ground/internal";
import {
  type Atom,
  build,
  createProgram,
  type Program,
  printTerm,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { argumentsOf, atomAsTerm, programError, subterms } from "@nonmono/syntax/internal";
import { type Clause, clauseOf, isAnonymous } from "./clauses.js";

/** Without a head, a constraint. Atoms are text. */
export interface Instance {
  readonly head?: string;
  readonly body: readonly { readonly atom: string; readonly isNegated: boolean }[];
}

const READER = "the translation to a framework";

/** The program must have been admitted. The `given` atoms count as derivable. */
export function* instancesOf(
  program: Program,
  run: Run,
  given: readonly Atom[] = [],
): Task<Instance[]> {
  const clauses = program.statements.flatMap(
    (statement) => (statement.kind === "rule" && clauseOf(statement, READER)) || [],
  );
  const definite = createProgram(
    [...given.map((atom) => build.rule(atom)), ...clauses.flatMap(showingInstances)],
    program.dialect,
  );
  const { symbols } = yield* groundProgram(definite, run, "derivable", universeOf(program));

  const byClause: Instance[][] = clauses.map(() => []);
  for (const [tuple] of symbols.shownTerms()) {
    const [number, ...terms] = argumentsOf(tuple);
    const index = Number(printTerm(number));
    const atoms = terms.map((term) => printTerm(term, program.dialect));
    const head = clauses[index].head && atoms.shift();
    const body = clauses[index].body
      .filter(({ kind }) => kind !== "comparison")
      .map(({ kind }, at) => ({ atom: atoms[at], isNegated: kind === "not" }));
    byClause[index].push({ head, body });
    if (run.meter.tick(16)) yield;
  }
  return byClause.flat();
}

function showingInstances({ head, body, place }: Clause, index: number): Statement[] {
  const atoms = body.flatMap((premise) => {
    if (premise.kind === "comparison") return [];
    return premise.kind === "not" ? premise.goal : premise;
  });
  const terms: Term[] = (head ? [head, ...atoms] : atoms).map(atomAsTerm);
  const anonymous = subterms(terms).find(isAnonymous);
  if (anonymous) {
    const hint = "define a predicate without that argument, and negate it instead";
    const message = `${READER} is not defined for _ under 'not'`;
    throw programError("undefined-construct", message, anonymous.place, hint);
  }

  const positive = body.filter(({ kind }) => kind !== "not");
  const term = build.func("", [build.integer(index), ...terms]);
  const show: Statement = { kind: "show-term", term, body: positive, place };
  return head ? [{ ...build.rule(head, positive), place }, show] : [show];
}

/** A literal as a sentence of a framework. */
export function sentenceOf({ atom, isNegated }: Instance["body"][number]): string {
  return isNegated ? `not ${atom}` : atom;
}

export function atomsIn(instances: readonly Instance[]): string[] {
  const atoms = instances.flatMap(({ head, body }) => [
    ...(head === undefined ? [] : [head]),
    ...body.map(({ atom }) => atom),
  ]);
  return [...new Set(atoms)];
}
