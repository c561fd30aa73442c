import { describe, expect, test } from "vitest";
import {
  build,
  classify,
  lp,
  ProgramError,
  parse,
  positionOf,
  printProgram,
  printTerm,
  strata,
  toTerm,
  toValue,
} from "../src/index.js";
import { undefinedPredicates } from "../src/internal.js";

function errorsOf(text, options) {
  try {
    parse(text, options);
  } catch (error) {
    if (error instanceof ProgramError) return error.diagnostics;
    throw error;
  }
  return expect.unreachable("the text was read");
}

const at = ({ place }) => Object.values(positionOf(place)).join(":");

describe("errors of syntax", () => {
  test("come several in one run, each with its place", () => {
    expect(errorsOf("a :- b,, c.\nok.\np(1.\nq :- not.").map(at)).toEqual(["1:8", "3:4", "4:9"]);
  });

  test("quote the line and point at the cause", () => {
    expect(() => parse("a.\nb :- a,, c.", { file: "x.lp" })).toThrow(
      / --> x\.lp:2:8\n 2 \| b :- a,, c\.\n {3}\| {8}\^/,
    );
  });

  test.each([
    ["#script (python)\nx = 1\n#end.", /script/],
    ["a | &diff { a-b } <= 3.", /theory/],
    ['#include "gone.lp".', /gone\.lp/],
    ['p("open).', /string/],
    ["%* open", /comment/],
    [`p(${"f(".repeat(200_000)}`, /nest/],
  ])("name what they refuse: %#", (text, message) => {
    expect(errorsOf(text)[0].message).toMatch(message);
  });
});

test("a file is included once, even by itself", () => {
  const source = { file: "b.lp", text: 'b. #include "b.lp".' };
  const program = parse('#include "b.lp". #include "b.lp". a.', { include: () => source });
  expect(printProgram(program)).toBe("b.\na.\n");
});

test("a term 50,000 deep is read and printed", () => {
  const text = `p(${"f(".repeat(50_000)}a${")".repeat(50_000)}).\n`;
  expect(printProgram(parse(text))).toBe(text);
});

describe("values", () => {
  test("in a template become terms, never text", () => {
    expect(printProgram(lp`p(${"a). q(b"}, ${"c"}, ${[1, 2]}).`)).toBe('p("a). q(b",c,(1,2)).\n');
    expect(() => lp`p("${1}").`).toThrow(/inside a string/);
  });

  test("come back as they went in", () => {
    const value = [1, 2n ** 70n, "a", "A b", Infinity, { name: "f", args: [[]], negated: true }];
    expect(toValue(toTerm(value))).toEqual(value);
    expect(printTerm(toTerm(build.string("a")))).toBe('"a"');
  });

  test.each([[[[0.5]]], [[[null]]], [["a"]], [[[build.variable("X")]]]])("%j are no facts", (p) => {
    expect(() => lp``.withFacts({ p })).toThrow(ProgramError);
  });

  test("make a new program, and leave the old one", () => {
    const program = lp`q :- p(1).`;
    expect(program.withFacts({ "-p": [[1]] }).statements).toHaveLength(2);
    expect(program.statements).toHaveLength(1);
  });
});

describe("analysis", () => {
  test.each([
    ["p :- q. q.", "definite stratified tight headCycleFree"],
    ["p :- p.", "definite stratified headCycleFree"],
    ["p :- not q. q :- not p.", "tight headCycleFree"],
    ["a | b. a :- b. b :- a.", "stratified"],
    ["a | b. a :- c. c :- a.", "stratified headCycleFree"],
  ])("the classes of %s", (text, classes) => {
    const held = Object.entries(classify(parse(text))).filter(([, holds]) => holds);
    expect(held.map(([name]) => name).join(" ")).toBe(classes);
  });

  test("each predicate is in its lowest stratum", () => {
    const layers = strata(parse("a. b :- a. c :- not b. d :- c. e :- #count { 1 : d } > 0."));
    expect(layers.map((layer) => layer.map(({ name }) => name).join(""))).toEqual([
      "ab",
      "cd",
      "e",
    ]);
    expect(strata(parse("p :- not p."))).toBeUndefined();
  });

  test.each([
    ["edge(1,2). p :- egde(1,2).", ["egde/2 is used but never defined; did you mean edge/2?"]],
    ["edge(1,2). p :- edge(1).", ["edge/1 is used but never defined; did you mean edge/2?"]],
    ["#defined q/0. p :- q.", []],
  ])("the undefined predicates of %s", (text, messages) => {
    expect(undefinedPredicates(parse(text)).map(({ message }) => message)).toEqual(messages);
  });
});

test("a pool that repeats a reading is printed as it is read", () => {
  const program = parse("a :- f(1;1) < 2 : b.");
  expect(printProgram(program)).toBe(printProgram(parse("a :- f(1) < 2 : b.")));
});
