import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { ProgramError, parse, parseGoal, printProgram } from "../src/index.js";

const DIALECTS = ["asp", "datalog", "prolog"];

function errorsOf(read) {
  try {
    read();
    return [];
  } catch (error) {
    if (error instanceof ProgramError) return error.diagnostics;
    throw error;
  }
}

const hintFor = (text, dialect) => errorsOf(() => parse(text, { dialect }))[0]?.hint;

describe.each(DIALECTS)("in %s", (dialect) => {
  test.each([
    ["a ← b.", "write :- for the arrow"],
    ["a <- b.", "write :- for the arrow"],
    ["p(X) <- q(X).", "write :- for the arrow"],
    ["a :- ¬b.", "not for negation as failure"],
    ["a :- b ∧ c.", "comma"],
    ["a :− b.", "ASCII hyphen"],
    ["a :- p(X), X ≠ 1.", "for 'not equal'"],
    ["p(“x”).", "straight"],
    ["p(‘x’).", "straight"],
    ["p af 2\n1 2", "argumentation framework"],
  ])("%s gets its mend", (text, mend) => {
    expect(hintFor(text, dialect)).toContain(mend);
  });

  test("a comparison with a negative number is no arrow", () => {
    expect(hintFor("p(X) :- q(X), X < -1.", dialect)).toBeUndefined();
  });
});

test.each([
  ["app([],L,L).", "asp", "prolog"],
  [":- dynamic p/1.", "asp", "prolog"],
  ["a :- (b => c).", "asp", "datalog"],
  ["{ a; b }.", "prolog", "asp"],
  ["{ a; b }.", "datalog", "asp"],
  ["#show p/1.", "prolog", "asp"],
  ["p(1..3).", "datalog", "asp"],
  ["a | b.", "prolog", "asp"],
])("%s read as %s is told to be %s", (text, dialect, meant) => {
  expect(hintFor(text, dialect)).toContain(`dialect: "${meant}"`);
});

test.each(["[2:1]", "[:1]", "[2:]", "[ C : L ]"])("DLV's weight %s gets its mend", (weight) => {
  expect(hintFor(`:~ p(C,L). ${weight}`, "asp")).toContain("[Weight@Level");
});

const TOKENS =
  String.raw`a b p( q( X Y _ 0 1 -1 1.5 1e999 0x 0'a 36'z 99999999999999999999 ( ) , , . .
  ; : :- :- :~ ?- --> => /\ -> | { } [ ] @ + - * / \ ** .. = != < <= =< \= \+ ! is mod not without
  count( group_by( distinct( op( dynamic table #count #sum #min #show #const #include #program
  #minimize #external #edge #heuristic #project #abducible #component #transaction #true #inf #script
  & $ " "s" ' 'q' % %* *% /* */ é ← ¬ 😀 constructor __proto__`.split(/\s+/);

const SEEDS = [
  "#const n = 2. 1 { p(1..n;a) : q(X) } 2 :- not r, #sum { X,f(Y) : s(X,Y) } > 1. :~ a. [1@2]",
  "p(X) :- q(X) ; (-r(a) /\\ (s(Y) :- t(Y)) => count(u(_),X)). #transaction t/0. t :- +a, -b.",
  ':- op(700, xfx, ===). a === b. s --> [a], "b", {c}, !. p([H|T]) :- (q(H) -> \\+ r ; T = 0\'a).',
];

const soup = fc.array(fc.constantFrom(...TOKENS, " ", "\n"), { maxLength: 25 });
const splice = fc.tuple(fc.constantFrom(...SEEDS), fc.nat(100), fc.nat(8), soup);
const texts = fc.oneof(
  fc.string({ unit: "binary" }),
  soup.map((tokens) => tokens.join(" ")),
  soup.map((tokens) => `p :- ${tokens.join("")}.`),
  splice.map(([text, at, cut, more]) => text.slice(0, at) + (more[0] ?? "") + text.slice(at + cut)),
);

test.each(DIALECTS)("any text gives a tree or diagnostics with places, in %s", (dialect) => {
  const empty = parse("", { dialect });
  let trees = 0;
  const property = fc.property(texts, (text) => {
    const errors = errorsOf(() => printProgram(parse(text, { dialect })));
    if (errors.length === 0) trees++;
    for (const { place } of [...errors, ...errorsOf(() => parseGoal(text, empty))]) {
      expect(place.start).toBeGreaterThanOrEqual(0);
      expect(place.start).toBeLessThanOrEqual(text.length);
    }
  });
  fc.assert(property, runs(1500));
  expect(trees).toBeGreaterThan(0);
});

test("an extension in capitals picks the same dialect", () => {
  const dialects = ["A.DL", "A.PL", "a.P", "A.LP"].map((file) => parse("", { file }).dialect);
  expect(dialects).toEqual(["datalog", "prolog", "prolog", "asp"]);
});
