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
import { argumentsOf, atomAsTerm } from "@nonmono/syntax/internal";
import { atomOf, type Clause, clauseOf, type Signed } from "./clauses.js";
import { isProjecting, sealed, unsealed } from "./projection.js";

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

  const tuples = Array.from(symbols.shownTerms(), ([tuple]) => argumentsOf(tuple));
  const print = (term: Term): string => printTerm(term, program.dialect);

  const matches = new Map<string, string[]>();
  for (const [tag, pattern, atom] of tuples) {
    if (tag.kind === "integer") continue;
    const atoms = matches.get(print(pattern)) ?? [];
    atoms.push(print(atom));
    matches.set(print(pattern), atoms);
  }

  const byClause: Instance[][] = clauses.map(() => []);
  for (const [tag, ...terms] of tuples) {
    if (tag.kind !== "integer") continue;
    const clause = clauses[Number(tag.value)];
    const atoms = terms.map(print);
    const head = clause.head && atoms.shift();
    const body = signedIn(clause).flatMap((literal, at) => {
      const meant = isProjecting(literal) ? (matches.get(atoms[at]) ?? []) : [atoms[at]];
      return meant.map((atom) => ({ atom, isNegated: literal.kind === "not" }));
    });
    byClause[Number(tag.value)].push({ head, body });
    if (run.meter.tick(16)) yield;
  }
  return byClause.flat();
}

function signedIn({ body }: Clause): Signed[] {
  return body.filter((premise) => premise.kind !== "comparison");
}

function showingInstances(clause: Clause, index: number): Statement[] {
  const { head, place } = clause;
  const positive = clause.body.filter(({ kind }) => kind !== "not");
  const show = (terms: readonly Term[], more: readonly Atom[] = []): Statement => {
    return { kind: "show-term", term: build.func("", terms), body: [...positive, ...more], place };
  };
  const pattern = (literal: Signed): Term => atomAsTerm(atomOf(sealed(literal)));
  const literals = signedIn(clause);

  // `not p(_)` stands for `not` before each derivable atom that matches.
  const matches = literals.filter(isProjecting).map((literal) => {
    let count = 0;
    const atom = unsealed(atomOf(sealed(literal)), () => build.variable(`#${++count}`));
    return show([build.func("match"), pattern(literal), atomAsTerm(atom)], [atom]);
  });
  const instance = show([
    build.integer(index),
    ...[...(head ? [head] : []), ...literals].map(pattern),
  ]);
  return [...(head ? [{ ...build.rule(head, positive), place }] : []), instance, ...matches];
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
