/** Unification, and the questions that are unification with some variables held still. */
import { build, type Term } from "@nonmono/syntax";
import { type Substitution, substitute, withoutIdentities } from "./substitution.js";
import { freshNames, nameAnonymous, variablesOf } from "./terms.js";
import { RIGID, unifier } from "./unifier.js";

/**
 * An idempotent most general unifier, or `undefined` where no finite term is an instance of both.
 * Where a `_` ends up in a binding, it has a fresh name there.
 */
export function unify(left: Term, right: Term): Substitution | undefined {
  const named = new Set(variablesOf([left, right]));
  const [first, second] = nameAnonymous([left, right], freshNames(named));
  const found = unifier([[first, second]], (name) => (named.has(name) ? 0 : 1));
  return found && new Map([...found].filter(([name]) => named.has(name)));
}

/** The substitution that turns `pattern` into `term`. The two may have variables in common. */
export function match(pattern: Term, term: Term): Substitution | undefined {
  const names = variablesOf([pattern]);
  const fresh = freshNames(variablesOf([pattern, term]));
  const [general, instance] = nameAnonymous([pattern, term], fresh);
  const apart = new Map(names.map((name) => [name, build.variable(fresh())]));
  const rigid = new Set(variablesOf([instance]));
  const found = unifier([[substitute(general, apart), instance]], (name) =>
    rigid.has(name) ? RIGID : 0,
  );
  if (!found) return undefined;
  return withoutIdentities(
    new Map([...apart].map(([name, renamed]) => [name, found.get(renamed.name) ?? renamed])),
  );
}

/** Whether `specific` is an instance of `general`. */
export function subsumes(general: Term, specific: Term): boolean {
  return match(general, specific) !== undefined;
}

/** Whether the terms differ only in the names of their variables. */
export function isVariant(left: Term, right: Term): boolean {
  return subsumes(left, right) && subsumes(right, left);
}
