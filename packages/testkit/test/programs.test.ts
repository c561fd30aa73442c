import { unsafeVariables } from "@nonmono/rules/internal";
import { classify, createProgram, parse, printProgram } from "@nonmono/syntax";
import { encodings, programs, smallerPrograms } from "@nonmono/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";

const numRuns = Number(process.env.NONMONO_RUNS ?? 8);

const CLASSES = {
  definite: ["definite"],
  acyclic: ["stratified", "tight"],
  stratified: ["stratified"],
  tight: ["tight"],
  "head-cycle-free": ["headCycleFree"],
};

test.each(Object.entries(CLASSES))(
  "%s programs stay safe and in their class as they shrink",
  (name, marks) => {
    for (const program of fc.sample(programs({ class: name }).arbitrary, { seed: 1, numRuns })) {
      for (const each of [program, ...smallerPrograms(program)]) {
        expect(
          marks.filter((mark) => !classify(each)[mark]),
          printProgram(each),
        ).toEqual([]);
      }
      expect(unsafeVariables(program)).toEqual([]);
    }
  },
);

test("an encoding is safe, and reads back as it is printed", () => {
  const { arbitrary, print, parse } = encodings({ objective: true });
  for (const program of fc.sample(arbitrary, { seed: 1, numRuns })) {
    expect(unsafeVariables(program)).toEqual([]);
    expect(print(parse(print(program)))).toBe(print(program));
  }
});

test.each([
  ["a :- not a.", ["no-model", "undefined-atoms"]],
  ["a :- not b. b :- not a. :- a.", ["biting-constraint", "undefined-atoms"]],
  ["a :- not b. b :- not a. :- c.", ["two-models", "undefined-atoms"]],
  ["a | b | c.", ["three-models"]],
  ["a :- a.", []],
  ["a :- b. b :- a.", ["positive-loop"]],
  ["a. a :- b. b :- a.", []],
  ["a | b. a :- b. b :- a.", ["head-cycle"]],
  ["d(1). p(X) :- d(X).", ["variables"]],
])("the kinds of %s", (text, kinds) => {
  expect([...programs().kinds(parse(text), {})].sort()).toEqual(kinds);
});

test("the exhaustive mode lists each small program once", () => {
  const texts = (options, size) => [...programs(options).upTo(size)].map(printProgram);
  // Nothing, 3 facts, 3 pairs of facts, and 3 heads with each of 6 literals.
  expect(texts({}, 2)).toHaveLength(1 + 3 + 3 + 18);
  expect(texts({ class: "tight" }, 2)).toHaveLength(1 + 3 + 3 + 15);

  const larger = texts({ class: "disjunctive", constraints: true }, 4);
  expect(new Set(larger).size).toBe(larger.length);
  expect(larger).toContain(printProgram(parse("a :- b. a | b.")));
  expect(larger[0]).toBe(printProgram(createProgram([])));
});
