/**
 * The ground instances of a default theory. The grounder finds them, and evaluates their arithmetic
 * and conditions. It joins each prerequisite with the literals that the consequents mention:
 *
 *     p(X) : q(X) / r(X) where X != a.      default0(X, X, X) :- affirmed_p(X), term(X), X != a.
 *                                           affirmed_r(V2) :- default0(V0, V1, V2).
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
import { atomsOf, literalsOf, type Proposition, rewriteAtoms } from "./proposition.js";
import { needsOf, signatureOf } from "./relevance.js";
import type { Default, DefaultTheory } from "./theory.js";

const TERM = "term";
const PREFIX = "default";

/** The rule whose facts are all instances of a default. */
interface Schema {
  readonly source: Default;
  readonly head: Atom;
  readonly rule: Rule;
  readonly hasVariables: boolean;
}

/** The instances, less some whose prerequisite no consistent beliefs can come to entail. */
export function relevantInstances(theory: DefaultTheory, run: Run): Task<Default[]> {
  return instancesBy(joined(theory.map(schemaOf)), theory, run);
}

/** All instances of the defaults without a justification. */
export function strictInstances(theory: DefaultTheory, run: Run): Task<Default[]> {
  const strict = theory.map(schemaOf).filter(({ source }) => source.justifications.length === 0);
  const rules = strict.map(({ rule }) => rule);
  return instancesBy(rules, theory, run);
}

function joined(schemas: readonly Schema[]): Rule[] {
  const rules: Rule[] = [];
  const needed = new Set<string>();
  for (const { source, head, rule, hasVariables } of schemas) {
    const needs = hasVariables ? needsOf(instanceOf(source, head.args).prerequisite) : [[]];
    for (const literals of needs) {
      rules.push({ ...rule, body: [...literals.map(mention), ...rule.body] });
      for (const literal of literals) needed.add(signatureOf(literal));
    }
  }
  if (needed.size === 0) return rules;

  for (const { source, head, hasVariables } of schemas) {
    const args = hasVariables ? head.args.map((_, at) => build.variable(`V${at}`)) : head.args;
    const body = hasVariables ? [{ ...head, args }] : [];
    for (const literal of literalsOf(instanceOf(source, args).consequent)) {
      if (needed.has(signatureOf(literal))) rules.push(build.rule(mention(literal), body));
    }
  }
  return rules;
}

function mention({ negated, name, args }: Atom): Atom {
  return build.atom(`${negated ? "denied" : "affirmed"}_${name}`, args);
}

/** A variable ranges over the theory's constants, and over the ground arguments of its atoms. */
function* instancesBy(rules: readonly Rule[], theory: DefaultTheory, run: Run): Task<Default[]> {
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

function schemaOf(source: Default, index: number): Schema {
  const { condition = [], place } = source;
  const args = atomsIn(source).flatMap((atom) => atom.args);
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
  const rule = { ...named, body: [...ranges, ...named.body], place };
  const head = build.atom(`${PREFIX}${index}`, termsOf({ ...named, body: [] }, rewriteRule));
  return { source, head, rule, hasVariables: variables.size > 0 };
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
