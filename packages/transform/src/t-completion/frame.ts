/** Framed normal programs: Humet, section 2.2. */
import type { Atom, Dialect, Signature, Statement } from "@nonmono/syntax";
import { predicateOf, signatureOf, signatureText } from "@nonmono/syntax/internal";
import { type Clause, isDeniableClause, type Literal, positive } from "./clause.js";

export interface Predicate {
  readonly signature: Signature;
  /** Read them through `definitionOf`. */
  readonly clauses: readonly Clause[];
  /** The name of the predicate that the frame pairs it with, if it is fully defined. */
  readonly dual?: string;
  /** Whether it is the dual of a predicate that was there before. */
  readonly isImplicit: boolean;
}

/**
 * A normal program in which some predicates are paired with a dual: one that succeeds exactly where
 * they finitely fail, and finitely fails exactly where they succeed. It is opaque.
 */
export interface FramedProgram {
  readonly dialect: Dialect;
  /** @internal By their keys, such as `p/1`. */
  readonly predicates: ReadonlyMap<string, Predicate>;
  /** @internal Prolog's declarations of operators. */
  readonly preamble: readonly Statement[];
}

export function dualOf(atom: Atom, program: FramedProgram): Atom | undefined {
  const name = program.predicates.get(predicateOf(atom))?.dual;
  return name === undefined ? undefined : { ...atom, name };
}

/**
 * DEF(p). The negation rule replaces `not q` by the dual of `q` throughout a program. That is done
 * here, as clauses are read, so that a step does not cost the whole program.
 */
export function definitionOf(predicate: string, program: FramedProgram): Clause[] {
  const clauses = program.predicates.get(predicate)?.clauses ?? [];
  return clauses.map((clause) => compatible(clause, program));
}

/** The clause without a negative literal on a fully defined predicate. */
export function compatible(clause: Clause, program: FramedProgram): Clause {
  const replaced = (literal: Literal): Literal => {
    const dual = literal.positive ? undefined : dualOf(literal.atom, program);
    return dual ? positive(dual) : literal;
  };
  if (clause.literals.every((literal) => literal.positive)) return clause;
  return { ...clause, literals: clause.literals.map(replaced) };
}

export function isSemidefined(predicate: string, program: FramedProgram): boolean {
  return program.predicates.has(predicate) && program.predicates.get(predicate)?.dual === undefined;
}

/** The keys of the predicates whose negation is still to be computed. */
export function semidefinedPredicates(program: FramedProgram): string[] {
  return [...program.predicates].flatMap(([key, { dual }]) => (dual === undefined ? [key] : []));
}

/** Section 3: semidefined, and with no variable that only a body has. */
export function isDeniable(program: FramedProgram, predicate: string): boolean {
  return (
    isSemidefined(predicate, program) && definitionOf(predicate, program).every(isDeniableClause)
  );
}

/** The frame: each fully defined explicit predicate, with its dual. */
export function frameOf(program: FramedProgram): (readonly [Signature, Signature])[] {
  return [...program.predicates.values()].flatMap(({ signature, dual, isImplicit }) =>
    dual === undefined || isImplicit ? [] : [[signature, { ...signature, name: dual }] as const],
  );
}

/** Adds the predicates, or replaces those with their keys. */
export function withPredicates(
  program: FramedProgram,
  changed: readonly Predicate[],
): FramedProgram {
  const predicates = new Map(program.predicates);
  for (const each of changed) predicates.set(signatureText(each.signature), each);
  return { ...program, predicates };
}

export function withDefinition(
  program: FramedProgram,
  predicate: string,
  clauses: readonly Clause[],
): FramedProgram {
  const old = program.predicates.get(predicate);
  return old ? withPredicates(program, [{ ...old, clauses }]) : program;
}

/** A new explicit predicate with this one clause. */
export function definedBy(clause: Clause): Predicate {
  return { signature: signatureOf(clause.head), clauses: [clause], isImplicit: false };
}

/** The stem and a number from `first` on, such that no predicate of the arity has that name. */
export function freshName(
  stem: string,
  arity: number,
  program: FramedProgram,
  first?: number,
): string {
  for (let number = first; ; number = (number ?? 1) + 1) {
    const name = `${stem}${number ?? ""}`;
    if (!program.predicates.has(signatureText({ name, arity, negated: false }))) return name;
  }
}
