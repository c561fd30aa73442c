/** Normal rules and constraints, in a form whose atoms can be copied and unified as they stand. */
import {
  type Atom,
  build,
  type Comparator,
  type Comparison,
  type Goal,
  type Not,
  type Place,
  printGoal,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  OPPOSITE,
  programError,
  rewriteAtom,
  rewriteRule,
  rewriteTerm,
  termsOf,
  theoryAtomsOf,
  variablesIn,
} from "@nonmono/syntax/internal";

export type Signed = Atom | Not<Atom>;

/** A comparison here has one guard. */
export type Premise = Signed | Comparison;

/** Without a head, a constraint. */
export interface Clause {
  readonly head?: Atom;
  readonly body: readonly Premise[];
  readonly place?: Place;
}

/**
 * Every `_` gets a name, except under `not`. Every interval moves to an equation of its own, as does
 * whatever else in an atom is of a kind to be `extracted`. Gives nothing where the body has
 * `#false`, and refuses what no normal rule says, in the name of `reader`.
 */
export function clauseOf(
  rule: Rule,
  reader: string,
  extracted: readonly Term["kind"][] = ["interval"],
): Clause | undefined {
  const { head, place } = rule;
  const refusal = (what: string, at: Place | undefined): Error =>
    programError("undefined-construct", `${reader} is not defined for ${what}`, at ?? place);
  for (const atom of theoryAtomsOf(rule)) throw refusal("theory atoms", atom.place);
  if (head.kind !== "atom" && (head.kind !== "disjunction" || head.elements.length > 0)) {
    throw refusal("a head that is not one atom", head.place);
  }

  const fresh = freshVariables(rule);
  const body: Premise[] = [];
  const named = (term: Term): Term =>
    rewriteTerm(term, (each) => (isAnonymous(each) ? fresh() : each));
  const plain = (root: Term, kinds = extracted): Term =>
    rewriteTerm(root, (term) => {
      if (!kinds.includes(term.kind)) return term;
      const variable = fresh();
      body.push({ ...build.comparison(variable, "=", term), place: term.place });
      return variable;
    });
  const plainAtom = (atom: Atom): Atom => rewriteAtom(atom, { term: (term) => plain(named(term)) });
  const side = (term: Term): Term => plain(named(term), ["interval"]);
  const compare = (left: Term, comparator: Comparator, right: Term, at: Goal): void => {
    body.push({ ...build.comparison(left, comparator, right), place: at.place });
  };

  const plainHead = head.kind === "atom" ? plainAtom(head) : undefined;
  for (const goal of rule.body) {
    const isNegated = goal.kind === "not";
    const core = goal.kind === "not" ? goal.goal : goal;
    if (core.kind === "boolean") {
      if (core.value === isNegated) return undefined;
    } else if (core.kind === "atom") {
      const atom = isNegated ? rewriteAtom(core, { term: plain }) : plainAtom(core);
      body.push(isNegated ? { ...build.not(atom), place: goal.place } : atom);
    } else if (core.kind === "comparison" && (!isNegated || core.guards.length === 1)) {
      let left = side(core.left);
      for (const { comparator, term } of core.guards) {
        const right = side(term);
        compare(left, isNegated ? OPPOSITE[comparator] : comparator, right, goal);
        left = right;
      }
    } else {
      throw refusal(`'${printGoal([goal])}'`, goal.place);
    }
  }
  return { head: plainHead, body, place };
}

export function atomOf(literal: Signed): Atom {
  return literal.kind === "not" ? literal.goal : literal;
}

function isAnonymous(term: Term): boolean {
  return term.kind === "variable" && term.name === ANONYMOUS;
}

function freshVariables(rule: Rule): () => Term {
  const taken = new Set(variablesIn(termsOf(rule, rewriteRule)).map(({ name }) => name));
  let count = 0;
  return () => {
    do count++;
    while (taken.has(`V${count}`));
    return build.variable(`V${count}`);
  };
}
