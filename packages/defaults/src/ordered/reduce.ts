/**
 * An ordered logic program as a normal program with the same stable models.
 *
 *     #component bird.            flies(X) :- bird(X), not overruled_flies_in_bird(X).
 *     flies(X) :- bird(X).        -flies(X) :- penguin(X).
 *     #component penguin < bird.  overruled_flies_in_bird(X) :- penguin(X).
 *     -flies(X) :- penguin(X).
 *
 * Overruling (Buccafurri's Definition 2) needs only the body of the lower rule. It is passed from
 * each component with rules for a literal to the nearest such components above.
 *
 * Defeat (Definition 3) is just `not` before the complement of the head. For if the complement is in
 * a stable model, an effective rule derives it. That rule is not above a rule for the head whose body
 * is true, or it would be overruled. So it overrules that rule or defeats it.
 */
import type { Run, Task } from "@nonmono/core";
import {
  type Atom,
  build,
  type Program,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { fromPacked, packedOf, predicateOf } from "@nonmono/syntax/internal";
import {
  complementOf,
  contestedFacts,
  type LiteralRule,
  rivalOf,
  withPlainHead,
} from "../rivals.js";
import {
  type ComponentSet,
  chosenComponent,
  type Hierarchy,
  hierarchyOf,
  only,
  TOP,
} from "./hierarchy.js";

/** Gives a new predicate a name that nothing else has. */
export type Naming = (wished: string) => string;

interface Member {
  readonly statement: Statement;
  readonly component: number;
}

/** The program must have been admitted. Its unsafe variables stay so. */
export function* reduce(program: Program, { options, meter }: Run, name: Naming): Task<Program> {
  const hierarchy = hierarchyOf(program);
  const { facts, tables } = contestedFacts(program);
  const members = programFor(
    chosenComponent(program, hierarchy, options.component),
    [...facts, ...packedOf(program).statements],
    hierarchy,
  );

  const conflicts = new Conflicts(hierarchy, members, name);
  const statements: Statement[] = [];
  for (const { statement, component } of members) {
    const rules =
      statement.kind === "rule" && statement.head.kind === "atom"
        ? conflicts.resolve({ ...statement, head: statement.head }, component)
        : [statement];
    for (const rule of rules) statements.push(rule);
    if (meter.tick(rules.length * hierarchy.names.length)) yield;
  }
  return fromPacked({ statements, tables }, program.dialect);
}

/** Definition 1: the rules of a component and of those above it. What is no rule holds in all. */
function programFor(chosen: number, written: readonly Statement[], hierarchy: Hierarchy): Member[] {
  const inherited = hierarchy.above[chosen] | only(chosen);
  const members: Member[] = [];
  let component = TOP;
  for (const statement of written) {
    if (statement.kind === "component") component = hierarchy.numbers.get(statement.name) ?? TOP;
    else if (statement.kind !== "rule" || (inherited & only(component)) !== 0n) {
      members.push({ statement, component });
    }
  }
  return members;
}

class Conflicts {
  readonly #hierarchy: Hierarchy;
  readonly #name: Naming;
  /** The components with rules for each signed predicate. */
  readonly #homes = new Map<string, ComponentSet>();
  readonly #names = new Map<string, string>();
  readonly #passedOn = new Set<string>();

  constructor(hierarchy: Hierarchy, members: readonly Member[], name: Naming) {
    this.#hierarchy = hierarchy;
    this.#name = name;
    for (const { statement, component } of members) {
      if (statement.kind !== "rule" || statement.head.kind !== "atom") continue;
      const predicate = predicateOf(statement.head);
      this.#homes.set(predicate, (this.#homes.get(predicate) ?? 0n) | only(component));
    }
  }

  /** The rule with its guards, and the rules by which it overrules others. */
  resolve(written: LiteralRule, component: number): Rule[] {
    const rivals = this.#homes.get(rivalOf(written.head));
    if (!rivals) return [written];
    const rule = withPlainHead(written);
    const complement = complementOf(rule.head);
    const [above, below] = [this.#hierarchy.above[component], this.#hierarchy.below[component]];

    const canBeOverruled = (rivals & below) !== 0n;
    const canBeDefeated = (rivals & ~(above | below)) !== 0n;
    const guards = [
      ...(canBeOverruled ? [this.#overruled(rule.head, component)] : []),
      ...(canBeDefeated ? [complement] : []),
    ];
    return [
      { ...rule, body: [...rule.body, ...guards.map(build.not)] },
      ...this.#nearestHomes(complement, component).map((higher) => ({
        ...rule,
        head: this.#overruled(complement, higher),
      })),
      ...(canBeOverruled ? this.#passOn(rule.head, component) : []),
    ];
  }

  /** What is overruled in a component is so in those above it. Stated once for each predicate. */
  #passOn(literal: Atom, component: number): Rule[] {
    const key = `${component} ${predicateOf(literal)}`;
    if (this.#passedOn.has(key)) return [];
    this.#passedOn.add(key);
    const any = { ...literal, args: distinctVariables(literal.args.length) };
    return this.#nearestHomes(literal, component).map((higher) =>
      build.rule(this.#overruled(any, higher), [this.#overruled(any, component)]),
    );
  }

  /** The first component with rules for the literal's predicate, on each path upwards. */
  #nearestHomes(literal: Atom, component: number): number[] {
    const { parents, above } = this.#hierarchy;
    const homes = this.#homes.get(predicateOf(literal)) ?? 0n;
    const isHome = (each: number): boolean => (homes & only(each)) !== 0n;
    const reached = new Set(parents[component]);
    for (const each of reached) {
      if (isHome(each) || (homes & above[each]) === 0n) continue;
      for (const parent of parents[each]) reached.add(parent);
    }
    return [...reached].filter(isHome);
  }

  /** Holds where the rules of the component for this literal are overruled. */
  #overruled({ name, negated, args, place }: Atom, component: number): Atom {
    const key = `${component} ${negated} ${name}`;
    const where = component === TOP ? "" : `_in_${this.#hierarchy.names[component]}`;
    const auxiliary =
      this.#names.get(key) ?? this.#name(`overruled_${negated ? "neg_" : ""}${name}${where}`);
    this.#names.set(key, auxiliary);
    return { ...build.atom(auxiliary, args), place };
  }
}

export function distinctVariables(count: number): Term[] {
  return Array.from({ length: count }, (_, at) => build.variable(count === 1 ? "X" : `X${at + 1}`));
}
