// The asp dialect against clingo itself, compiled to WebAssembly.
import clingo from "clingo-wasm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ground, parseAspif } from "../packages/ground/src/index.js";
import { stable } from "../packages/stable/src/index.js";
import { ProgramError, parse, printProgram } from "../packages/syntax/src/index.js";
import { reference } from "../packages/testkit/src/index.js";
import { clingoLines } from "./support/clingo-texts.js";
import { runs } from "./support/runs.js";

const modelText = (atoms) => [...new Set(atoms)].sort().join(" ");

/** clingo keeps a priority at which every model costs nothing, where we may drop it. */
const costText = (cost = []) => cost.filter((value) => value !== 0).join(" ");

function lexicographic(a = [], b = []) {
  return a.map((value, level) => value - b[level]).find((difference) => difference !== 0) ?? 0;
}

/** The optimal models, chosen here from all of them, so that clingo's own optimiser plays no part. */
async function theirs(text, flags = []) {
  const result = await clingo.run(text, 0, ["--opt-mode=enum", ...flags]);
  if (result.Result === "ERROR" || result.Result === "UNKNOWN") return "refused";
  const all = (result.Call.at(-1).Witnesses ?? []).sort((a, b) => lexicographic(a.Costs, b.Costs));
  const best = all.filter(({ Costs }) => lexicographic(Costs, all[0].Costs) === 0);
  return {
    models: best.map(({ Value }) => modelText(Value)).sort(),
    cost: costText(all[0]?.Costs),
  };
}

function under(semantics, read, options) {
  try {
    const models = [...semantics.models(read(), options)];
    const texts = models.map((model) => modelText(model.toJSON().true));
    return { models: texts.sort(), cost: costText(models[0]?.cost) };
  } catch (error) {
    if (error instanceof ProgramError) return "refused";
    throw error;
  }
}

const ours = (text, options) => under(stable, () => parse(text), options);

test("random programs have clingo's models and optimum", async () => {
  const seen = { runs: 0, severalModels: 0, costs: 0, overruled: 0 };
  await fc.assert(
    fc.asyncProperty(clingoLines, async (lines) => {
      const text = lines.join("\n");
      const [expected, actual] = [await theirs(text), ours(text)];
      seen.runs++;
      if (expected.models?.length > 1) seen.severalModels++;
      if (expected.cost) seen.costs++;
      if (JSON.stringify(actual) === JSON.stringify(expected)) return;

      // Where clingo departs from its own definition, the definition decides.
      const defined = under(reference.stable, () => parse(text));
      seen.overruled++;
      // clingo finds a variable with bounds, as in `0 < L < 3`, unsafe in some aggregates only.
      if (expected === "refused" && defined === "refused") return;
      expect(actual, text).toEqual(defined === "refused" ? expected : defined);
    }),
    runs(400),
  );
  expect(seen.severalModels).toBeGreaterThan(seen.runs / 10);
  expect(seen.costs).toBeGreaterThan(seen.runs / 50);
  expect(seen.overruled).toBeLessThan(seen.runs / 100);
}, 0);

test("a ground program keeps its models as text and as aspif", async () => {
  await fc.assert(
    fc.asyncProperty(clingoLines, async (lines) => {
      const expected = ours(lines.join("\n"));
      if (expected === "refused") return;
      const grounded = ground(parse(lines.join("\n")));
      expect(await theirs(printProgram(grounded.toProgram()))).toEqual(expected);
      expect(await theirs(grounded.toAspif(), ["--mode=clasp"])).toEqual(expected);
      expect(under(stable, () => parseAspif(grounded.toAspif()))).toEqual(expected);
    }),
    runs(60),
  );
}, 0);

