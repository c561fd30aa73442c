/** A ground program in the user's own atoms. */

import {
  type Atom,
  build,
  createProgram,
  type Program,
  printProgram,
  type Signature,
  type Statement,
} from "@nonmono/syntax";
import { signatureOf, signatureText, termAsAtom } from "@nonmono/syntax/internal";
import type { GroundProgram } from "../ground-program.js";
import { isImplicit, StatementMaker } from "./statements.js";
import { definitionOf, theoryAtomNode } from "./theory.js";
import { withNegationsUnfolded } from "./unfold-negations.js";

const WHAT_IS_KEPT = `% Keeps the stable models, and the well-founded model where that is defined.
% Positive loops may be gone, so supported and fitting may differ.
`;

/** What `groundToProgram` gave, under a comment that says what it is good for. */
export function printGround(program: Program): string {
  return WHAT_IS_KEPT + printProgram(program);
}

/**
 * It has the stable models of the ground program. Auxiliary atoms get a fresh predicate. Only asp can
 * hide that, so the other dialects do without it where they can.
 */
export function groundToProgram(program: GroundProgram): Program {
  const { symbols, theoryAtoms = [] } = program;
  const canHide = symbols.dialect === "asp";
  const rules = canHide ? program.rules : withNegationsUnfolded(program);
  const facts = [...symbols.facts()];
  const named = Array.from({ length: program.atomCount + 1 }, (_, atom) => {
    const name = atom > 0 ? symbols.nameOf(atom) : undefined;
    return name && termAsAtom(name);
  });
  const signatures = signaturesOf([...facts, ...named]);
  let auxiliary = "aux";
  while (signatures.has(`${auxiliary}/1`)) auxiliary += "_";
  const auxiliaries = new Map<number, number>();
  const theory = new Map(theoryAtoms.map((each) => [each.atom, each]));
  const maker: StatementMaker = new StatementMaker((atom) => {
    const theoryAtom = theory.get(atom);
    if (theoryAtom) return theoryAtomNode(theoryAtom, maker);
    if (!named[atom] && !auxiliaries.has(atom)) auxiliaries.set(atom, auxiliaries.size + 1);
    return named[atom] ?? build.atom(auxiliary, [build.integer(auxiliaries.get(atom) ?? 0)]);
  });

  const statements = [...definitionOf(theoryAtoms), ...facts.map((fact) => build.rule(fact))];
  for (const each of theoryAtoms) {
    if (each.atom === 0) statements.push(build.rule(theoryAtomNode(each, maker)));
  }
  for (let rule = 0; rule < rules.count; rule++) {
    const [head, body] = [rules.head(rule), rules.body(rule)];
    if (rules.isNormal(rule) && body.length === 0 && symbols.isFact(head[0])) continue;
    if (isImplicit(rules, rule, (atom) => theory.has(atom))) continue;
    statements.push(maker.rule(head, body, rules.isChoice(rule), rules.weighting(rule)));
  }
  if (!canHide) return createProgram(statements, symbols.dialect);

  const directives = [...directivesOf(program, maker)];
  const shown =
    symbols.shownPredicates() ?? (auxiliaries.size > 0 ? [...signatures.values()] : undefined);
  const shows = shown?.length === 0 ? [undefined] : (shown ?? []);
  const selection = shows.map((signature): Statement => ({ kind: "show-signature", signature }));
  return createProgram([...statements, ...directives, ...selection], symbols.dialect);
}

function signaturesOf(atoms: readonly (Atom | undefined)[]): Map<string, Signature> {
  const signatures = new Map<string, Signature>();
  for (const atom of atoms) {
    if (atom) signatures.set(signatureText(signatureOf(atom)), signatureOf(atom));
  }
  return signatures;
}

function* directivesOf(program: GroundProgram, maker: StatementMaker): Generator<Statement> {
  for (const { priority, offset, literals, weights } of program.objective) {
    if (offset !== 0 || literals.length === 0) yield maker.penalty(offset, priority, []);
    for (const [index, literal] of literals.entries())
      yield maker.penalty(weights[index], priority, [literal]);
  }
  for (const edge of program.edges) yield maker.edge(edge);
  for (const heuristic of program.heuristics) yield maker.heuristic(heuristic);
  for (const atom of program.projection ?? []) yield maker.project(atom);
  // A projection onto no atom still needs a statement, and this one selects none.
  if (program.projection?.length === 0) yield maker.project(program.atomCount + 1);
  for (const [term, atom] of program.symbols.shownTerms())
    yield maker.show(term, atom === 0 ? [] : [atom]);
}
