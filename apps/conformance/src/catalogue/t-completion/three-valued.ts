/** The three-valued completion over an infinite signature, on the ground atoms that a goal reaches. */
import type { Meter } from "@nonmono/core";
import {
  type Atom,
  build,
  createProgram,
  type Goal,
  type Program,
  printTerm,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import { atomAsTerm, rewriteRule, rewriteTerm, subterms } from "@nonmono/syntax/internal";
import { goalInstance } from "../top-down/definitions.js";
import { rulesOf, variablesOfGoals } from "../top-down/questions.js";
import { CONSTANTS, robinson } from "../top-down/terms.js";

export type Value = "yes" | "no" | "undefined";

type Body = readonly { readonly key: string; readonly positive: boolean }[];

const MOST_ATOMS = 120;
const MOST_SYMBOLS = 40;

/**
 * A variable that only a body has ranges over the constants in sight and over new ones. That is exact
 * where there is no function symbol, so a program that has one must have no such variable.
 */
export class Completion {
  /** Whether every atom that was reached has been looked into. If not, too many are undefined. */
  isExact: boolean = true;
  readonly #rules: ReturnType<typeof rulesOf>;
  readonly #bodies = new Map<string, Body[] | undefined>();
  readonly #values = new Map<string, boolean>();
  readonly #meter: Meter;

  constructor(program: Program, goals: readonly Atom[], meter: Meter) {
    this.#meter = meter;
    this.#rules = rulesOf(createProgram(rulesOf(program).map(withNamedVariables)));
    const reached = new Map(goals.map((goal) => [keyOf(goal), goal]));
    for (const [key, atom] of reached) {
      const isInReach = this.#bodies.size < MOST_ATOMS && subterms(atom.args).length < MOST_SYMBOLS;
      this.isExact &&= isInReach;
      this.#bodies.set(key, isInReach ? this.#instances(atom, reached) : undefined);
    }

    for (let size = -1; size < this.#values.size; ) {
      size = this.#values.size;
      for (const [key, bodies] of this.#bodies) {
        const values = bodies?.map((body) => this.#valueOf(body)) ?? [undefined];
        meter.tick(values.length);
        if (values.includes(true)) this.#values.set(key, true);
        else if (!values.includes(undefined)) this.#values.set(key, false);
      }
    }
  }

  value(goal: Atom): Value {
    const value = this.#values.get(keyOf(goal));
    return value === undefined ? "undefined" : value ? "yes" : "no";
  }

  #valueOf(body: Body): boolean | undefined {
    if (body.some(({ key, positive }) => this.#values.get(key) === !positive)) return false;
    return body.every(({ key }) => this.#values.has(key)) || undefined;
  }

  #instances(atom: Atom, reached: Map<string, Atom>): Body[] {
    return this.#rules.flatMap(({ head, body }) => {
      const mgu = head.name === atom.name && robinson(atomAsTerm(head), atomAsTerm(atom));
      if (!mgu || typeof mgu === "string") return [];
      const open = body.map((goal) => goalInstance(goal, mgu));
      const inSight = [...CONSTANTS, ...atom.args.filter(isNew)];
      return points(variablesOfGoals(open), inSight).flatMap((point) => {
        this.#meter.tick(1 + open.length);
        const goals = open.map((goal) => goalInstance(goal, point));
        if (goals.some(isFalseTest)) return [];
        const literals = goals.flatMap((goal) => {
          const called = goal.kind === "not" ? goal.goal : goal;
          if (called.kind !== "atom") return [];
          const key = keyOf(called);
          if (!reached.has(key)) reached.set(key, canonical(called));
          return [{ key, positive: goal === called }];
        });
        return [literals];
      });
    });
  }
}

function isFalseTest(goal: Goal): boolean {
  if (goal.kind !== "comparison") return false;
  const [{ comparator, term }] = goal.guards;
  return (printTerm(goal.left) === printTerm(term)) !== (comparator === "=");
}

/** A constant that no program has. */
export function newConstant(number: number): Term {
  return build.func(`new${number}`);
}

function isNew(term: Term): boolean {
  return term.kind === "function" && term.name.startsWith("new");
}

/** Each variable takes a constant in sight, or the next new one, which is then in sight too. */
function points(names: readonly string[], inSight: readonly Term[]): Map<string, Term>[] {
  const [name, ...others] = names;
  if (name === undefined) return [new Map()];
  const unseen = newConstant(inSight.length);
  return [...inSight, unseen].flatMap((value) =>
    points(others, value === unseen ? [...inSight, unseen] : inSight).map((point) =>
      point.set(name, value),
    ),
  );
}

/** No program tells two new constants apart, so they are numbered as they come. */
function canonical(atom: Atom): Atom {
  const order = [
    ...new Set(
      subterms(atom.args)
        .filter(isNew)
        .map((term) => printTerm(term)),
    ),
  ];
  const renamed = (term: Term): Term =>
    isNew(term) ? newConstant(order.indexOf(printTerm(term))) : term;
  return { ...atom, args: atom.args.map((arg) => rewriteTerm(arg, renamed)) };
}

function keyOf(atom: Atom): string {
  return printTerm(canonical(atom));
}

function withNamedVariables(rule: Rule): Rule {
  let count = 0;
  const named = (term: Term): Term =>
    term.kind === "variable" && term.name === "_" ? build.variable(`Anonymous${count++}`) : term;
  return rewriteRule(rule, { term: (term) => rewriteTerm(term, named) });
}