describe("as in clingo", () => {
  test.each([
    "p(7/2, -7/2, 7\\2, -7\\2, 2**10, 2**(-1), 6&3, 6?3, 6^3, ~5, |-4|, -(-3)).",
    'v(#inf; -1; 0; a; -a; "s"; f(1); -f(1); (1,); (); f(1,2); #sup). lt(X,Y) :- v(X), v(Y), X < Y.',
    "p(1..2, (a;b)). q(X) :- X = 3..1. r(f(1;2,3)).",
    "q(4;7). p(X) :- q(2*X+1). r(X) :- q(-X). s(X) :- 1 < X < 4.",
    "p(1/0). q(a+1). r(X) :- X = (1;a), X+1 > 0.",
    "q(1,f(2)). p :- not q(_,f(_)). r :- not q(_,g(_)).",
    "#const n = m+1. #const m = 2. p(n). n.",
    "p(1..3). q. #show. #show t(X) : p(X), X > 1.",
    "p(1). -p(2). q. #show -p/1.",
    "#external a. #external b. [true] #external c. [free] d :- a. e :- b.",
    "{ a; b; c }. #edge (1,2) : a. #edge (2,3) : b. #edge (3,1) : c.",
    "{ a; b }. #heuristic a. [1,true] #heuristic b : a. [2@1,false]",
    "a :- not not a. not b :- a. { b }. not not c :- b. { c }.",
    "d(1..3). p(X) : d(X). all :- p(X) : d(X).",
    "a | b. a :- b. b :- a.",
    "{ p(1..3) }. s(S) :- S = #sum { X-2,X : p(X) }. m(M) :- M = #min { X : p(X) }.",
    "a :- #sum { 1,a : a; -1,b : b } >= 0. b :- a. { b }.",
    "p(1) :- #count { X : p(X) } != 1. p(2) :- p(1). p(1) :- p(2).",
    "#sum { X : p(X) : X = 1..4 } = 5.",
    "1 { p(1..3) } 2. #maximize { X@1 : p(X) }. :~ p(X). [1@2,X]",
    "{ a; b }. :~ not a. [2] :~ not b. [2]",
    "a. #program other. b. #program base. c.",
    '%* a %* nested *% comment *% p("a\\"b\\\\c\\n"). p(x\'). p(_y).',
    "p(X) :- not q(X).",
    "p(X) :- q(X*Y).",
    "p :- #count { X : not q(X) } > 0.",
  ])("%s", async (text) => {
    expect(ours(text)).toEqual(await theirs(text));
  });

  test("aspif", async () => {
    const text =
      "asp 1 0 0\n1 1 2 1 2 0 0\n1 0 1 3 1 3 2 1 2 -2 1\n4 1 a 1 1\n4 1 c 1 3\n2 0 1 3 -1\n0\n";
    expect(under(stable, () => parseAspif(text))).toEqual({ models: ["a c"], cost: "-1" });
    expect(await theirs(text, ["--mode=clasp"])).toEqual({ models: ["a c"], cost: "-1" });
  });

  test("aspif has no heuristic with a negative priority", async () => {
    const grounded = ground(parse("{ a }. #heuristic a. [1@-1,true] #heuristic a. [-1@2,sign]"));
    const text = grounded.toAspif();
    expect(text.match(/^7 .*/gm)).toEqual(["7 1 1 -1 2 0"]);
    expect(grounded.diagnostics).toMatchObject([{ code: "ignored-tuple" }]);
    expect((await theirs(text, ["--mode=clasp"])).models).toEqual(["", "a"]);
  });

  const shownBy = (text) => {
    const aspif = `asp 1 0 0\n4 ${text.length} ${text} 0\n0\n`;
    return under(stable, () => parseAspif(aspif)).models;
  };

  test.each(String.raw`7 -7 a -a p(-1,"x\n",-f(a)) (1,2) (a,) () -(1,2) #inf`.split(" "))(
    "the aspif output %s is that term",
    (text) => expect(shownBy(text)).toEqual([text]),
  );

  test.each([
    "007",
    "0x10",
    "-0",
    "--1",
    "--a",
    '-"s"',
    "(1)",
    "p(01)",
    "a ",
    "a%b",
    "9".repeat(20),
  ])("the aspif output %s keeps its spelling, as a string", (text) =>
    expect(shownBy(text)).toEqual([JSON.stringify(text)]),
  );

  test("#project", async () => {
    const text = "{ a; b; c }. #project a/0. #project b : a. #show a/0.";
    expect(ours(text, { project: true })).toEqual(await theirs(text, ["--project"]));
  });

  test("the horizon grows until there is a model", async () => {
    const text = `#include <incmode>. at(0,0). #show go/2.
      #program step(t). { go(1..2,t) } = 1. at(P+D,t) :- at(P,t-1), go(D,t).
      #program check(t). :- query(t), not at(5,t).`;
    expect(ours(text).models).toHaveLength(3);
    expect(ours(text)).toEqual(await theirs(text));
  });
});

describe("unlike clingo", () => {
  test("an integer does not wrap", () => {
    expect(ours("p(2147483647+1).").models).toEqual(["p(2147483648)"]);
    expect(() => stable.model(parse("p(2**53)."))).toThrow(/too large/);
  });

  test("a recursive condition has the models of the definition", () => {
    const text = "2 { a; b : a }.";
    expect(ours(text).models).toEqual(["a b"]);
    expect(under(reference.stable, () => parse(text))).toEqual(ours(text));
  });
});
