/** The domain of ordinary programs: `unify`'s equations and disequations, and waiting arithmetic. */
import { build, type Dialect, printGoal, printTerm, type Term } from "@nonmono/syntax";
import { CONS, goalAsTerm, NIL, rewriteTerm } from "@nonmono/syntax/internal";
import { type Constraint, project, type System, solve, variablesOf } from "@nonmono/unify";
import { freeVariables, freshNames, requantify, substituteAll } from "@nonmono/unify/internal";
import { match } from "ts-pattern";
import { decide, type Test } from "./arithmetic.js";
import type { ConstraintDomain } from "./domain.js";

/** An equation, a disequation or an arithmetic test. */
export type TermConstraint = Constraint | Test;

/** A satisfiable conjunction of constraints on terms. */
export interface TermStore {
  readonly system: System;
  /** The tests whose operands are not yet known, under the system's bindings. */
  readonly waiting: readonly Test[];
}

const EMPTY: TermStore = {
  system: { locals: [], bindings: /* @__PURE__ */ new Map(), disequations: [] },
  waiting: [],
};

/** The dialect says how a constraint is printed, and whether undefined arithmetic fails or waits. */
export function finiteTrees(dialect: Dialect = "asp"): ConstraintDomain<TermConstraint, TermStore> {
  return {
    empty: EMPTY,
    add: (store, constraints) => add(store, constraints, dialect),
    project: ({ system }, variables) => ({ system: project(system, variables), waiting: [] }),
    grounds({ system }, variable) {
      const value = system.bindings.get(variable);
      return value !== undefined && variablesOf([value]).length === 0;
    },
    waits: ({ waiting }) => waiting.length > 0,
    variables,
    rename,
    print: (constraint) => print(constraint, dialect),
  };
}

function add(
  store: TermStore,
  constraints: readonly TermConstraint[],
  dialect: Dialect,
): TermStore | undefined {
  const plain = constraints.filter((each) => each.kind !== "test");
  let system = plain.length === 0 ? store.system : solve(plain, store.system);
  let waiting = [...store.waiting, ...constraints.filter((each) => each.kind === "test")];
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false;
    const tests = waiting;
    waiting = [];
    for (const test of tests) {
      if (!system) return undefined;
      const [left, right] = substituteAll([test.left, test.right], system.bindings);
      const decided = decide({ ...test, left, right }, dialect);
      if (decided === false) return undefined;
      if (decided === undefined) waiting.push({ ...test, left, right });
      if (typeof decided !== "object") continue;
      system = solve([decided], system);
      hasChanged = true;
    }
  }
  return system && { system, waiting };
}

function variables(constraint: TermConstraint): string[] {
  if (constraint.kind === "disequation") return freeVariables(constraint);
  return variablesOf([constraint.left, constraint.right]);
}

function rename(constraint: TermConstraint, renaming: ReadonlyMap<string, string>): TermConstraint {
  const pairs = variables(constraint).map((name) => [name, renaming.get(name) ?? name] as const);
  if (pairs.every(([name, renamed]) => name === renamed)) return constraint;
  const safe =
    constraint.kind === "disequation"
      ? requantify(constraint, freshNames(pairs.flat()))
      : constraint;
  const substitution = new Map(pairs.map(([name, renamed]) => [name, build.variable(renamed)]));
  const [left, right] = substituteAll([safe.left, safe.right], substitution);
  return { ...safe, left, right };
}

function print(constraint: TermConstraint, dialect: Dialect): string {
  const { left, right } = constraint;
  return match(constraint)
    .with({ kind: "equation" }, () => `${printTerm(left, dialect)}=${printTerm(right, dialect)}`)
    .with({ kind: "test" }, (test) => printTest(test, dialect))
    .with({ kind: "disequation" }, ({ forall }) => {
      // As in the answers to a query.
      const quantified = forall.length === 0 ? [] : [build.func("", forall.map(build.variable))];
      const args = [...quantified, left, right];
      return printTerm(build.func("dif", dialect === "prolog" ? args.map(asList) : args), dialect);
    })
    .exhaustive();
}

function printTest({ left, comparator, right }: Test, dialect: Dialect): string {
  const comparison = build.comparison(left, comparator, right);
  if (dialect !== "prolog") return printGoal([comparison], dialect);
  // Prolog evaluates a bare variable X, which has become X+0 to say so.
  const asWritten = rewriteTerm(goalAsTerm(comparison), (term) => {
    if (term.kind !== "operation" || term.operator !== "add") return term;
    const [operand, zero] = term.args;
    return zero.kind === "integer" && zero.value === 0 && !zero.place ? operand : term;
  });
  return printTerm(asWritten, dialect);
}

/** Prolog has no tuples. */
function asList(term: Term): Term {
  if (term.kind !== "function" || term.name !== "") return term;
  return term.args.reduceRight<Term>(
    (rest, item) => build.func(CONS, [item, rest]),
    build.func(NIL),
  );
}
