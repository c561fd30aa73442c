import { LimitError } from "@nonmono/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ALWAYS, type Assignment, type Literal, NEVER, negate, Solver } from "../src/index.js";

const numRuns = Number(process.env.NONMONO_RUNS ?? 1500);

// A fresh solver numbers its variables from 1, so a problem can name literals beforehand.
const VARIABLES = 9;
const POSITIVE = Array.from({ length: VARIABLES }, (_, index) => 2 * (index + 1));
const literal = fc.noBias(fc.integer({ min: 0, max: 2 * VARIABLES + 1 }));
const literals = (minLength: number, maxLength: number) =>
  fc.array(literal, { minLength, maxLength });
const constraint = fc.oneof(
  { weight: 3, arbitrary: fc.record({ clause: literals(2, 5) }) },
  fc.record({
    terms: fc.array(fc.tuple(literal, fc.nat(5)), { minLength: 3, maxLength: 9 }),
    bound: fc.integer({ min: -1, max: 12 }),
    condition: fc.oneof(fc.constant(ALWAYS), literal),
  }),
);
type Constraint = typeof constraint extends fc.Arbitrary<infer Value> ? Value : never;
const constraints = fc.array(constraint, { maxLength: 24, size: "max" });

/** An assignment is a set of bits, of which bit 0 is the constant. */
const holds = (bits: number, each: Literal) => ((bits >> (each >> 1)) & 1) !== (each & 1);
const bitsOf = (model: Assignment) =>
  POSITIVE.reduce((bits, each) => bits | (Number(model.isTrue(each)) << (each >> 1)), 1);
const ascending = (numbers: Iterable<number>) => [...numbers].sort((a, b) => a - b);

function satisfies(bits: number, each: Constraint) {
  if ("clause" in each) return each.clause.some((member) => holds(bits, member));
  const sum = each.terms.reduce(
    (total, [member, weight]) => total + (holds(bits, member) ? weight : 0),
    0,
  );
  return !holds(bits, each.condition) || sum >= each.bound;
}

function modelsOf(problem: Constraint[], assumptions: readonly Literal[] = []) {
  return Array.from({ length: 2 ** VARIABLES }, (_, index) => 2 * index + 1).filter(
    (bits) =>
      assumptions.every((each) => holds(bits, each)) &&
      problem.every((each) => satisfies(bits, each)),
  );
}

function add(solver: Solver, each: Constraint) {
  if ("clause" in each) return solver.addClause(each.clause);
  solver.addWeightConstraint({
    ...each,
    literals: each.terms.map(([member]) => member),
    weights: each.terms.map(([, weight]) => weight),
  });
}

function solverOf(problem: Constraint[]) {
  const solver = new Solver();
  expect(POSITIVE.map(() => solver.addVariable())).toEqual(POSITIVE);
  for (const each of problem) add(solver, each);
  return solver;
}

function pigeons(solver: Solver, holes: number) {
  const places = Array.from({ length: holes + 1 }, () =>
    Array.from({ length: holes }, () => solver.addVariable()),
  );
  for (const row of places) solver.addClause(row);
  for (let hole = 0; hole < holes; hole++) {
    solver.addWeightConstraint({ literals: places.map((row) => negate(row[hole])), bound: holes });
  }
  return solver;
}

describe("against truth tables", () => {
  test("lists each model once, under assumptions", () => {
    const property = fc.property(constraints, literals(0, 2), (problem, assumptions) => {
      const found = Array.from(solverOf(problem).models({ assumptions }), bitsOf);
      expect(ascending(found)).toEqual(modelsOf(problem, assumptions));
    });
    fc.assert(property, { seed: 1, numRuns });
  });

  test("lists each projection once", () => {
    const property = fc.property(constraints, literals(0, 6), (problem, projection) => {
      const mask = projection.reduce((bits, each) => bits | (1 << (each >> 1)), 0);
      const all = modelsOf(problem);
      const found = Array.from(solverOf(problem).models({ projection }), bitsOf);
      expect(found.every((bits) => all.includes(bits))).toBe(true);
      expect(ascending(found.map((bits) => bits & mask))).toEqual(
        ascending(new Set(all.map((bits) => bits & mask))),
      );
    });
    fc.assert(property, { seed: 2, numRuns });
  });

  test("stays right as constraints are added between searches, and gives true cores", () => {
    const round = fc.tuple(fc.array(constraint, { maxLength: 6 }), literals(0, 5), fc.boolean());
    const property = fc.property(fc.array(round, { maxLength: 8 }), (rounds) => {
      const solver = solverOf([]);
      const problem: Constraint[] = [];
      for (const [more, assumptions, listsSome] of rounds) {
        for (const each of more) add(solver, each);
        problem.push(...more);
        const expected = modelsOf(problem, assumptions);
        expect(solver.solve(assumptions)).toBe(expected.length > 0);
        if (expected.length > 0) expect(expected).toContain(bitsOf(solver));
        else {
          expect(assumptions).toEqual(expect.arrayContaining([...solver.core]));
          expect(modelsOf(problem, solver.core)).toEqual([]);
        }
        if (listsSome) [, , ,] = solver.models();
      }
    });
    fc.assert(property, { seed: 3, numRuns });
  });

  test("takes lemmas from a check of total assignments", () => {
    const property = fc.property(
      constraints,
      fc.array(literals(0, 4), { maxLength: 12 }),
      (problem, hidden) => {
        const solver = solverOf(problem);
        solver.addPropagator((propagation) => ({
          *check() {
            yield;
            const broken = hidden.find((clause) =>
              clause.every((each) => propagation.isFalse(each)),
            );
            if (broken) propagation.learn(broken);
          },
        }));
        const whole = [...problem, ...hidden.map((clause) => ({ clause }))];
        expect(ascending(Array.from(solver.models(), bitsOf))).toEqual(modelsOf(whole));
      },
    );
    fc.assert(property, { seed: 4, numRuns });
  });

  test("asks a propagator for its reasons", () => {
    const property = fc.property(constraints, (problem) => {
      const solver = solverOf(problem);
      // An even number of the variables is true.
      solver.addPropagator((propagation) => ({
        propagate() {
          const open = POSITIVE.filter(
            (each) => !propagation.isTrue(each) && !propagation.isFalse(each),
          );
          if (open.length > 1) return;
          const [last = POSITIVE[0]] = open;
          const others = POSITIVE.filter((each) => each !== last && propagation.isTrue(each));
          propagation.imply(others.length % 2 === 1 ? last : negate(last), last);
        },
        explain(last, _before, reason) {
          for (const each of POSITIVE)
            if (each !== last) reason.push(propagation.isTrue(each) ? negate(each) : each);
        },
      }));
      const isEven = (bits: number) =>
        POSITIVE.filter((each) => holds(bits, each)).length % 2 === 0;
      expect(ascending(Array.from(solver.models(), bitsOf))).toEqual(
        modelsOf(problem).filter(isEven),
      );
    });
    fc.assert(property, { seed: 5, numRuns });
  });
});

