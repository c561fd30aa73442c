import { build } from "@nonmono/syntax";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as U from "../src/index.js";

const { func, variable, integer } = build;
const [X, Y, Z, _] = ["X", "Y", "Z", "_"].map(variable);
const [a, b] = [func("a"), func("b")];
const f = (...args) => func("f", args);
const g = (...args) => func("g", args);
const runs = { seed: 4, numRuns: Number(process.env.NONMONO_RUNS ?? 300) };

const show = (t) => (t.args?.length ? `${t.name}(${t.args.map(show)})` : `${t.name ?? t.value}`);
const shown = (s) => s && Object.fromEntries([...s].map(([name, t]) => [name, show(t)]));
const termsOver = (leaves) =>
  fc.letrec((tie) => ({
    term: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...leaves),
      fc.constantFrom(...leaves),
      tie("term").map(f),
      fc.tuple(tie("term"), tie("term")).map(([l, r]) => g(l, r)),
    ),
  })).term;

// The oracle: ground a formula, and match what is left by plain recursion.
const put = (t, s) =>
  t.kind === "variable"
    ? (s.get(t.name) ?? t)
    : func(
        t.name,
        t.args.map((arg) => put(arg, s)),
      );
function meets(pattern, ground, s) {
  if (pattern.kind !== "variable") {
    return (
      pattern.name === ground.name && pattern.args.every((p, i) => meets(p, ground.args[i], s))
    );
  }
  if (!s.has(pattern.name)) s.set(pattern.name, ground);
  return show(s.get(pattern.name)) === show(ground);
}
function satisfies(s, { kind, left, right }) {
  return meets(put(right, s), put(left, s), new Map()) === (kind === "equation");
}
function solves(point, system) {
  if (!system) return false;
  const s = new Map([...point].filter(([name]) => !system.locals.includes(name)));
  const bound = [...system.bindings].every(([name, t]) => meets(t, point.get(name), s));
  return bound && system.disequations.every((each) => satisfies(s, each));
}
const values = [a, b, func("c"), f(a), f(b), f(f(a)), g(a, a), g(a, b), g(f(a), a)];
const points = values.flatMap((x) =>
  values.flatMap((y) => values.map((z) => new Map(Object.entries({ X: x, Y: y, Z: z })))),
);
const free = termsOver([X, Y, Z, a]);
// `_1` is also the first name that the solver would invent.
const pattern = termsOver([X, Y, variable("_1"), variable("V"), a]);
const side = fc.oneof(fc.constantFrom(X, Y, Z), free);
const constraints = fc.array(
  fc.oneof(
    fc.tuple(side, free).map(([l, r]) => U.equation(l, r)),
    fc.tuple(side, pattern).map(([l, r]) => U.disequation(l, r, ["_1", "V"])),
  ),
  { maxLength: 3 },
);
const systems = fc
  .tuple(constraints, fc.subarray(["X", "Y", "Z"], { minLength: 1 }))
  .filter(([cs]) => U.solve(cs) !== undefined)
  .map(([cs, kept]) => U.project(U.solve(cs), kept));

describe("unification", () => {
  test("finds a unifier, or none", () => {
    expect(shown(U.unify(g(X, f(Y)), g(f(Y), f(a))))).toEqual({ X: "f(a)", Y: "a" });
    expect(U.unify(X, f(X))).toBeUndefined();
    expect(U.unify(g(X, Y), g(f(Y), f(X)))).toBeUndefined();
    expect(U.unify(integer(1), { kind: "float", value: 1 })).toBeUndefined();
    expect(U.unify(a, build.string("a"))).toBeUndefined();
    expect(shown(U.unify(g(_, _), g(a, X)))).toEqual({});
  });

  test("a unifier is idempotent, and every ground one is an instance of it", () => {
    fc.assert(
      fc.property(free, free, (s, t) => {
        const mgu = U.unify(s, t);
        if (mgu) expect(show(put(s, mgu))).toBe(show(put(t, mgu)));
        if (mgu) expect(shown(U.compose(mgu, mgu))).toEqual(shown(mgu));
        const system = mgu && { locals: [], bindings: mgu, disequations: [] };
        return points.every((p) => satisfies(p, U.equation(s, t)) === solves(p, system));
      }),
      runs,
    );
  });

  test("matches one way only", () => {
    expect(shown(U.match(g(X, Y), g(Y, f(X))))).toEqual({ X: "Y", Y: "f(X)" });
    expect(U.subsumes(g(X, X), g(X, Y))).toBe(false);
    expect(U.subsumes(g(X, X), g(_, _))).toBe(false);
    expect(U.isVariant(g(X, Y), g(Y, _))).toBe(true);
    expect(U.isVariant(g(X, Y), g(Z, Z))).toBe(false);
  });

  test("takes terms of 2^200 nodes, and terms 100,000 deep", () => {
    const xs = Array.from({ length: 201 }, (_, i) => variable(`X${i}`));
    const mgu = U.unify(f(...xs.slice(1)), f(...xs.slice(0, -1).map((x) => g(x, x))));
    const tower = xs.slice(1).reduce((t) => g(t, t), a);
    expect(shown(U.match(U.substitute(xs[200], mgu), tower))).toEqual({ X0: "a" });
    const deep = (leaf) => Array.from({ length: 100_000 }).reduce((t) => f(t), leaf);
    expect(shown(U.unify(deep(X), deep(a)))).toEqual({ X: "a" });
  });
});

describe("systems", () => {
  test("the signature is infinite", () => {
    expect(U.solve([U.disequation(X, a), U.disequation(X, f(_))])).toBeDefined();
    expect(U.solve([U.disequation(X, _)])).toBeUndefined();
  });

  test("the solved form keeps the solutions, at once and step by step", () => {
    fc.assert(
      fc.property(constraints, (cs) => {
        const whole = U.solve(cs);
        const stepwise = cs.reduce((system, c) => system && U.solve([c], system), U.solve([]));
        return points.every((p) => {
          const expected = cs.every((c) => satisfies(p, c));
          return solves(p, whole) === expected && solves(p, stepwise) === expected;
        });
      }),
      runs,
    );
  });

  test("a projection holds where some value of the other variable gives a solution", () => {
    fc.assert(
      fc.property(constraints, (cs) => {
        fc.pre(U.solve(cs) !== undefined);
        const projected = U.project(U.solve(cs), ["X", "Y"]);
        return points.slice(0, 300).every((p) => {
          const fixed = [U.equation(X, p.get("X")), U.equation(Y, p.get("Y"))];
          return solves(p, projected) === (U.solve([...cs, ...fixed]) !== undefined);
        });
      }),
      { ...runs, numRuns: runs.numRuns / 3 },
    );
  });

  test("a system and the parts of its negation divide all values among them", () => {
    fc.assert(
      fc.property(systems, (system) => {
        const parts = [system, ...U.negate(system)];
        return points.every((p) => parts.filter((part) => solves(p, part)).length === 1);
      }),
      runs,
    );
  });

  test("conjunction intersects, and entailment is inclusion", () => {
    fc.assert(
      fc.property(systems, systems, (s, t) => {
        const both = U.conjoin(s, t);
        if (both) expect(U.entails(both, s) && U.entails(both, t)).toBe(true);
        if (U.entails(s, t)) expect(points.some((p) => solves(p, s) && !solves(p, t))).toBe(false);
        return points.every((p) => solves(p, both) === (solves(p, s) && solves(p, t)));
      }),
      runs,
    );
  });
});
