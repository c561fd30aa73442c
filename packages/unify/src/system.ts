/**
 * Systems of equations and disequations over the finite trees of an infinite signature.
 *
 * There, disequations are independent: a conjunction of them has a solution if each has one, since
 * every free variable can take a constant that occurs nowhere else. So a system is satisfiable as
 * soon as its equations unify and no single disequation becomes false.
 */
import { build } from "@nonmono/syntax";
import {
  type Constraint,
  type Disequation,
  disequation,
  equation,
  freeVariables,
  requantify,
  simplify,
  tuple,
} from "./constraint.js";
import { compose, type Substitution, substituteAll } from "./substitution.js";
import { freshNames, nameAnonymous, variablesOf } from "./terms.js";
import { type Pair, unifier } from "./unifier.js";

/**
 * A satisfiable system in solved form: for some values of `locals`, the bindings and the
 * disequations hold. Only this package's functions make one.
 */
export interface System {
  /** Each occurs inside a bound term, so the other variables determine it. */
  readonly locals: readonly string[];
  /** Idempotent. No bound variable occurs anywhere else in the system. */
  readonly bindings: Substitution;
  /** Each has a variable on its left, or a tuple of distinct ones with a tuple on its right. */
  readonly disequations: readonly Disequation[];
}

const TRUE: System = { locals: [], bindings: new Map(), disequations: [] };

/**
 * The solved form of the constraints, or `undefined` where they have no solution. Given a system,
 * it adds them to that one, which stays as it is and is not solved again.
 */
export function solve(
  constraints: Iterable<Constraint>,
  system: System = TRUE,
): System | undefined {
  return extend(system, [...constraints], []);
}

/** The solutions that two systems have in common, or `undefined` where they have none. */
export function conjoin(first: System, second: System): System | undefined {
  const apart = renameApart(second, new Set(namesIn(constraintsOf(first))));
  return extend(first, constraintsOf(apart), apart.locals);
}

/** What the system says of the given variables, if the others may take any value that suits. */
export function project(system: System, variables: Iterable<string>): System {
  const kept = new Set(variables);
  const locals = new Set(system.locals);
  const others = namesIn(constraintsOf(system)).filter((name) => !kept.has(name));
  return hide(system, new Set([...locals, ...others]));
}

/** Systems that share no solution, and together have exactly those that this one lacks. */
export function negate(system: System): System[] {
  const { locals, bindings, disequations } = system;
  const variables = tuple([...bindings.keys()].map(build.variable));
  const alternatives = [solve([disequation(variables, tuple([...bindings.values()]), locals)])];
  const fresh = freshNames(namesIn(constraintsOf(system)));
  disequations.forEach((broken, index) => {
    const { forall, left, right } = requantify(broken, fresh);
    const before = { locals: [], bindings, disequations: disequations.slice(0, index) };
    alternatives.push(extend(before, [equation(left, right)], [...locals, ...forall]));
  });
  return alternatives.filter((alternative) => alternative !== undefined);
}

/** Whether every solution of `premise` is one of `conclusion`. */
export function entails(premise: System, conclusion: System): boolean {
  return negate(conclusion).every((alternative) => !conjoin(premise, alternative));
}

/** The system as a list of constraints, in which its locals are ordinary variables. */
export function constraintsOf({ bindings, disequations }: System): Constraint[] {
  const equations = [...bindings].map(([name, term]) => equation(build.variable(name), term));
  return [...equations, ...disequations];
}

function namesIn(constraints: readonly Constraint[]): string[] {
  return variablesOf(constraints.flatMap(({ left, right }) => [left, right]));
}