describe("long searches, which restart and forget", () => {
  test("nine pigeons do not fit eight holes", () => {
    const solver = pigeons(new Solver(), 8);
    expect(solver.solve()).toBe(false);
    expect(solver.conflicts).toBeGreaterThan(5000);
  });

  test("eleven queens have 2680 placements", () => {
    const solver = new Solver();
    const size = 11;
    const cells = Array.from({ length: size * size }, (_, at) => ({
      row: Math.floor(at / size),
      column: at % size,
      queen: solver.addVariable(),
    }));
    type Cell = (typeof cells)[number];
    const line = (key: (cell: Cell) => number, value: number) =>
      cells.filter((cell) => key(cell) === value).map(({ queen }) => queen);
    for (let value = -size; value < 2 * size; value++) {
      if (value >= 0 && value < size) solver.addClause(line(({ row }) => row, value));
      for (const [down, across] of [
        [1, 0],
        [0, 1],
        [1, 1],
        [1, -1],
      ]) {
        const queens = line(({ row, column }) => down * row + across * column, value);
        solver.addWeightConstraint({ literals: queens.map(negate), bound: queens.length - 1 });
      }
    }
    expect([...solver.models()].length).toBe(2680);
    expect([...solver.models({ projection: cells.map(({ queen }) => queen) })].length).toBe(2680);
  });
});

test("weights are exact up to 2^53", () => {
  const solver = new Solver();
  const literals = [solver.addVariable(), solver.addVariable(), solver.addVariable()];
  solver.addWeightConstraint({ literals, weights: [2 ** 52, 2 ** 52 - 2, 1], bound: 2 ** 52 - 1 });
  expect([...solver.models()].length).toBe(5);
});

test("guidance picks the first model", () => {
  const solver = new Solver();
  const [a, b, c] = [solver.addVariable(), solver.addVariable(), solver.addVariable()];
  solver.addWeightConstraint({ literals: [a, b, c].map(negate), bound: 2 });
  for (const [level, favourite] of [b, c, a].entries()) {
    solver.guide(favourite, { level: level + 1, sign: 1 });
    expect(solver.solve() && solver.isTrue(favourite)).toBe(true);
  }
});

describe("limits", () => {
  test("a search pauses, and stops at its budget", () => {
    const task = pigeons(new Solver({ steps: 200_000 }), 12).solving();
    let pauses = 0;
    expect(() => {
      while (!task.next().done) pauses++;
    }).toThrow(LimitError);
    expect(pauses).toBeGreaterThan(5);
  });

  test("a paused search may be given up, and cannot go on after that", () => {
    const solver = pigeons(new Solver(), 7);
    const task = solver.solving();
    expect(task.next().done).toBe(false);
    expect(solver.solve()).toBe(false);
    expect(() => task.next()).toThrow(/while this search was paused/);
  });
});

test("bad input is refused", () => {
  const solver = new Solver();
  const literals = [solver.addVariable(), NEVER];
  for (const bad of [-1, 4, 0.5, Number.NaN])
    expect(() => solver.addClause([bad])).toThrow(/no literal/);
  expect(() => solver.solve([7])).toThrow(/no literal/);
  expect(() => solver.addWeightConstraint({ literals, weights: [1, -1], bound: 1 })).toThrow(
    /negative/,
  );
  expect(() => solver.addWeightConstraint({ literals, weights: [1], bound: 1 })).toThrow(
    /one weight/,
  );
  expect(() =>
    solver.addWeightConstraint({ literals, weights: [2 ** 52, 2 ** 52], bound: 1 }),
  ).toThrow(/2\^53/);
  expect(solver.solve()).toBe(true);
});
