/** The P, F and PF systems, over a program's weak completion or over axioms of the caller's. */
import { type Definition, definitionsOf, weakenings } from "@nonmono/completion/internal";
import { Meter } from "@nonmono/core/internal";
import type { Atom, Goal, Program, Term } from "@nonmono/syntax";
import {
  argumentsOf,
  atomAsTerm,
  checkProgram,
  subterms,
  variablesIn,
} from "@nonmono/syntax/internal";
import { type NormalRule, normalRules, undefinedFor } from "../rules.js";
import { type Axiom, neg, negatedAtom, TRUE } from "./axioms.js";
import { fRule, signatureOf } from "./f-rule.js";
import { P } from "./p-rule.js";
import type { AxiomSystem } from "./system.js";

/** The rule P on Ax(program). On a definite program this is SLD resolution. */
export function pSystem(source: Program | readonly Axiom[]): AxiomSystem<Axiom> {
  const axioms = isAxioms(source) ? source : rulesOf(source).map(successAxiom);
  return { rules: [P], axioms };
}

/**
 * The rule F on Fax(program). A variable under a negation ranges over the terms made of the symbols
 * of the axioms and of `terms`.
 */
export function fSystem(
  source: Program | readonly Axiom[],
  terms: readonly Term[] = [],
): AxiomSystem<Axiom> {
  const { rules, axioms } = pfSystem(source, terms);
  return {
    rules: rules.filter((rule) => rule !== P),
    axioms: axioms.filter(({ kind }) => kind === "failure"),
  };
}

/** Both rules on the weak completion. */
export function pfSystem(
  source: Program | readonly Axiom[],
  terms: readonly Term[] = [],
): AxiomSystem<Axiom> {
  const axioms = isAxioms(source) ? source : weakCompletion(rulesOf(source));
  const atoms = axioms.flatMap(literalsOf).map((literal) => negatedAtom(literal) ?? literal);
  // The atom of `-p(t)` lies under a sign.
  const unsigned = atoms.map((atom) => (atom.kind === "operation" ? atom.args[0] : atom));
  const signature = signatureOf(subterms([...unsigned.flatMap(argumentsOf), ...terms]));
  return { rules: [P, fRule(signature)], axioms };
}

function literalsOf(axiom: Axiom): Term[] {
  if (axiom.kind === "success") return [axiom.head, ...axiom.body];
  return axiom.cases.flatMap(({ head, literal }) => [head, literal]);
}

function isAxioms(source: Program | readonly Axiom[]): source is readonly Axiom[] {
  return Array.isArray(source);
}

function rulesOf(program: Program): NormalRule[] {
  checkProgram(program);
  return normalRules(program, { options: {}, meter: new Meter(), report() {} });
}

function weakCompletion(rules: readonly NormalRule[]): Axiom[] {
  const weakened = definitionsOf(rules).flatMap(weakenings);
  return [...rules.map(successAxiom), ...weakened.map(failureAxiom)];
}

function successAxiom({ head, body }: NormalRule): Axiom {
  return { kind: "success", head: atomOf(head), body: body.map(literalOf) };
}

function failureAxiom({ atom, rules }: Definition): Axiom {
  const cases = rules.map(({ head, body }) => ({
    head: atomOf(head),
    literal: body.length === 0 ? TRUE : literalOf(body[0]),
  }));
  return { kind: "failure", atom: atomAsTerm(atom), cases };
}

const HINT = "the P and F systems take clauses of atoms and negated atoms";

function literalOf(goal: Goal): Term {
  if (goal.kind === "atom") return atomOf(goal);
  if (goal.kind !== "not" || goal.goal.kind !== "atom") throw undefinedFor("this goal", goal, HINT);
  const anonymous = variablesIn(goal.goal.args).find(({ name }) => name === "_");
  if (anonymous) throw undefinedFor("_ under a negation", anonymous, HINT);
  return neg(atomOf(goal.goal));
}

function atomOf(atom: Atom): Term {
  if (atom.name === "true" && atom.args.length === 0) {
    throw undefinedFor("a predicate named true", atom, "a failure axiom uses that name for a fact");
  }
  const evaluated = subterms(atom.args).find((term) => "args" in term && term.kind !== "function");
  if (evaluated) throw undefinedFor("arithmetic", evaluated, HINT);
  return atomAsTerm(atom);
}
