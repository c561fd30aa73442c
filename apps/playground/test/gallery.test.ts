// Every example gives what its paper prints, or for a first step what can be worked out by hand.
import { expect, test } from "vitest";
import { BASICS } from "../src/gallery/basics.js";
import { PAPERS } from "../src/gallery/papers.js";
import { TOOLS } from "../src/session.js";
import { TABS } from "../src/tools.js";
import { run } from "./reports.js";

const examples = [...BASICS, ...PAPERS];

const captions = ({ nodes }) =>
  nodes.flatMap(({ lines, caption }) => (caption ? [`${lines[0]}: ${caption}`] : []));

/** Each gets a way to run its example, with some settings changed. */
const CHECKS = {
  async "The game of win"(show) {
    const [{ groups, rows }] = (await show()).all("comparison");
    const under = (semantics, atom) =>
      rows
        .find((row) => row.atom === atom)
        .truths[groups.findIndex(({ names }) => names.includes(semantics))].toSorted();
    expect(under("well-founded", "win(a)")).toEqual(["undefined"]);
    expect(under("stable", "win(a)")).toEqual(["false", "true"]);
    expect(under("well-founded", "ends(a)")).toEqual(["false"]);
    expect(under("fitting", "ends(a)")).toEqual(["undefined"]);
    expect(rows.filter(({ differs }) => !differs).map(({ atom }) => atom)).toEqual([
      "ends(c)",
      "ends(d)",
      "win(c)",
    ]);
  },

  async "Why is there no model?"(show) {
    const [{ text, question }] = (await show()).all("verdict");
    expect(text).toBe("No model");
    // Three talks that clash in pairs do not fit in two slots. Poetry has no part in it.
    const [{ lines }] = (await show({}, question)).all("reasons");
    const blamed = lines.filter(({ depth }) => depth === 0).map(({ code }) => code);
    expect(blamed.filter((code) => code.startsWith("clash"))).toEqual([
      "clash(logic,games).",
      "clash(games,proofs).",
      "clash(proofs,logic).",
    ]);
    expect(blamed.join()).not.toContain("poetry");
  },

  async "The cheapest tour"(show) {
    // The three round trips cost 22, 17 and 13.
    expect((await show()).models.toSorted()).toEqual([
      ["go(a,c)", "go(b,d)", "go(c,b)", "go(d,a)"],
      ["go(a,d)", "go(b,c)", "go(c,a)", "go(d,b)"],
    ]);
  },

  async "Birds that fly"(show) {
    expect(captions((await show()).all("drawing")[0]).toSorted()).toEqual([
      "abnormal/1: stratum 0",
      "bird/1: stratum 0",
      "flies/1: stratum 1",
      "penguin/1: stratum 0",
      "walks/1: stratum 2",
    ]);
  },

  async "Why is it dark?"(show) {
    expect((await show()).rows.toSorted()).toEqual(["broken(1), broken(2)", "power_cut"]);
  },

  async "A schedule in seconds"(show) {
    const [{ models }] = (await show()).all("models");
    expect(models.map(({ values }) => values)).toEqual([
      ["cut = 0", "glue = 5400", "paint = 7200"],
    ]);
  },

  async "Build a bike"(show) {
    // A motor needs wide tyres, and those fit no road frame.
    const [{ atoms }] = (await show({ pins: "extra(motor)" })).all("board");
    const forced = atoms.filter(({ standing }) => standing === "forced");
    expect(forced.map(({ text }) => text)).toEqual(["frame(city)", "tyres(wide)"]);
  },

  async "A debate"(show) {
    const [{ nodes, colourings }] = (await show()).all("drawing");
    const accepted = colourings.map(({ tones }) =>
      nodes.filter((_, at) => tones[at] === "true").map(({ lines }) => lines[0]),
    );
    expect(accepted.toSorted()).toEqual([
      ["close", "walkers", "buses"],
      ["close", "walkers", "trams"],
    ]);
  },

  async "The scholarship"(show) {
    // The answer set (5).
    expect((await show()).models).toEqual([["fair_gpa(ann)", "-high_gpa(ann)", "interview(ann)"]]);
  },

  async "I refuse to fly"(show) {
    expect((await show()).rows).toEqual(["b", "c", "d", "a (lost)", "e (lost)"]);
    // The model that Example 2.1 lists.
    const { rows } = await show({ goal: "travel(X,Y)" });
    const kept = rows.filter((row) => !row.includes("lost"));
    expect(kept).toEqual(["a b", "a c", "a d", "b c", "b d", "c d"]);
    const afoot = await show({ premises: "without boat(b,c)", goal: "travel(a,d)" });
    expect(afoot.verdict).toBe("yes");
  },

  async "Even numbers, by restriction"(show) {
    expect((await show()).rows).toEqual(["2", "4", "6", "8", "10"]);
    expect((await show({ goal: "-p(X)" })).rows).toEqual(["1", "3", "5", "7", "9"]);
  },

  async "Compiling an assumption"(show) {
    // Appendix A.1 has p succeed, and by Proposition 3.6 the translation keeps the answers.
    const { code } = await show();
    expect(code).not.toContain("=>");
    for (const version of [{}, { program: code }]) {
      expect((await show({ ...version, tool: "query", goal: "p" })).verdict).toBe("yes");
      expect((await show({ ...version, tool: "query", goal: "shared(X)" })).verdict).toBe("no");
    }
  },

  async "From toys to shoes"(show) {
    const deleted = ["emp(ann,toy) (deleted)", "emp(bob,toy) (deleted)"];
    const inserted = ["emp(ann,shoe) (inserted)", "emp(bob,shoe) (inserted)"];
    expect((await show()).rows).toEqual([...deleted, ...inserted]);
    expect((await show({ sequential: "yes" })).rows).toEqual(deleted);
    // The paper's rule r4.
    expect((await show({ tool: "transform" })).code).toContain(
      "emp_stage(s(nil),X,shoe) :- emp(X,toy).",
    );
  },

  async "What is not even?"(show) {
    const roots = (await show()).all("drawing").map(({ nodes }) => nodes[0].lines[0]);
    const odd = [1, 3, 5].map((n) => `not even(${"s(".repeat(n)}0${")".repeat(n)})`);
    expect(roots).toEqual(odd);
    expect((await show({ rule: "leftmost" })).verdict).toBe("Floundered");
  },

  async "Negation, ahead of time"(show) {
    // In the paper's t-completion q holds of a and of every f(X), and its dual of all else.
    const { code } = await show();
    const verdictOn = async (goal) => (await show({ program: code, tool: "query", goal })).verdict;
    for (const [term, holds] of Object.entries({ a: true, "f(a)": true, "f(b)": true, b: false })) {
      const verdicts = [await verdictOn(`q(${term})`), await verdictOn(`not_q(${term})`)];
      expect(verdicts).toEqual(holds ? ["yes", "no"] : ["no", "yes"]);
    }
  },

  async "The Nixon diamond"(show) {
    expect((await show()).models.toSorted()).toEqual([
      ["-pacifist"],
      ["good_president", "pacifist"],
    ]);
  },

  async "Two ways to flounder"(show) {
    expect(captions((await show()).all("drawing")[0]).slice(0, 2)).toEqual([
      "not q(X): flounders",
      "not r: flounders within",
    ]);
    // Section 3.1: an instance can recover from the first kind, and not from the second.
    expect((await show({ goal: "p(b)" })).verdict).toBe("Successful");
    expect((await show({ goal: "not r" })).verdict).toBe("Unrecoverably floundered");
  },

  async "Two abductive procedures"(show) {
    expect((await show()).verdict).toBe("No explanation found");
    expect((await show({ procedure: "eshghi-kowalski" })).rows[0]).toMatch(/^b /);
  },
};