/** Adds the constraints, and then hides the variables `hidden` among them. */
function extend(
  given: System,
  constraints: readonly Constraint[],
  hidden: readonly string[],
): System | undefined {
  const mentioned = new Set(namesIn(constraints));
  const system = renameApart(given, mentioned);
  const quantified = constraints.flatMap((each) => (each.kind === "equation" ? [] : each.forall));
  const fresh = freshNames([...mentioned, ...quantified, ...namesIn(constraintsOf(system))]);
  const locals = new Set([...system.locals, ...hidden]);
  const pairs: Pair[] = [];
  const added: Disequation[] = [];
  for (const constraint of constraints) {
    const anonymous: string[] = [];
    const [left, right] = nameAnonymous([constraint.left, constraint.right], () => {
      anonymous.push(fresh());
      return anonymous[anonymous.length - 1];
    });
    if (constraint.kind === "disequation") {
      added.push(requantify(disequation(left, right, [...constraint.forall, ...anonymous]), fresh));
      continue;
    }
    for (const name of anonymous) locals.add(name);
    pairs.push([left, right]);
  }

  const sides = substituteAll(pairs.flat(), system.bindings);
  const found = unifier(pairs.map((_, index) => [sides[2 * index], sides[2 * index + 1]]));
  if (!found) return undefined;
  const bindings = compose(system.bindings, found);
  const old = revise(system.disequations, found);
  const recent = revise(added, bindings, true);
  if (!old || !recent) return undefined;
  return hide({ locals: [], bindings, disequations: [...old, ...recent] }, locals);
}

/** Solves again those disequations that the substitution changes, or else all. */
function revise(
  disequations: readonly Disequation[],
  substitution: Substitution,
  all: boolean = false,
): Disequation[] | undefined {
  const sides = substituteAll(
    disequations.flatMap(({ left, right }) => [left, right]),
    substitution,
  );
  const revised: Disequation[] = [];
  for (const [index, old] of disequations.entries()) {
    const [left, right] = [sides[2 * index], sides[2 * index + 1]];
    const isUntouched = !all && left === old.left && right === old.right;
    const solved = isUntouched ? old : simplify(disequation(left, right, old.forall));
    if (solved === false) return undefined;
    if (solved !== true) revised.push(solved);
  }
  return revised;
}

/**
 * Quantifies variables existentially. A disequation goes if it mentions a hidden variable that no
 * binding determines, since a new constant for that variable satisfies it.
 */
function hide(system: System, hidden: ReadonlySet<string>): System {
  if (hidden.size === 0) return system;
  const visible = new Map([...system.bindings].filter(([name]) => !hidden.has(name)));
  // `X = H` with H hidden says nothing of X, which takes the place of H.
  const heirs = new Map(
    [...visible].reverse().flatMap(([name, term]) => {
      const isHidden = term.kind === "variable" && hidden.has(term.name);
      return isHidden ? [[term.name, build.variable(name)] as const] : [];
    }),
  );
  const bindings = new Map([...compose(visible, heirs)].filter(([name]) => !hidden.has(name)));
  const locals = new Set(variablesOf(bindings.values()).filter((name) => hidden.has(name)));
  const disequations = (revise(system.disequations, heirs) ?? []).filter((each) =>
    freeVariables(each).every((name) => !hidden.has(name) || locals.has(name)),
  );
  return { locals: [...locals], bindings, disequations };
}

/** The same system, with no local or quantified variable among the given names. */
function renameApart(system: System, names: ReadonlySet<string>): System {
  const own = [...system.locals, ...system.disequations.flatMap(({ forall }) => forall)];
  if (!own.some((name) => names.has(name))) return system;
  const fresh = freshNames([...names, ...namesIn(constraintsOf(system))]);
  const renaming = new Map(system.locals.map((name) => [name, build.variable(fresh())]));
  const terms = substituteAll([...system.bindings.values()], renaming);
  const requantified = system.disequations.map((each) => requantify(each, fresh));
  return {
    locals: variablesOf(renaming.values()),
    bindings: new Map([...system.bindings.keys()].map((name, index) => [name, terms[index]])),
    disequations: revise(requantified, renaming) ?? [],
  };
}
