/**
 * The ground instances of a default theory. The grounder finds them, and evaluates their arithmetic
 * and conditions, from one rule for each default:
 *
 *     p(X) : q(X) / r(X) where X != a.      default0(X, X, X) :- term(X), X != a.
 */
import type { Run, Task } from "@nonmono/core";
import { universeOf } from "@nonmono/fixpoint/internal";
import { groundProgram } from "@nonmono/ground/internal";
import { linksOf } from "@nonmono/rules/internal";
import { type Atom, build, createProgram, type Rule, type Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  argumentsOf,
  isGround,
  programError,
  rewriteGoal,
  rewriteRule,
  rewriteTerm,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";
import { atomsOf, type Proposition, rewriteAtoms } from "./proposition.js";
import type { Default, DefaultTheory } from "./theory.js";

const TERM = "term";
const PREFIX = "default";

/** A variable ranges over the theory's constants, and over the ground arguments of its atoms. */
export function* groundInstances(theory: DefaultTheory, run: Run): Task<Default[]> {
  const rules = theory.map(ruleFor);
  const written = theory.flatMap(atomsIn).flatMap(({ args }) => args);
  const conditions = theory.flatMap(({ condition = [] }) => condition);
  const compared = conditions.flatMap((goal) => termsOf(goal, rewriteGoal));
  const constants = universeOf(
    createProgram([build.rule(build.atom(TERM, [...written, ...compared]))]),
  );
  const facts: Rule[] = [];
  for (const terms of [constants, [...written, ...compared].filter(isCompoundValue)]) {
    for (const term of terms) {
      facts.push(build.rule(build.atom(TERM, [term])));
      if (run.meter.tick()) yield;
    }
  }

  const { symbols } = yield* groundProgram(createProgram([...facts, ...rules]), run);
  const instances = theory.map((): Default[] => []);
  for (const { name, args } of symbols.facts()) {
    if (!name.startsWith(PREFIX)) continue;
    const index = Number(name.slice(PREFIX.length));
    instances[index].push(instanceOf(theory[index], args));
    if (run.meter.tick()) yield;
  }
  return instances.flat();
}

function isCompoundValue(term: Term): boolean {
  return argumentsOf(term).length > 0 && isGround(term);
}

function atomsIn({ prerequisite, justifications, consequent }: Default): Atom[] {
  return [prerequisite, ...justifications, consequent].flatMap(atomsOf);
}

function ruleFor(rule: Default, index: number): Rule {
  const { condition = [], place } = rule;
  const args = atomsIn(rule).flatMap((atom) => atom.args);
  const equated = condition
    .flatMap(linksOf)
    .flatMap(([left, comparator, right]) => (comparator === "=" ? [left, right] : []));
  if ([...args, ...equated].some((term) => argumentsOf(term).length > 0 && !isGround(term))) {
    const message = "this default builds terms from variables, so its instances have no end";
    throw programError("unsupported", message, place, "write out the instances that you need");
  }

  const named = withoutAnonymous(build.rule(build.atom(`${PREFIX}${index}`, args), condition));
  const variables = new Set(variablesIn(termsOf(named, rewriteRule)).map(({ name }) => name));
  const ranges = [...variables].map((name) => build.atom(TERM, [build.variable(name)]));
  return { ...named, body: [...ranges, ...named.body], place };
}

function withoutAnonymous(rule: Rule): Rule {
  const fresh = FreshNames.forVariables(rule);
  const named = (term: Term): Term =>
    term.kind === "variable" && term.name === ANONYMOUS ? build.variable(fresh.take("V")) : term;
  return rewriteRule(rule, { term: (term) => rewriteTerm(term, named) });
}

/** `values` are the arguments of all its atoms, in the order of the text. */
function instanceOf(rule: Default, values: readonly Term[]): Default {
  let used = 0;
  const fill = (formula: Proposition): Proposition =>
    rewriteAtoms(formula, (atom) => {
      used += atom.args.length;
      return { ...atom, args: values.slice(used - atom.args.length, used) };
    });
  return {
    prerequisite: fill(rule.prerequisite),
    justifications: rule.justifications.map(fill),
    consequent: fill(rule.consequent),
    place: rule.place,
  };
}
