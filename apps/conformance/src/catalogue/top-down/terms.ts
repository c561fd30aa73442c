/** Terms by the textbook, for the claims on unification and resolution. No engine shares this code. */
import { build, printTerm, type Term } from "@nonmono/syntax";
import { rewriteTerm, variablesIn } from "@nonmono/syntax/internal";
import type { Dice } from "@nonmono/testkit";
import type { Constraint } from "@nonmono/unify";

export type Values = ReadonlyMap<string, Term>;

export const tuple = (terms: readonly Term[]): Term => build.func("t", terms);

export function namesIn(terms: readonly Term[]): string[] {
  return [...new Set(variablesIn(terms).map(({ name }) => name))];
}

export function instance(term: Term, values: Values): Term {
  return rewriteTerm(term, (part) => (part.kind === "variable" && values.get(part.name)) || part);
}

/** The text that a term shares with its variants, and with nothing else. */
export function variantText(term: Term): string {
  const numbered = namesIn([term]).map((name, at) => [name, build.variable(`V${at}`)] as const);
  return printTerm(instance(term, new Map(numbered)));
}

/** Robinson's algorithm, on top of an idempotent substitution. A failure says why. */
export function robinson(
  left: Term,
  right: Term,
  given: Values = new Map(),
): Values | "clash" | "cycle" {
  const [s, t] = [instance(left, given), instance(right, given)];
  if (printTerm(s) === printTerm(t)) return given;
  if (s.kind === "variable") {
    if (namesIn([t]).includes(s.name)) return "cycle";
    const binding = new Map([[s.name, t]]);
    return new Map([...given].map(([name, term]) => [name, instance(term, binding)])).set(
      s.name,
      t,
    );
  }
  if (t.kind === "variable") return robinson(t, s, given);
  if (s.kind !== "function" || t.kind !== "function") return "clash";
  if (s.name !== t.name || s.args.length !== t.args.length) return "clash";
  return s.args.reduce<ReturnType<typeof robinson>>(
    (found, arg, at) => (typeof found === "string" ? found : robinson(arg, t.args[at], found)),
    given,
  );
}

/** A constant of its own for each variable. */
export function newConstants(names: readonly string[]): Values {
  return new Map(names.map((name) => [name, build.func(`new_${name}`)]));
}

/** Whether the constraints hold at a ground point, for some values of the variables that it lacks. */
export function satisfies(point: Values, constraints: readonly Constraint[]): boolean {
  const equations = constraints.filter((each) => each.kind === "equation");
  const values = robinson(
    tuple(equations.map(({ left }) => left)),
    tuple(equations.map(({ right }) => right)),
    point,
  );
  if (typeof values === "string") return false;
  return constraints.every((each) => {
    if (each.kind === "equation") return true;
    const own = new Map(each.forall.map((name) => [name, build.variable(`All${name}`)]));
    const sides = [each.left, each.right].map((side) => instance(instance(side, own), values));
    const free = newConstants(namesIn(sides).filter((name) => !name.startsWith("All")));
    return typeof robinson(instance(sides[0], free), instance(sides[1], free)) === "string";
  });
}

/** Every way to give the variables values among the terms. */
export function pointsOver(names: readonly string[], terms: readonly Term[]): Values[] {
  return names.reduce<Values[]>(
    (points, name) =>
      points.flatMap((point) => terms.map((term) => new Map(point).set(name, term))),
    [new Map()],
  );
}

export function pointText(point: Values): string {
  return `(${[...point].map(([name, term]) => `${name}=${printTerm(term)}`).join(" ")})`;
}

const [a, b, u, v] = ["a", "b", "u", "v"].map((name) => build.func(name));
const f = (term: Term): Term => build.func("f", [term]);

export const CONSTANTS: readonly Term[] = [a, b];
/** `u` and `v` occur in no program, and stand for the rest of the infinite signature. */
export const FLAT_UNIVERSE: readonly Term[] = [a, b, u, v];
export const UNIVERSE: readonly Term[] = [...FLAT_UNIVERSE, f(a), f(b), f(u), f(f(a))];

/** Over the leaves, `f/1` and, from a depth of two, `g/2`. */
export function drawTerm(dice: Dice, leaves: readonly Term[], depth: number): Term {
  if (depth === 0 || dice.chance(depth === 1 ? 0.75 : 0.25)) return dice.pick(leaves);
  const below = (): Term => drawTerm(dice, leaves, depth - 1);
  return depth > 1 && dice.chance(0.6) ? build.func("g", [below(), below()]) : f(below());
}
