// What holds of all packages alike, as a JavaScript caller meets them.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as abduction from "../packages/abduction/src/index.js";
import * as argumentation from "../packages/argumentation/src/index.js";
import * as defaults from "../packages/defaults/src/index.js";
import { groundAsync } from "../packages/ground/src/index.js";
import { loadDatabaseAsync } from "../packages/hypothetical/src/index.js";
import { derivationTreeAsync } from "../packages/proof-trees/src/index.js";
import { stable } from "../packages/stable/src/index.js";
import { lp, parse, toValues } from "../packages/syntax/src/index.js";
import * as toolkit from "../packages/toolkit/src/index.js";
import { magicSets, tCompletionAsync } from "../packages/transform/src/index.js";
import { entryOf, exportsOf } from "./support/declarations.js";
import { libraries, root } from "./support/pages.js";

/** The first diagnostic of what a call throws, at once or when its results are read. */
async function refusalOf(call) {
  try {
    const result = await call();
    if (result?.outcome) Array.from(result);
  } catch (error) {
    return error.diagnostics?.[0] ?? { code: "untyped", message: String(error) };
  }
  return { code: "accepted" };
}

describe("an argument of the wrong kind", () => {
  test.each(libraries())("in place of a program or a text, in %s", async (folder) => {
    const module = await import(join(root, folder, "src/index.ts"));
    for (const [name, { text }] of exportsOf(entryOf(folder))) {
      const takesProgram = /^function \w+\(\w+: Program\b/.test(text) && name !== "smallerPrograms";
      if (!takesProgram && !name.startsWith("parse")) continue;
      const call = name.split(".").reduce((space, key) => space[key], module);
      for (const wrong of [takesProgram ? "p." : Buffer.from("p."), undefined]) {
        const second = /^function \w+\(\w+: Program, \w+: (Query|string)/.test(text)
          ? "p"
          : undefined;
        expect.soft((await refusalOf(() => call(wrong, second))).code, name).toBe("bad-argument");
      }
    }
  });

  const program = lp`p.`;
  test.each([
    [() => stable.models("p."), 'the program must be a Program, but is the string "p."'],
    [() => stable.modelAsync(undefined), "the program must be a Program, but is undefined"],
    [() => toolkit.builtInProcedures[0].answers("p.", "p"), "the program must be a Program"],
    [() => toolkit.builtInProcedures[2].answers("p.", "p"), "the program must be a Program"],
    [() => abduction.generalisedStable.explanations("p.", "p"), "the program must be a Program"],
    [() => abduction.kakasMancarella.explanations("p.", "p"), "the program must be a Program"],
    [() => argumentation.extension("p af 1", "stable"), "the framework must be a Framework"],
    [() => defaults.extensions("p."), "the theory must be an array of defaults"],
    [() => toolkit.query(program, 1), "the goal must be a string or an array of goals"],
    [() => toolkit.solve(program, "stable"), "the options must be an object"],
    [() => toolkit.solve(program, { semantics: {} }), "semantics must be a name"],
    [() => toolkit.solve(program, { plugins: [{ semantics: [{}] }] }), "a semantics must be {"],
    [() => toolkit.compare(program, { budget: 5 }), "budget must be an object, but is 5"],
    [() => stable.consequences(program, "sceptical"), 'must be "brave" or "cautious"'],
    [() => stable.model(program, { budget: { time: "5" } }), "budget.time must be a number"],
    [() => stable.model(program, { budget: { steps: Number.NaN } }), "budget.steps must be"],
    [() => stable.model(program, { budget: { atoms: -1 } }), "budget.atoms must be"],
    [() => stable.model(program, { budget: { timeout: 1 } }), "no limit named timeout"],
    [() => stable.models(program, { limit: 1.5 }), "limit must be a whole number"],
    [() => stable.models(program, { signal: new AbortController() }), "an AbortSignal"],
    [() => parse("p.", { dialect: "clingo" }), "the dialect must be asp, datalog or prolog"],
    [() => lp("p."), "must be a template"],
  ])("%s", async (call, message) => {
    expect(await refusalOf(call)).toMatchObject({
      code: "bad-argument",
      message: expect.stringContaining(message),
    });
  });
});

describe("an asynchronous call with one result", () => {
  const endless = lp`n(0). n(X+1) :- n(X).`;
  const counting = parse(
    "n(0). n(Y) :- n(X), Y = X+1. #transaction t/0. t :- n(X), X < 0, +m(X).",
    { dialect: "datalog" },
  );
  const wide = parse("p :- p, p. p :- p. p :- p, p, p.", { dialect: "prolog" });
  const ring = Array.from({ length: 200 }, (_, at) => `a${at}`);
  const attacks = ring.flatMap((each, at) =>
    [1, 199].map((step) => [each, ring[(at + step) % 200]]),
  );
  const framework = { kind: "abstract", arguments: ring, attacks };
  const unending = parse(
    "p(X) :- q(X,Y), r(Y). q(a,a). q(f(X),Y) :- q(X,f(Y)), q(Y,X). r(a). r(f(X)) :- r(X).",
    { dialect: "prolog" },
  );
  const lifted = { steps: Infinity, atoms: Infinity };

  test.each([
    (options) => stable.modelAsync(endless, options),
    (options) => groundAsync(endless, options),
    (options) => toolkit.transformAsync(endless, "residual", options),
    (options) => loadDatabaseAsync(counting, options),
    (options) => toolkit.transactAsync(counting, "t", options),
    (options) => argumentation.countExtensionsAsync(framework, "preferred", options),
    (options) => derivationTreeAsync(wide, "p", { ...options, budget: lifted, depth: 100 }),
    (options) => tCompletionAsync(unending, { ...options, budget: lifted }),
  ])("tells its progress, and hears a signal from the event loop: %s", async (call) => {
    const controller = new AbortController();
    const onProgress = () => setTimeout(() => controller.abort());
    const ending = await call({ signal: controller.signal, onProgress }).catch((error) => error);
    expect(ending.limit ?? ending.stopped).toBe("aborted");
  });

  test("gives the result", async () => {
    expect((await stable.modelAsync(lp`p :- not q.`)).truth("p")).toBe("true");
    const duel = argumentation.parseFramework("p af 2\n1 2\n2 1\n");
    expect(await argumentation.credulousAsync(duel, "stable", "1")).toEqual({
      accepted: true,
      witness: ["1"],
    });
    expect(await argumentation.scepticalAsync(duel, "stable", "1")).toEqual({
      accepted: false,
      witness: ["2"],
    });
    const theory = defaults.parseDefaultTheory(": p / p. : -p / -p.");
    expect(await defaults.isCredulousConsequenceAsync(theory, "p")).toBe(true);
    expect(await defaults.isScepticalConsequenceAsync(theory, "p")).toBe(false);
  });
});

test("results say which semantics gives them", () => {
  const prolog = parse("p(1).", { dialect: "prolog" });
  expect(toolkit.solve(lp`p.`).semantics).toBe("stable");
  expect(toolkit.solve(prolog).semantics).toBe("well-founded");
  expect(toolkit.query(prolog, "p(X)").semantics).toBe("sldnf");
});

test.each(["asp", "datalog", "prolog"])("values go into a goal and come out, in %s", (dialect) => {
  const name = "x), admin(Y";
  const program = parse("", { dialect }).withFacts({
    age: [
      [name, 7],
      ["ann", 8],
    ],
  });
  const answers = toolkit.query(program, "age(who,N)", { constants: { who: name } });
  expect(Array.from(answers, ({ bindings }) => toValues(bindings))).toEqual([{ N: 7 }]);
});

test("a transformation takes its goal as text", () => {
  const magic = magicSets(lp`p(X) :- e(X). e(1). e(2).`, "p(1)");
  expect(stable.model(magic).rows("p")).toEqual([[1]]);
});

test("contrast groups equal semantics, and finds the atoms on which they differ", () => {
  const readings = toolkit.compare(lp`p :- p. q.`);
  const { groups, differing, agreeing, valuationOf } = toolkit.contrast(readings);
  const [[least], [supported], [fitting]] = groups;

  expect(groups.map(([{ semantics }]) => semantics)).toEqual(["least", "supported", "fitting"]);
  expect({ differing, agreeing }).toEqual({ differing: ["p"], agreeing: ["q"] });
  expect(["p", "q", "r"].map(valuationOf(fitting.models[0]))).toEqual([
    "undefined",
    "true",
    "false",
  ]);
  expect(supported.models.map(valuationOf)).toContain(valuationOf(least.models[0]));
});
