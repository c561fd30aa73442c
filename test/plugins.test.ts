// The commands are bundles, so a plug-in has other copies of the classes than its host.
import { describe, expect, test } from "vitest";
import { readersFolder, shell, write } from "./support/readers-folder.js";

/** A plug-in with the semantics `mine`, and a theorem that it agrees with `stable`. */
function withPlugin(models, check = "") {
  const folder = readersFolder();
  write(folder, "choice.lp", "n(1). a :- n(1), not b. b :- not a.");
  write(
    folder,
    "mine.mjs",
    `import { createModel, LimitError } from "@nonmono/core";
    import { Solver } from "@nonmono/sat";
    import { stable } from "@nonmono/stable";
    import { parse, ProgramError } from "@nonmono/syntax";
    import { defineTheorem, programs, same } from "@nonmono/testkit";
    const mine = {
      name: "mine",
      summary: "is on trial",
      accepts: stable.definition.accepts,
      *models(program, run) { ${models} },
    };
    const agrees = defineTheorem({
      id: "agrees",
      claim: "It is the stable semantics.",
      semantics: ["mine", "stable"],
      given: programs({ class: "normal" }),
      check(program, { models }) {
        ${check}
        same({ mine: models("mine", program), stable: models("stable", program) });
      },
    });
    export default { semantics: [mine], theorems: [agrees] };`,
  );
  const run = (command) => shell(folder, `${command} --plugin mine.mjs`);
  return {
    solve: (flags = "") => run(`nonmono solve choice.lp -s mine -n 0 ${flags}`),
    prove: () => run("nonmono-conformance --only agrees --runs 20 --jobs 1"),
  };
}

const AS_STABLE = "yield* stable.definition.models(program, run);";

describe("what the host gives", () => {
  test("its program and meter drive the plug-in's copy of an engine", () => {
    const { solve, prove } = withPlugin(AS_STABLE);
    expect(solve()).toEqual({ status: 0, output: expect.stringContaining("2 models under mine") });
    expect(prove()).toEqual({ status: 0, output: expect.stringContaining("1 passed") });
  });

  test("its meter stops the plug-in's solver", () => {
    const { solve } = withPlugin(`
      const solver = new Solver(run.meter);
      for (let count = 0; count < 60; count++) solver.addVariable();
      for (const _ of solver.enumerating()) yield;`);
    const { status, output } = solve("--step-limit 100000 --json");
    expect([status, JSON.parse(output).stopped]).toEqual([3, "steps"]);
  });

  test("its errors are instances of the plug-in's classes", () => {
    const { solve, prove } = withPlugin(
      `try { run.meter.grow(Infinity); } catch (error) {
        if (error instanceof LimitError) run.meter.atoms = 0;
      }
      ${AS_STABLE}`,
      `try { models("least", parse("a :- not b.")); } catch (error) {
        if (!(error instanceof ProgramError)) throw error;
      }`,
    );
    expect([solve().status, prove().status]).toEqual([0, 0]);
  });
});

describe("what the plug-in throws", () => {
  test("a LimitError is a stop, which keeps the models so far", () => {
    const { solve, prove } = withPlugin('yield createModel([]); throw new LimitError("depth");');
    const { status, output } = solve("--json");
    expect(status).toBe(3);
    expect(JSON.parse(output)).toMatchObject({ stopped: "depth", models: [{ true: [] }] });
    expect(prove().output).toContain("every run hit the budget");
  });

  test("a ProgramError is bad input", () => {
    const { solve } = withPlugin(`
      class Refusal extends ProgramError { name = "Refusal"; }
      throw new Refusal([{ severity: "error", code: "mine", message: "not this one" }]);`);
    expect(solve()).toEqual({ status: 2, output: "error[mine]: not this one\n" });
  });

  test("an error that only has the name of ours is a fault", () => {
    const { solve } = withPlugin('throw Object.assign(new Error("x"), { name: "LimitError" });');
    expect(solve().status).toBe(70);
  });
});
