/**
 * What variables range over. By definition that is every term, and so a domain leaves out the
 * instances that cannot matter: those that need an atom which no rule has in its head.
 */
import type { Meter } from "@nonmono/core";
import { unsafeVariables } from "@nonmono/rules/internal";
import {
  type Aggregate,
  type Atom,
  build,
  type Goal,
  type Program,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import {
  predicateOf,
  rewriteGoal,
  rewriteStatement,
  subterms,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { integers, type Substitution, tuplesOf, valuesOf } from "./values.js";

export function variablesOf(terms: readonly Term[]): string[] {
  return [...new Set(variablesIn(terms).map(({ name }) => name))];
}

export function instancesOf(atom: Atom, substitution: Substitution): Atom[] {
  return tuplesOf(atom.args, substitution).map((args) => build.atom(atom.name, args, atom.negated));
}

export function distinct(terms: readonly Term[]): Term[] {
  return [...new Map(terms.map((term) => [printTerm(term), term])).values()];
}

/** The names, strings and numbers that the program writes, or computes from those alone. */
export function constantsOf(program: Program): Term[] {
  const written = program.statements.flatMap((each) => termsOf(each, rewriteStatement));
  const values = subterms(written).flatMap((term) => valuesOf(term, new Map()));
  return distinct(values.filter((term) => !("args" in term && term.args.length > 0)));
}

/** The values that an aggregate can take, where its global variables are bound. */
type Outcomes = (aggregate: Aggregate, substitution: Substitution) => Term[] | undefined;

export class Domain {
  readonly meter: Meter;
  /** The atoms in the heads of the instances so far. */
  readonly heads: Set<string> = new Set();
  readonly #isFull: boolean;
  readonly #program: Program;
  #hasUnsafe: boolean | undefined;
  readonly #constants: readonly Term[];
  /** The subterms of the heads, by predicate and argument. */
  readonly #columns = new Map<string, readonly Term[]>();

  /** A full domain leaves nothing out, and has only the program's constants. */
  constructor(program: Program, isFull: boolean, meter: Meter) {
    this.#constants = constantsOf(program);
    this.#program = program;
    this.#isFull = isFull;
    this.meter = meter;
  }

  /** Notes that some rule has the atom in its head, and returns its text. */
  derive(atom: Atom): string {
    const text = printTerm(atom);
    if (this.heads.has(text)) return text;
    this.meter.grow();
    this.heads.add(text);
    for (const [at, arg] of atom.args.entries()) {
      const column = columnOf(atom, at);
      this.#columns.set(
        column,
        distinct([...(this.#columns.get(column) ?? []), ...subterms([arg])]),
      );
    }
    return text;
  }

  /** The extensions of a substitution to the variables under which the goals may hold. */
  substitutions(
    variables: readonly string[],
    goals: readonly Goal[],
    given: Substitution,
    outcomes?: Outcomes,
  ): Substitution[] {
    this.meter.tick(1 + goals.length);
    const pending: Goal[] = [];
    for (const goal of goals) {
      if (goal.kind !== "atom" || !isBound(goal.args, given)) pending.push(goal);
      else if (!this.#isFull && !this.#isDerivable(goal, given)) return [];
    }
    const open = variables.filter((name) => !given.has(name));
    if (open.length === 0) return [given];

    const [name, values] = this.#choose(open, pending, given, outcomes);
    return values.flatMap((value) =>
      this.substitutions(open, pending, new Map(given).set(name, value), outcomes),
    );
  }

  #isDerivable(atom: Atom, given: Substitution): boolean {
    return instancesOf(atom, given).some((instance) => this.heads.has(printTerm(instance)));
  }

  /** A variable, and all the values of it that can satisfy the goals. */
  #choose(
    open: readonly string[],
    goals: readonly Goal[],
    given: Substitution,
    outcomes?: Outcomes,
  ): [string, readonly Term[]] {
    if (this.#isFull) return [open[0], this.#constants];

    const atoms = goals.filter((goal) => goal.kind === "atom");
    for (const atom of atoms) {
      for (const [at, arg] of atom.args.entries()) {
        const name = open.find((each) => standsBare(each, arg));
        if (name) return [name, this.#columns.get(columnOf(atom, at)) ?? []];
      }
    }
    for (const name of open) {
      for (const goal of goals) {
        const values = assigned(name, goal, given, outcomes);
        if (values) return [name, distinct(values)];
      }
    }
    this.#hasUnsafe ??= unsafeVariables(this.#program).length > 0;
    if (this.#hasUnsafe) return [open[0], this.#constants];

    // What is left is solved for, as in `p(X+1)`, or lies between bounds, as in `0 < X < 3`.
    const args = atoms.flatMap((atom) => atom.args);
    const tested = goals.flatMap((goal) =>
      goal.kind === "comparison" ? termsOf(goal, rewriteGoal) : [],
    );
    const [name = open[0]] = variablesOf([...args, ...tested]).filter((each) =>
      open.includes(each),
    );
    const sizes = [
      ...this.#constants,
      ...[...this.#columns.values()].flat(),
      ...given.values(),
    ].map((term) => (term.kind === "integer" ? Math.abs(Number(term.value)) : 0));
    const reach = 2 * Math.max(0, ...sizes);
    this.meter.tick(reach);
    return [name, integers(-reach, reach)];
  }
}

function columnOf(atom: Atom, at: number): string {
  return `${predicateOf(atom)} ${at}`;
}

function isBound(terms: readonly Term[], given: Substitution): boolean {
  return variablesIn(terms).every(({ name }) => given.has(name));
}

/** Whether the variable occurs outside all arithmetic. */
function standsBare(name: string, term: Term): boolean {
  if (term.kind === "function") return term.args.some((arg) => standsBare(name, arg));
  return term.kind === "variable" && term.name === name;
}

/** The values that `X = term`, `f(X) = term` or `X = #sum { … }` leaves to the variable. */
function assigned(
  name: string,
  goal: Goal,
  given: Substitution,
  outcomes?: Outcomes,
): Term[] | undefined {
  if (goal.kind !== "aggregate" && goal.kind !== "comparison") return undefined;
  for (const [index, { comparator, term }] of goal.guards.entries()) {
    if (comparator !== "=") continue;
    if (goal.kind === "aggregate") {
      if (standsBare(name, term)) return outcomes?.(goal, given);
      continue;
    }
    const left = index === 0 ? goal.left : goal.guards[index - 1].term;
    for (const [pattern, source] of [
      [left, term],
      [term, left],
    ]) {
      if (standsBare(name, pattern) && isBound([source], given)) {
        return subterms(valuesOf(source, given));
      }
    }
  }
  return undefined;
}
