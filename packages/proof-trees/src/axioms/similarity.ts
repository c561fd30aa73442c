/** The two relations between proof trees on which regularity rests. */
import { build, type Term } from "@nonmono/syntax";
import { subsumes, variablesOf } from "@nonmono/unify";
import { substituteAll } from "@nonmono/unify/internal";
import { conclusionsOf, type ProofTree, pathOf, subtrees } from "./proof-tree.js";
import {
  type ApplicationRule,
  introduced,
  isEigenvariable,
  numberEigenvariables,
} from "./system.js";

export interface Occurrence<Axiom> {
  readonly path: readonly number[];
  readonly axiom: Axiom;
  readonly rule: ApplicationRule<Axiom>;
}

/** Each comes before those above it. */
export function occurrences<Axiom>(tree: ProofTree<Axiom>): Occurrence<Axiom>[] {
  return subtrees(tree).flatMap((visit) => {
    const { step } = visit.tree;
    return step ? [{ path: pathOf(visit), axiom: step.axiom, rule: step.rule }] : [];
  });
}

/** Definition 3.4: the trees apply the same axioms by the same rules in the same places. */
export function isSimilar<Axiom>(first: ProofTree<Axiom>, second: ProofTree<Axiom>): boolean {
  return Boolean(first.step) && haveSameOccurrences(first, second);
}

function haveSameOccurrences<Axiom>(first: ProofTree<Axiom>, second: ProofTree<Axiom>): boolean {
  const [these, those] = [occurrences(first), occurrences(second)];
  return (
    these.length === those.length &&
    these.every(({ path, axiom, rule }, index) => {
      const other = those[index];
      return axiom === other.axiom && rule === other.rule && `${path}` === `${other.path}`;
    })
  );
}

/** Definition 3.2: some substitution turns `general` into `specific`. */
export function isInstance<Axiom>(specific: ProofTree<Axiom>, general: ProofTree<Axiom>): boolean {
  return haveSameOccurrences(specific, general) && subsumes(asTerm(general), asTerm(specific));
}

/** All the expressions with the shape of the tree, and constants for the eigenvariables. */
function asTerm<Axiom>(root: ProofTree<Axiom>): Term {
  const visits = subtrees(root);
  const own = visits.flatMap(({ tree: { conclusion, step } }) =>
    introduced(conclusion, step?.premises.map((premise) => premise.conclusion) ?? []),
  );
  const expressions = numberEigenvariables(conclusionsOf(root), own);
  const given = variablesOf(expressions).filter(isEigenvariable);
  const constants = new Map(given.map((name) => [name, build.func(name)]));
  const shape = visits.map(({ depth }) => build.integer(depth));
  return build.func("tree", [...shape, ...substituteAll(expressions, constants)]);
}
