import { extensionSemantics } from "@nonmono/argumentation";
import { builtInProcedures, builtInSemantics, builtInTransformations } from "@nonmono/toolkit";
import { describe, expect, test } from "vitest";
import { EXTENSIONS, PROCEDURES, SEMANTICS, TRANSFORMATIONS } from "../src/tools.js";
import { run } from "./reports.js";

test("the page offers just what the packages have", () => {
  const names = (list) => list.map(({ name }) => name);
  expect(SEMANTICS).toEqual(names(builtInSemantics));
  expect(PROCEDURES).toEqual(names(builtInProcedures));
  expect(TRANSFORMATIONS.toSorted()).toEqual(["ground", ...names(builtInTransformations)].sort());
  expect(EXTENSIONS).toEqual(extensionSemantics);
});

describe("a problem", () => {
  test("in the program has its place", async () => {
    const { problems } = await run({ program: "q.\np(X) :- not q.", tool: "solve" });
    expect(problems).toMatchObject([{ severity: "error", span: { from: 5, to: 6, line: 2 } }]);
  });

  test("in the goal is quoted, and marks nothing in the program", async () => {
    const { problems } = await run({ program: "q.", tool: "query", goal: "q, )" });
    expect(problems).toMatchObject([{ span: undefined, quote: ["q, ", ")", ""] }]);
  });

  test("shows before a goal is typed", async () => {
    expect((await run({ program: "q :- :-", tool: "query" })).problems[0].span).toBeDefined();
  });

  test("names the page's controls, and no flag", async () => {
    const { problems } = await run({ program: "p :- \\+ q." });
    expect(problems[0].hint).toContain("choose the language prolog");
  });

  test.each([{ models: "0" }, { models: "many" }, { tool: "argue", extensions: "best" }])(
    "comes of the setting %o",
    async (setting) => {
      const { problems } = await run({ program: "p.", ...setting });
      expect(problems).toMatchObject([{ severity: "error", hint: undefined }]);
    },
  );
});

describe("what if", () => {
  const question = {
    tool: "what-if",
    goal: "p(X)",
    program: "p(X) :- q(X), not r(X). q(1). q(2). r(9).",
  };

  test.each([
    ["asp", "q(3). r(1)"],
    ["datalog", "q(3) /\\ -q(1)"],
    ["prolog", "q(3) => r(1)"],
  ])("tells new answers from lost ones in %s", async (language, premises) => {
    const { rows } = await run({ ...question, language, premises });
    expect(rows).toEqual(["2", "3 (new)", "1 (lost)"]);
  });

  test("calls no answer lost that may lie beyond the limit", async () => {
    const program = "p(X) :- between(1, inf, X), not q(X). :- dynamic q/1.";
    const { rows, notes } = await run({
      ...question,
      language: "prolog",
      program,
      premises: "q(2)",
    });
    expect(rows.filter((row) => row.includes("("))).toEqual([]);
    expect(notes.join()).toContain("Not all answers are known");
  });
});

test("a comparison of cut lists claims no agreement", async () => {
  expect((await run({ program: "{ p(1..5) }." })).verdict).toBe("A partial comparison");
  expect((await run({ program: "{ p(1..5) }.", models: "100" })).verdict).toMatch(/^All .* agree/);
});

test("a tree keeps the order of the clauses", async () => {
  const program = "p(1). p(2) :- q, q. p(3). p(4) :- q. q. q.";
  const report = await run({ program, tool: "tree", goal: "p(X)" });
  const [{ nodes, edges }] = report.all("drawing");
  const xs = edges.filter(({ from }) => from === 0).map(({ to }) => nodes[to].x);
  expect(xs).toHaveLength(4);
  expect(xs).toEqual(xs.toSorted((a, b) => a - b));
});

test("nodes lie apart and within the drawing, those without edges too", async () => {
  const report = await run({
    program: "p(1..40). a :- not b. b :- not a. c :- not c.",
    tool: "argue",
  });
  const [{ nodes, width, height }] = report.all("drawing");
  const overlap = (a, b) =>
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
  const frame = { x: width / 2, y: height / 2 };
  expect(nodes).toHaveLength(43);
  expect(width).toBeLessThan(600);
  for (const node of nodes) {
    expect(nodes.filter((other) => overlap(node, other))).toEqual([node]);
    expect(2 * Math.abs(node.x - frame.x) + node.width).toBeLessThan(width);
    expect(2 * Math.abs(node.y - frame.y) + node.height).toBeLessThan(height);
  }
});