test("each of the ten papers has an example, and each example a check", () => {
  expect(new Set(PAPERS.map(({ source }) => source)).size).toBe(10);
  expect(examples.map(({ title }) => title)).toEqual(Object.keys(CHECKS));
});

test.each(examples)("$title", async ({ title, session }) => {
  expect((await run(session)).messages).toEqual([]);
  await CHECKS[title]((change, question) => run({ ...session, ...change }, question));
});

test.each(examples)("no tool meets a fault on $title", async ({ session }) => {
  for (const tool of TOOLS.filter((each) => TABS[each].languages.includes(session.language))) {
    const { problems } = await run({ ...session, tool });
    expect(problems.filter(({ hint }) => /a fault of|--[a-z]/.test(hint))).toEqual([]);
  }
});

test.each([
  ["The game of win", "ground", "solve"],
  ["A schedule in seconds", "closed-world", "solve"],
  ["Why is it dark?", "shift", "abduce"],
  ["I refuse to fly", "exceptions-to-dif", "query"],
  ["Compiling an assumption", "hypothetical-to-prolog", "query"],
  ["Negation, ahead of time", "t-completion", "query"],
  ["From toys to shoes", "transactions-to-xy", "solve"],
])("%s, after %s, opens in %s without an error", async (name, transformation, tool) => {
  const { session } = examples.find(({ title }) => title === name);
  const asked = { ...session, tool: "transform", transformation };
  const [{ text, dialect, settings }] = (await run(asked)).all("code");
  const { problems } = await run(
    { ...asked, ...settings, program: text, language: dialect },
    undefined,
    0.5,
  );
  expect([settings.tool, problems.filter(({ severity }) => severity === "error")]).toEqual([
    tool,
    [],
  ]);
});
