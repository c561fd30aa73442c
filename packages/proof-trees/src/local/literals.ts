/** Subgoals as ordinary literals. */
import { build, type Literal, type Term } from "@nonmono/syntax";
import { rewriteTerm } from "@nonmono/syntax/internal";
import { type Substitution, substitute } from "@nonmono/unify";
import { undefinedFor } from "../rules.js";
import { finiteTrees, type TermConstraint } from "./finite-trees.js";
import { Names } from "./names.js";
import { pureForm, type Subgoal } from "./pure-form.js";

/** The literal under the bindings. A negation shows the root of its tree. */
export function literalOf(subgoal: Subgoal<TermConstraint>, bindings: Substitution): Literal {
  const domain = finiteTrees();
  const free = new Set(subgoal.scope.values());
  const names = new Names(free);
  let { goal, scope } = subgoal;
  let store = domain.empty;
  let negations = 0;
  for (; goal.kind === "not"; negations++) {
    const { constraints, subgoals } = pureForm(domain, goal.tree.goal, scope, names);
    const next = constraints && domain.add(store, constraints);
    const isLiteral =
      next?.system.disequations.length === 0 &&
      next.waiting.length === 0 &&
      ![...next.system.bindings.keys()].some((name) => free.has(name));
    if (!isLiteral || subgoals.length !== 1)
      throw undefinedFor("a negation of more than a literal", {});
    [{ goal, scope }] = subgoals;
    store = next;
  }

  const hide = (term: Term): Term =>
    term.kind === "variable" && !free.has(term.name) ? build.variable("_") : term;
  const args = goal.args
    .map((name) => substitute(build.variable(scope.get(name) ?? name), store.system.bindings))
    .map((term) => substitute(rewriteTerm(term, hide), bindings));
  let literal: Literal = build.atom(goal.name, args, goal.negated);
  while (negations-- > 0) literal = build.not(literal);
  return literal;
}
