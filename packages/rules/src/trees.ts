/** From the rule form back to syntax trees, for the grounder, for plug-ins and for printing. */
import type * as tree from "@nonmono/syntax";
import { type Atom, build, type Goal, type Head, type Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  rewriteRule,
  rewriteTerm,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { aggregatesOf, boundsOfResults } from "./aggregates.js";
import { writtenName } from "./modes/anonymous.js";
import type { PredicateSymbol, Rule } from "./rule.js";

export function treeOf(rule: Rule, head: Head = atomOf(rule.head, rule.args)): tree.Rule {
  const written: tree.Rule = { kind: "rule", head, body: goalsOf(rule), place: rule.place };
  return withAnonymousVariables(written);
}

export function atomOf({ signature }: PredicateSymbol, args: readonly Term[]): Atom {
  return build.atom(signature.name, args, signature.negated);
}

function goalsOf(rule: Rule): Goal[] {
  const bounds = boundsOfResults(rule);
  const absorbed = new Set([...bounds.values()].flat().map(({ test }) => test));
  return rule.body.flatMap((subgoal): Goal[] => {
    switch (subgoal.kind) {
      case "test":
        return absorbed.has(subgoal) ? [] : [subgoal.literal];
      case "verbatim":
        return [subgoal.goal];
      case "read":
        return [{ ...atomOf(subgoal.predicate, subgoal.args), place: subgoal.place }];
      case "absence": {
        const atom = { ...atomOf(subgoal.predicate, subgoal.args), place: subgoal.place };
        return [{ ...build.not(atom), place: subgoal.negation }];
      }
      case "summation":
        return aggregatesOf(subgoal, bounds);
      default:
        throw new Error("a style that is read as trees must keep implications");
    }
  });
}

/** A variable that the lowering has named is `_` again, unless it has come to stand in two places. */
function withAnonymousVariables(rule: tree.Rule): tree.Rule {
  const counts = new Map<string, number>();
  for (const variable of variablesIn(termsOf(rule, rewriteRule))) {
    if (writtenName(variable) === variable.name) continue;
    counts.set(variable.name, (counts.get(variable.name) ?? 0) + 1);
  }
  if (counts.size === 0) return rule;
  const hide = (term: Term): Term =>
    term.kind === "variable" && counts.get(term.name) === 1 ? { ...term, name: ANONYMOUS } : term;
  return rewriteRule(rule, { term: (term) => rewriteTerm(term, hide) });
}
