import { LimitError } from "@nonmono/core";
import { parse, positionOf } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { openSession, stable } from "../src/index.js";
import { examples } from "./multi-shot/examples.js";
import { play } from "./multi-shot/play.js";

const open = (text, options) => openSession(parse(text), options);
const texts = (models) => [...models].map((model) => model.toJSON().true.sort().join(" ")).sort();

function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error("nothing was thrown");
}

test.each(Object.entries(examples))("%s, as in clingo", (_, example) => {
  expect(play(example)).toEqual(example.results);
});

describe("a step that is no module", () => {
  test.each([
    ["redefinition", "{ b }.\na :- b.\n#program p.\na :- not b.", [4, 2]],
    ["redefinition", "{ b }.\n{ a }.\n#program p.\na.", [4, 2]],
    ["loop-across-steps", "#external b.\na :- b.\n#program p.\n{ c }. b :- c.\nb :- a.", [4, 2]],
  ])("is refused with both places: %s", (code, text, lines) => {
    const session = open(text);
    const before = texts(session.models());
    const { diagnostics } = errorOf(() => session.ground("p"));
    expect(diagnostics.map((each) => each.code)).toEqual([code, code]);
    expect(diagnostics.map(({ place }) => positionOf(place).line)).toEqual(lines);
    expect(texts(session.models())).toEqual(before);
  });

  test("is refused where it comes as a table of facts", () => {
    const session = open("{ p(1) }.");
    expect(() => session.add("p(2). p(1).")).toThrow(/p\(1\) was defined/);
    expect(texts(session.models())).toEqual(["", "p(1)"]);
  });

  test("is solved afresh by incmode", () => {
    const text = `#include <incmode>. { a(0) }. any :- a(0). :- a(0).
      #program step(t). { a(t) }. any :- a(t). #program check(t). :- query(t), not any. #show a/1.`;
    expect(texts(stable.models(parse(text)))).toEqual(["a(1)"]);
  });
});

test("a grounding without end leaves the session as it was", () => {
  const session = open("n(0). { a }. #program up. n(X+1) :- n(X). #program once. m(X) :- n(X).");
  expect(() => session.ground("up", [], { budget: { atoms: 1000 } })).toThrow(LimitError);
  session.ground("once");
  expect(texts(session.models())).toEqual(["a m(0) n(0)", "m(0) n(0)"]);
});

test("a search that is stopped or aborted leaves no bound behind", () => {
  const session = open(
    "{ in(1..9,1..8) }. :- in(P,H), in(Q,H), P < Q. #maximize { 1,P : in(P,_) }.",
  );
  const stopped = session.models({ budget: { steps: 50_000 } });
  expect([...stopped]).toHaveLength(1);
  expect(stopped.outcome.stopped).toBe("steps");
  expect([...session.models({ signal: AbortSignal.abort() })]).toEqual([]);
  const [cautious] = session.consequences("cautious", {
    optimise: false,
    assume: { "in(1,1)": true },
  });
  expect(cautious.toJSON().true).toEqual(["in(1,1)"]);
});

test("improving models get better, and end with an optimal one", () => {
  const session = open("{ p(1..12) }. #maximize { X : p(X) }.");
  const costs = Array.from(session.models({ improving: true }), ({ cost }) => cost[0]);
  expect(costs.length).toBeGreaterThan(1);
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(costs.at(-1)).toBe(-78);
});

test("an atom that was never grounded is false", () => {
  const session = open("{ a }.");
  expect(texts(session.models({ assume: { b: false } }))).toEqual(["", "a"]);
  expect(texts(session.models({ assume: { b: true } }))).toEqual([]);
  expect(session.conflict({ assume: { a: true, b: true } })).toEqual({ b: true });
});

test("an atom that comes too late for a rule gets a warning", () => {
  const session = open("a :- not b. #defined b/0.");
  session.add("b.");
  expect(texts(session.models())).toEqual(["a b"]);
  expect(session.diagnostics.map(({ code }) => code)).toEqual(["late-atom"]);
});