test("an assumption-based framework is drawn with its rules", async () => {
  const program = "p aba 4\na 1\na 2\nc 1 3\nc 2 4\nr 3 2\n";
  const report = await run({ program, language: "framework", tool: "argue" });
  const [{ nodes, colourings }] = report.all("drawing");
  const tones = nodes.map(({ lines }, at) => `${lines[0]} ${colourings[0].tones[at]}`);
  expect(tones).toEqual(["1 false", "2 true", "3 true", "4 plain"]);
});

test.each([
  ["compare", "p(1..3000).", /Not shown: 2,800 more atoms/],
  ["argue", "p(1..3000).", /3,000 nodes and 0 edges are too many/],
  ["tree", "p(1..1000).", /Not shown: 851 more nodes/],
])("%s says what it leaves out", async (tool, program, note) => {
  expect((await run({ tool, program, goal: "p(X)" })).notes.join()).toMatch(note);
});

describe("an explanation", () => {
  test("is about the very model whose mark was clicked", async () => {
    const session = { program: "a :- not b. b :- not a. c :- c." };
    const [{ groups, rows }] = (await run(session)).all("comparison");
    // Of the supported models two are stable, and each partial stable one is stable or well-founded.
    const explained = groups.map(({ models }) =>
      models.filter(({ semantics }) => ["stable", "well-founded"].includes(semantics)),
    );
    expect(explained.map(({ length }) => length)).toEqual([2, 0, 1, 3, 2]);

    for (const { atom, truths } of rows) {
      for (const [group, questions] of explained.entries()) {
        for (const question of questions) {
          const [{ lines }] = (await run(session, { ...question, atom })).all("reasons");
          expect(lines[0].claim.truth).toBe(truths[group][groups[group].models.indexOf(question)]);
        }
      }
    }
  });

  test.each([
    "{ a; b; c } = 2. -d :- a. hidden :- not b. #show a/0. #show -d/0. #maximize { 2 : a }.",
    "{ a; b } = 1. n(N) :- N = #count { 1 : a; 2 : b }. #minimize { 1,a : a; 1,b : b }.",
    "a | b. &diff { 0 - x } <= -3 :- a. :~ b. [1]",
  ])("takes the very model that has a cost, in %s", async (program) => {
    const session = { program, tool: "solve" };
    const [{ models }] = (await run(session)).all("models");
    for (const { question, atoms } of models) {
      for (const { text } of atoms) {
        const report = await run(session, { ...question, model: 99, atom: text });
        const claims = report.all("reasons").at(-1).lines;
        expect([claims[0].claim.truth, report.messages]).toEqual(["true", []]);
      }
    }
  });

  test("takes no shown term for a false atom", async () => {
    const question = { semantics: "stable", model: 0, atom: "q", truth: "true" };
    const { notes } = await run({ program: "p. #show q : p." }, question);
    expect(notes).toEqual([expect.stringContaining("a term that #show prints")]);
  });

  test("of a long chain stays short and near the margin", async () => {
    const question = { semantics: "stable", model: 0, atom: "p(1000)" };
    const report = await run({ program: "p(0). p(X+1) :- p(X), X < 1000." }, question);
    const [{ lines }] = report.all("reasons");
    expect(lines).toHaveLength(400);
    expect(Math.max(...lines.map(({ depth }) => depth))).toBeLessThan(14);
    expect(report.notes.join()).toContain("goes on");
  });
});

test("an answer that doubles at each step is cut short", async () => {
  const program = "t(0,a). t(N,f(X,X)) :- N > 0, M is N-1, t(M,X).";
  const { rows } = await run({ program, language: "prolog", tool: "query", goal: "t(60,X)" });
  expect(rows).toEqual([expect.stringMatching(/^f\(f\(.{900,1000}…$/)]);
});
