// Vite is tried on the example application, by scripts/check-example.js.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import * as syntax from "@nonmono/syntax";
import * as esbuild from "esbuild";
import { rollup } from "rollup";
import { describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { nonmono } from "../src/index.js";

const EXTERNAL = "@nonmono/syntax";

/** Each writes out.cjs and returns the warnings, or throws the errors. */
const BUNDLERS = {
  async rollup(folder, options) {
    const warnings = [];
    const bundle = await rollup({
      input: join(folder, "main.js"),
      external: [EXTERNAL],
      plugins: [nonmono.rollup(options)],
      onwarn: ({ message }) => warnings.push(message),
    });
    await bundle.write({ file: join(folder, "out.cjs"), format: "cjs" });
    return warnings;
  },
  async esbuild(folder, options) {
    const { warnings } = await esbuild.build({
      entryPoints: [join(folder, "main.js")],
      outfile: join(folder, "out.cjs"),
      bundle: true,
      format: "cjs",
      external: [EXTERNAL],
      logLevel: "silent",
      plugins: [nonmono.esbuild(options)],
    });
    return warnings.map(({ text }) => text);
  },
  async webpack(folder, options) {
    const config = {
      mode: "none",
      context: folder,
      entry: "./main.js",
      externals: { [EXTERNAL]: `commonjs ${EXTERNAL}` },
      output: { path: folder, filename: "out.cjs", library: { type: "commonjs2" } },
      plugins: [nonmono.webpack(options)],
    };
    const stats = await new Promise((resolve, reject) =>
      webpack(config, (error, stats) => (error ? reject(error) : resolve(stats))),
    );
    const { errors, warnings } = stats.toJson();
    if (errors.length > 0) throw new Error(errors[0].message);
    return warnings.map(({ message }) => message);
  },
};

function project(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nonmono-unplugin-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const main = `export { default as program } from "./${Object.keys(files)[0]}";`;
  for (const [name, text] of Object.entries({ ...files, "main.js": main })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

function programIn(folder) {
  const module = { exports: {} };
  const code = readFileSync(join(folder, "out.cjs"), "utf8");
  compileFunction(code, ["module", "exports", "require"])(module, module.exports, () => syntax);
  return module.exports.program;
}

describe.each(Object.entries(BUNDLERS))("%s", (_, bundle) => {
  test("bundles a file with what it includes", async () => {
    const folder = project({
      "a.lp": '#include "lib/b.lp".\nmay(U) :- user(U).',
      "lib/b.lp": Buffer.from(
        '\ufeff%! input user(name: string).\n#include "../a.lp".\nuser("é`\\n").',
        "utf16le",
      ),
    });
    expect(await bundle(folder)).toEqual([]);
    const text = syntax.printProgram(programIn(folder).withFacts({ user: [{ name: "ann" }] }));
    expect(text.split("\n").sort()).toEqual([
      "",
      "%! input user(name: string).",
      "may(U) :- user(U).",
      'user("ann").',
      'user("é`\\n").',
    ]);
  });

  test("takes the dialect from the extension, and passes warnings on", async () => {
    const folder = project({ "a.dl": "p(1,2).\nq(X) :- p(X,Y)." });
    expect(await bundle(folder)).toEqual([expect.stringMatching(/occurs only once.*a\.dl:2:13/s)]);
    expect(programIn(folder).dialect).toBe("datalog");
  });

  test("fails at the line of each error", async () => {
    const folder = project({
      "a.lp": '#include "b.lp".\n\np(X) :- not q(X).',
      "b.lp": "q(1).\nq(2",
    });
    await expect(bundle(folder)).rejects.toThrow(/b\.lp:2:4.*a\.lp:3:3/s);
  });

  test("leaves safety to the caller on request", async () => {
    expect(await bundle(project({ "a.dl": "next(X,Y) :- Y is X+1." }), { check: false })).toEqual(
      [],
    );
  });
});
