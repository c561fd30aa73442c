/** Ordered logic, rules with exceptions and Reiter's default logic, typed in from their definitions. */
import type { Meter } from "@nonmono/core";
import { build, createProgram, type Program, type Statement } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { atomsOf, evaluate, FALSE, type Formula, not, TRUE } from "./formula.js";
import { type GroundRule, headsOf, plainRules } from "./ground-rules.js";
import { type Instantiation, instantiate } from "./instantiation.js";
import { assignments, isSubset, leastFixpoint } from "./search.js";
import { product } from "./values.js";

type Literals = ReadonlySet<string>;

function complement(literal: string): string {
  return literal.startsWith("-") ? literal.slice(1) : `-${literal}`;
}

/** Kowalski and Sadri: a rule for `p` holds unless `-p` does. */
export function withException(rule: GroundRule): GroundRule {
  const exceptions = rule.head.filter((head) => !head.startsWith("-")).map(complement);
  return { ...rule, negative: [...rule.negative, ...exceptions] };
}

// Buccafurri, "Ordered Logic and its Relationships to other Logic Programming Formalisms"

interface OrderedRule extends GroundRule {
  readonly component: string;
}

type Order = (lower: string, higher: string) => boolean;

/** The component of the rules that no `#component` precedes, and the start of each rule's mark. */
const TOP = "#";

function orderOf({ statements }: Program, meter: Meter): Order {
  const declarations = statements.filter((each) => each.kind === "component");
  const above = (name: string): Literals =>
    leastFixpoint(
      (found) =>
        declarations
          .filter((each) => each.name === name || found.has(each.name))
          .flatMap((each) => [...each.above, TOP]),
      meter,
    );
  const sets = new Map(declarations.map(({ name }) => [name, above(name)]));
  return (lower, higher) => sets.get(lower)?.has(higher) ?? false;
}

/** Definition 1, and ground(P). Each rule gets a mark in its body, which its instances keep. */
function programFor(program: Program, chosen: string, isLower: Order): Program {
  let component = TOP;
  const marked = program.statements.flatMap((statement): Statement[] => {
    if (statement.kind === "component") component = statement.name;
    if (statement.kind !== "rule") return statement.kind === "component" ? [] : [statement];
    if (component !== chosen && !isLower(chosen, component)) return [];
    return [{ ...statement, body: [build.atom(`${TOP}${component}`), ...statement.body] }];
  });
  return createProgram(marked);
}

/** Definitions 2 to 4. */
function isEffective(
  r: OrderedRule,
  i: Literals,
  rules: readonly OrderedRule[],
  isLower: Order,
): boolean {
  const isApplicable = ({ positive }: GroundRule): boolean => positive.every((each) => i.has(each));
  const rivals = rules.filter((s) => s.head[0] === complement(r.head[0]) && isApplicable(s));
  const isOverruled = rivals.some((s) => isLower(s.component, r.component));
  const isDefeated = rivals.some(
    (s) =>
      !isLower(r.component, s.component) && !isLower(s.component, r.component) && i.has(s.head[0]),
  );
  return isApplicable(r) && !isOverruled && !isDefeated;
}

/** Definitions 5 to 7, for the given component or the one lowest. */
export function orderedStableModels(
  program: Program,
  given: string | undefined,
  meter: Meter,
): { models: Literals[]; ground: Instantiation } {
  const isLower = orderOf(program, meter);
  const names = [TOP, ...program.statements.flatMap((s) => (s.kind === "component" ? s.name : []))];
  const lowest = names.filter((name) => !names.some((other) => isLower(other, name)));
  const [chosen, ...others] = new Set(given ? names.filter((name) => name === given) : lowest);
  if (!chosen || others.length > 0 || names.some((name) => isLower(name, name))) {
    throw programError("usage", "this reference needs a partial order, and one of its components");
  }

  const ground = instantiate(programFor(program, chosen, isLower), "full", meter);
  const all = plainRules(ground).map(({ positive: [mark, ...positive], ...rule }) => {
    return { ...rule, positive, component: mark.slice(TOP.length) };
  });
  const rules = all.filter(({ head }) => head.length > 0);
  const constraints = all.filter(({ head }) => head.length === 0);

  const models: Literals[] = [];
  for (const m of interpretations(headsOf(rules), meter)) {
    meter.tick(rules.length);
    const reduction = rules.filter((r) => isEffective(r, m, rules, isLower));
    const isModel = reduction.every(({ head }) => m.has(head[0]));
    const derived = leastFixpoint(
      (i) => reduction.filter((r) => r.positive.every((l) => i.has(l))).map(({ head }) => head[0]),
      meter,
    );
    const isRejected = constraints.some(({ positive }) => positive.every((each) => m.has(each)));
    if (isModel && isSubset(m, derived) && isSubset(derived, m) && !isRejected) models.push(m);
  }
  return { models, ground };
}

/** The consistent sets of the literals. */
function* interpretations(literals: Literals, meter: Meter): Generator<Literals> {
  const consistency = [...literals].map((literal) => ({
    atoms: [literal, complement(literal)],
    isBroken: (values: ReadonlyMap<string, number>) =>
      values.get(literal) === TRUE && values.get(complement(literal)) === TRUE,
  }));
  for (const values of assignments([...literals], [FALSE, TRUE], consistency, meter)) {
    yield new Set([...literals].filter((literal) => values.get(literal) === TRUE));
  }
}

// Gelfond and Lifschitz, "Classical Negation in Logic Programs and Disjunctive Databases", section 5

export interface GroundDefault {
  readonly prerequisite: Formula;
  readonly justifications: readonly Formula[];
  readonly consequent: Formula;
}

/** A deductively closed set of sentences, as the worlds in which all of them are true. */
export type Worlds = readonly Literals[];

export function isTrueIn(formula: Formula, worlds: Worlds): boolean {
  return worlds.every((world) => evaluate(formula, (a) => (world.has(a) ? TRUE : FALSE)) === TRUE);
}

/** The sets E with Γ(E) = E. Each is the closure of some consequents. `more` widens the language. */
export function defaultExtensions(
  theory: readonly GroundDefault[],
  more: readonly Formula[],
  meter: Meter,
): Worlds[] {
  const formulas = theory.flatMap((d) => [d.prerequisite, ...d.justifications, d.consequent]);
  const atoms = [...new Set([...formulas, ...more].flatMap((formula) => atomsOf(formula)))];
  const everyWorld = subsets(atoms).map((world) => new Set(world));
  const closure = (defaults: readonly GroundDefault[]): Worlds => {
    meter.tick(everyWorld.length);
    return everyWorld.filter((world) => defaults.every((d) => isTrueIn(d.consequent, [world])));
  };

  const gamma = (e: Worlds): Worlds => {
    const usable = theory.filter((d) => !d.justifications.some((h) => isTrueIn(not(h), e)));
    for (let least: Worlds = everyWorld; ; ) {
      const next = closure(usable.filter((d) => isTrueIn(d.prerequisite, least)));
      if (next.length === least.length) return least;
      least = next;
    }
  };
  const keyOf = (e: Worlds): string => JSON.stringify(e.map((world) => [...world]));
  const candidates = new Map(
    subsets(theory)
      .map(closure)
      .map((e) => [keyOf(e), e]),
  );
  return [...candidates].filter(([key, e]) => keyOf(gamma(e)) === key).map(([, e]) => e);
}

function subsets<Item>(items: readonly Item[]): Item[][] {
  return product(items.map((item) => [[], [item]])).map((choice) => choice.flat());
}