test("results are those of the moment of asking, or an error", () => {
  const session = open("#external a. { b }.");
  const before = session.models();
  session.assign("a", true);
  expect(texts(before)).toEqual(["", "b"]);

  const reading = session.models()[Symbol.iterator]();
  reading.next();
  session.conflict();
  expect(() => reading.next()).toThrow(/stale-results/);
});

test("added rules know the constants, and may be in another dialect's session", () => {
  const session = open("#const n = 2. p(1..n).", { constants: { m: 5 } });
  session.add("#program more(n). q(n,m). #program base. r(n).");
  session.ground("more", [7]);
  expect(texts(session.models())).toEqual(["p(1) p(2) q(7,5) r(2)"]);

  const datalog = openSession(
    parse("p(1). q(1). a(X) :- p(X), not (q(X), p(X)).", { dialect: "datalog" }),
  );
  datalog.add("r(1). s(2). b(X) :- r(X), not (s(X), r(X)).");
  expect([...datalog.models()][0].rows("b")).toEqual([[1]]);
});

test.each([
  [(session) => session.ground("stpe", [1]), /did you mean step/],
  [(session) => session.ground("step"), /takes 1 argument/],
  [(session) => session.ground("step", 1), /must be an array/],
  [(session) => session.assign("b", true), /no external atom/],
  [(session) => session.assign("a", "maybe"), /true, false or "free"/],
  [(session) => session.models({ assume: ["a"] }), /assume must be an object/],
  [(session) => session.models({ assume: { "p(X)": true } }), /ground atom/],
  [(session) => session.add("c(X)."), /unsafe/],
])("bad input gets a clear error: %s", (call, message) => {
  const session = open("#external a. { b }. #program step(t). c(t).");
  expect(() => call(session)).toThrow(message);
  expect(texts(session.models())).toEqual(["", "b"]);
});

describe("a propagator", () => {
  /** No two of the atoms `p(_)` may hold. It keeps a stack, to show that `undo` keeps up. */
  const exclusive = {
    name: "exclusive",
    attach({ atomsOf, watch }) {
      for (const { literal } of atomsOf("p/1")) watch(literal);
      const held = [];
      return {
        propagate(changes, control) {
          held.push(...changes);
          if (held.length > 1) control.addClause([-held[0], -held[1]]);
        },
        undo: (changes) => held.splice(-changes.length),
        values: () => ({ held: held.length }),
      };
    },
  };

  test("follows a session as it grows", () => {
    const session = open("{ p(1..2) }. #program more. { p(3) }.", { propagators: [exclusive] });
    expect(texts(session.models())).toEqual(["", "p(1)", "p(2)"]);
    session.ground("more");
    expect(Array.from(session.models(), ({ values }) => values.held).sort()).toEqual([0, 1, 1, 1]);
  });

  test("may reject whole models, and its own literals double none", () => {
    const different = {
      name: "different",
      attach({ literalOf, addLiteral }) {
        addLiteral();
        const literals = ["a", "b"].map(literalOf);
        return {
          check(control) {
            const held = literals.map((each) => (control.isTrue(each) ? each : -each));
            if (control.isTrue(literals[0]) === control.isTrue(literals[1]))
              control.addClause(held.map((each) => -each));
          },
        };
      },
    };
    expect(texts(stable.models(parse("{ a; b }."), { propagators: [different] }))).toEqual([
      "a",
      "b",
    ]);
  });

  test("that throws leaves the session usable", () => {
    let literal = 99;
    const faulty = {
      name: "faulty",
      attach: () => ({ check: (control) => control.isTrue(literal) }),
    };
    const session = open("{ a }.", { propagators: [faulty] });
    expect(() => texts(session.models())).toThrow(/99 is no literal/);
    literal = 1;
    expect(texts(session.models())).toEqual(["", "a"]);
  });
});
