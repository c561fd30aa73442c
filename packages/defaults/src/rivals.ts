/** What both semantics need in order to let a rule give way to the complement of its head. */
import { type Atom, build, type Goal, type Program, type Rule, type Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  type FactTable,
  factAt,
  packedOf,
  predicateOf,
  rewriteTerm,
  signatureText,
  subterms,
} from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";

export type LiteralRule = Rule & { readonly head: Atom };

export function complementOf(literal: Atom): Atom {
  return { ...literal, negated: !literal.negated };
}

/** The key of the predicate with the other sign. */
export function rivalOf(literal: Atom): string {
  return predicateOf(complementOf(literal));
}

/**
 * The rule with a head that stands for one literal in each instance, so that the body can mention it
 * again: `p(1..3).` becomes `p(V) :- V = 1..3.`
 */
export function withPlainHead(rule: LiteralRule): LiteralRule {
  const isOpen = (term: Term): boolean =>
    term.kind === "interval" ||
    term.kind === "call" ||
    (term.kind === "variable" && term.name === ANONYMOUS);
  if (!subterms(rule.head.args).some(isOpen)) return rule;

  const fresh = FreshNames.forVariables(rule);
  const equations: Goal[] = [];
  const named = (term: Term): Term => {
    if (!isOpen(term)) return term;
    const variable = { ...build.variable(fresh.take("V")), place: term.place };
    if (term.kind !== "variable") equations.push(build.comparison(variable, "=", term));
    return variable;
  };
  const args = rule.head.args.map((arg) => rewriteTerm(arg, named));
  return { ...rule, head: { ...rule.head, args }, body: [...rule.body, ...equations] };
}

/** The plain facts that no rule can contradict stay in their tables, and the others become rules. */
export function contestedFacts(program: Program): { facts: Rule[]; tables: FactTable[] } {
  const { statements, tables } = packedOf(program);
  const defined = new Set(tables.map(({ signature }) => signatureText(signature)));
  for (const each of statements) {
    if (each.kind === "rule" && each.head.kind === "atom") defined.add(predicateOf(each.head));
  }
  const isContested = ({ signature }: FactTable): boolean =>
    defined.has(signatureText({ ...signature, negated: !signature.negated }));

  return {
    facts: tables
      .filter(isContested)
      .flatMap((table) => Array.from({ length: table.count }, (_, row) => factAt(table, row))),
    tables: tables.filter((table) => !isContested(table)),
  };
}
