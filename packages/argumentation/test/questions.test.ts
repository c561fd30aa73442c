// The conformance app holds the semantics against their definitions. These are the edges.
import { parse, printProgram } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import {
  argumentFor,
  countExtensions,
  credulous,
  extension,
  extensions,
  frameworkDot,
  frameworkToProgram,
  labelling,
  printArgument,
  programToArguments,
  programToAssumptions,
  sceptical,
} from "../src/index.js";

/** From attacks written as "a>b b>c". */
function framework(text) {
  const attacks = text.split(" ").map((attack) => attack.split(">"));
  return { kind: "abstract", arguments: [...new Set(attacks.flat())], attacks };
}

const all = (about, semantics) =>
  [...extensions(about, semantics)].map((set) => set.join("")).sort();
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join(" ");

describe("abstract frameworks", () => {
  const floating = framework("a>b b>a a>c b>c c>d");

  test.each([
    ["grounded", [""]],
    ["admissible", ["", "a", "ad", "b", "bd"]],
    ["complete", ["", "ad", "bd"]],
    ["preferred", ["ad", "bd"]],
    ["stable", ["ad", "bd"]],
    ["ideal", [""]],
  ])("floating defeat under %s", (semantics, expected) => {
    expect(all(floating, semantics)).toEqual(expected);
  });

  test("an odd cycle has stage extensions, and no stable one", () => {
    const cycle = framework("a>b b>c c>a");
    expect(all(cycle, "stage")).toEqual(["a", "b", "c"]);
    expect(all(cycle, "semi-stable")).toEqual([""]);
    expect(extension(cycle, "stable")).toBeUndefined();
    expect(sceptical(cycle, "stable", "a")).toEqual({ accepted: true });
  });

  test("labels", () => {
    expect(labelling(framework("a>b c>c"), ["a"])).toEqual({
      in: ["a"],
      out: ["b"],
      undecided: ["c"],
    });
  });

  test("no arguments make one empty extension", () => {
    expect(all({ kind: "abstract", arguments: [], attacks: [] }, "stage")).toEqual([""]);
  });

  test("neither acceptance nor counting goes through 2^61 extensions", () => {
    const wide = framework(
      `a>b b>a a>c b>c c>d z>z ${times(60, (n) => `x${n}>y${n} y${n}>x${n}`)}`,
    );
    const options = { budget: { steps: 1e6 } };
    for (const semantics of ["preferred", "semi-stable", "stage"]) {
      expect(sceptical(wide, semantics, "d", options).accepted).toBe(true);
      expect(credulous(wide, semantics, "c", options).accepted).toBe(false);
      expect(credulous(wide, semantics, "a", options).witness).toHaveLength(62);
      expect(countExtensions(wide, semantics, options)).toBe(2n ** 61n);
    }
    expect([...extensions(wide, "preferred", { ...options, limit: 100 })]).toHaveLength(100);

    const stopped = extensions(wide, "complete", options);
    expect([...stopped].length).toBeGreaterThan(0);
    expect(stopped.outcome).toMatchObject({ exhausted: false, stopped: "steps" });
  });

  test("lists many preferred extensions that no single argument defends", () => {
    const square = (n) => `a${n}>b${n} b${n}>c${n} c${n}>d${n} d${n}>a${n}`;
    const found = [...extensions(framework(`z>z ${times(8, square)}`), "preferred")];
    expect(new Set(found.map(String)).size).toBe(256);
    expect(found.map(({ length }) => length)).toEqual(Array(256).fill(16));
  });

  test("the grounded extension takes steps in proportion to the size", () => {
    const chain = framework(times(50_000, (n) => `${50_000 - n}>${49_999 - n}`));
    expect(extension(chain, "grounded", { budget: { steps: 150_000 } })).toHaveLength(25_001);
  });

  test("refuses what it does not know", () => {
    expect(() => credulous(floating, "stable", "e")).toThrow("no argument named e");
    expect(() => extension(floating, "naive")).toThrow("no semantics named naive");
    expect(() => extension({ ...floating, arguments: ["a"] }, "stable")).toThrow("mentions b");
  });

  test("draws an extension", () => {
    expect(frameworkDot(framework('a">b'), ['a"'])).toBe(`digraph {
  "a\\"" [style=filled, fillcolor=palegreen];
  "b" [style=filled, fillcolor=lightpink];
  "a\\"" -> "b";
}
`);
  });
});

describe("assumptions", () => {
  test("2^40 arguments for one sentence are never built", () => {
    const levels = [...Array(40).keys()];
    const about = {
      kind: "assumption-based",
      assumptions: ["goal", ...levels.flatMap((n) => [`x${n}`, `y${n}`])],
      rules: [
        { head: "p0", body: [] },
        ...levels.flatMap((n) =>
          ["x", "y"].map((way) => ({ head: `p${n + 1}`, body: [`p${n}`, way + n] })),
        ),
      ],
      contraries: [["goal", "p40"]],
    };
    expect(credulous(about, "preferred", "goal", { budget: { steps: 1e5 } }).accepted).toBe(false);
  });

  test("a non-flat framework is refused, unless it is Toni's and so is the semantics", () => {
    const shared = { assumptions: ["a", "b"], rules: [{ head: "a", body: ["b"] }] };
    const tonis = {
      ...shared,
      kind: "constrained",
      constraints: [{ retractible: ["a"], others: [] }],
    };
    expect(() => all({ ...shared, kind: "assumption-based", contraries: [] }, "stable")).toThrow(
      "non-flat",
    );
    expect(() => all(tonis, "grounded")).toThrow("grounded is not defined");
    expect(all(tonis, "stable")).toEqual([""]);
  });
});

describe("programs", () => {
  const birds = parse(
    "bird(tweety). flies(X) :- bird(X), not ab(X). sings(X) :- flies(X), flies(X).",
  );

  test("an argument prints as its derivation", () => {
    const about = programToAssumptions(birds);
    const argument = argumentFor(about, "sings(tweety)", extension(about, "grounded"));
    expect(printArgument(argument).split("\n")).toEqual([
      "sings(tweety)",
      "  flies(tweety)",
      "    bird(tweety)",
      "    not ab(tweety)  (assumed)",
      "  flies(tweety)  (as above)",
    ]);
    expect(argumentFor(about, "sings(tweety)", [])).toBeUndefined();
    expect(frameworkDot(about)).toContain('"ab(tweety)" -> "not ab(tweety)" [style=solid]');
  });

  test("an interval in a body makes one rule for each value, and _ one literal for each", () => {
    const { arguments: names } = programToArguments(
      parse("q(1..2). p :- not q(2..3). r :- not q(_)."),
    );
    expect(names.toSorted()).toEqual([
      "p :- not q(2)",
      "p :- not q(3)",
      "q(1)",
      "q(2)",
      "r :- not q(1), not q(2)",
    ]);
  });

  test("refuses a constraint, and keeps any name", () => {
    expect(() => programToAssumptions(parse("p. :- p."))).toThrow("not defined for constraints");
    expect(printProgram(frameworkToProgram(framework("1>Ann")))).toBe(
      'holds(1).\nholds("Ann") :- not holds(1).\n',
    );
  });
});
