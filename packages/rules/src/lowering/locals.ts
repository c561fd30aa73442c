/** The variables that a goal keeps to itself, and those that it takes from its rule or gives it. */
import { type Atom, build, type Goal, type Term, type Variable } from "@nonmono/syntax";
import {
  ANONYMOUS,
  answeredVariables,
  distinctVariables,
  readAtoms,
  rewriteTerm,
  signatureOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { matchable, namesIn } from "../modes/binding.js";
import type { Adornment, Verbatim } from "../rule.js";
import type { Vocabulary } from "../vocabulary.js";

export function isAnonymous(term: Term): term is Variable & { readonly name: "_" } {
  return term.kind === "variable" && term.name === ANONYMOUS;
}

/** With `_` for each variable that it does not share. Undefined where such a variable is repeated. */
export function withLocalsHidden(atom: Atom, shared: readonly Variable[]): Atom | undefined {
  const isLocal = ({ name }: Variable): boolean =>
    name !== ANONYMOUS && !shared.some((each) => each.name === name);
  const locals = variablesIn(atom.args).filter(isLocal);
  if (locals.length === 0) return atom;
  if (distinctVariables(locals).length < locals.length) return undefined;

  const hide = (term: Term): Term =>
    term.kind === "variable" && isLocal(term) ? { ...term, name: ANONYMOUS } : term;
  return { ...atom, args: atom.args.map((arg) => rewriteTerm(arg, hide)) };
}

/** Which arguments of a negated atom are inputs. Undefined where one has a `_` inside. */
export function inputsOf({ args }: Atom): Adornment | undefined {
  const isMixed = (arg: Term): boolean => "args" in arg && variablesIn([arg]).some(isAnonymous);
  return args.some(isMixed)
    ? undefined
    : args.map((arg) => (isAnonymous(arg) ? "f" : "b")).join("");
}

export function verbatim(
  goal: Goal,
  shared: readonly Variable[],
  vocabulary: Vocabulary,
): Verbatim {
  const given = new Set(namesGivenBy(goal));
  return {
    kind: "verbatim",
    goal,
    needs: shared.filter(({ name }) => !given.has(name)),
    gives: shared.filter(({ name }) => given.has(name)),
    reads: readAtoms(build.constraint([goal])).map(({ atom }) =>
      vocabulary.symbol(signatureOf(atom)),
    ),
  };
}

function namesGivenBy(goal: Goal): string[] {
  if (goal.kind === "grouping" || goal.kind === "implication") {
    return namesIn(answeredVariables([goal]));
  }
  const guards = goal.kind === "aggregate" || goal.kind === "cardinality" ? goal.guards : [];
  return guards.flatMap(({ comparator, term }) => (comparator === "=" ? matchable(term) : []));
}
