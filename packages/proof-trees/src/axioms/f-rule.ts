/**
 * The rule F of section 4.1: ¬A follows from the negated literal of each case that A can match.
 *
 * Which cases those are depends on the instance of A, so there is no most general application. With
 * `even(0)` and `even(s(X)) :- not even(X)`, the goal ¬even(N) needs ¬true and is stuck, where its
 * instance ¬even(s(M)) needs only even(M). The maximal applications come from splitting a variable
 * over the signature for as long as some case matches only a part of the goal.
 */
import type { Search } from "@nonmono/core";
import { build, type Term } from "@nonmono/syntax";
import { compose, type Substitution, substitute, variablesOf } from "@nonmono/unify";
import { freshNames, nameAnonymous, substituteAll, unifier } from "@nonmono/unify/internal";
import { type Axiom, type FailureAxiom, neg, negatedAtom } from "./axioms.js";
import type { ProofTree } from "./proof-tree.js";
import { isInstance } from "./similarity.js";
import {
  type Application,
  type ApplicationRule,
  type Fresh,
  freshFor,
  isEigenvariable,
  unifyExpressions,
} from "./system.js";

/** `signature` has a most general term for each function symbol. */
export function fRule(signature: readonly Term[]): ApplicationRule<Axiom> {
  const asTree = (conclusion: Term, axiom: Axiom, premises: readonly Term[]): ProofTree<Axiom> => ({
    conclusion,
    step: { rule, axiom, premises: premises.map((each) => ({ conclusion: each })) },
  });

  const rule: ApplicationRule<Axiom> = {
    name: "F",

    relates(goal, axiom, premises) {
      const atom = negatedAtom(goal);
      if (axiom.kind !== "failure" || !atom || atom.kind === "variable") return false;
      const fresh = freshFor([goal, ...premises]);
      if (!unifyExpressions(apart([axiom.atom], fresh)[0], atom)) return false;
      const due = asTree(goal, axiom, analyse(atom, axiom, fresh).premises);
      return isInstance(asTree(goal, axiom, premises), due);
    },

    *resolve(goal, axiom, fresh): Search<Application> {
      if (axiom.kind !== "failure") return;
      const [general] = apart([axiom.atom], fresh);
      const start = unifyExpressions(neg(general), goal);
      const queue: Substitution[] = start ? [start] : [];
      const maximal: ProofTree<Axiom>[] = [];
      for (const substitution of queue) {
        const atom = substitute(general, substitution);
        const { premises, undecided, equates } = analyse(atom, axiom, fresh);
        const tree = asTree(neg(atom), axiom, premises);
        const isMaximal = !maximal.some((other) => isInstance(tree, other));
        // One that equates variables may break when just one gets a value, so it stands for no other.
        if (isMaximal && !equates) maximal.push(tree);
        yield isMaximal ? { substitution, premises } : undefined;

        if (undecided === undefined) continue;
        for (const symbol of signature) {
          queue.push(compose(substitution, new Map([[undecided, apart([symbol], fresh)[0]]])));
        }
      }
    },
  };
  return rule;
}

interface Analysis {
  readonly premises: Term[];
  /** A variable of the atom on whose value it depends whether some case matches. */
  readonly undecided: string | undefined;
  /** Whether a case matches only where one variable of the atom depends on another. */
  readonly equates: boolean;
}

function analyse(atom: Term, { cases }: FailureAxiom, fresh: Fresh): Analysis {
  const own = new Set(variablesOf([atom]));
  // An eigenvariable may be any term, so here it unifies: the case has to be refuted for that value.
  const readiness = (name: string): number => (!own.has(name) ? 2 : isEigenvariable(name) ? 1 : 0);
  const premises: Term[] = [];
  let undecided: string | undefined;
  let equates = false;
  for (const each of cases) {
    const [head, literal] = apart([each.head, each.literal], fresh);
    const mgu = unifier([[head, atom]], readiness);
    if (!mgu) continue;
    undecided ??= [...mgu.keys()].find((name) => readiness(name) === 0);
    const values = [...mgu].flatMap(([name, value]) =>
      own.has(name) ? substitute(value, mgu) : [],
    );
    equates ||= variablesOf(values).some((name) => own.has(name));
    const instance = substitute(literal, mgu);
    const locals = variablesOf([instance]).filter((name) => !own.has(name));
    const eigenvariables = new Map(locals.map((name) => [name, fresh.eigenvariable()]));
    premises.push(neg(substitute(instance, eigenvariables)));
  }
  return { premises, undecided, equates };
}

function apart(terms: readonly Term[], fresh: Fresh): Term[] {
  const named = nameAnonymous(terms, freshNames(variablesOf(terms)));
  return substituteAll(named, new Map(variablesOf(named).map((name) => [name, fresh.variable()])));
}

/** A most general term for each function symbol in the terms. */
export function signatureOf(subterms: readonly Term[]): Term[] {
  const symbols = new Map<string, Term>();
  for (const term of subterms) {
    if (term.kind === "function") {
      const args = term.args.map(() => build.variable("_"));
      symbols.set(`${term.name}/${args.length}`, build.func(term.name, args));
    } else if ("value" in term) {
      symbols.set(`${term.kind} ${term.value} `, term);
    }
  }
  return [...symbols.values()];
}
