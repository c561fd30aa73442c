import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { EXAMPLES } from "../src/examples.js";
import { ENTRY, inFolder } from "./nonmono.js";

const DUELS = Array.from({ length: 199 }, (_, n) => `${n + 1} ${n + 2}\n${n + 2} ${n + 1}`);
const FILES = {
  "many.lp": "{ p(1..60) }.",
  "count.pl": "n(0). n(N) :- n(M), N is M+1.",
  "path.af": ["p af 200", ...DUELS].join("\n"),
};

/** Starts the command, and acts on it once it has printed something. */
async function disturbed(args, act) {
  const child = spawn(process.execPath, [ENTRY, ...args], { cwd: inFolder(FILES).folder });
  let [stdout, stderr] = ["", ""];
  child.stdout.once("data", () => act(child));
  child.stdout.on("data", (chunk) => (stdout += chunk));
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const [status] = await once(child, "close");
  return { status, stdout, stderr };
}

describe.each([
  [["solve", "many.lp", "-n", "0"], /\n\d+ models? under stable; stopped\.\n$/],
  [["query", "count.pl", "-q", "n(N)", "-n", "0"], /^N = 0\n.*yes; stopped\n$/s],
])("%j", (args, ending) => {
  test("ends at Ctrl-C with what it has found", async () => {
    const { status, stdout } = await disturbed(args, (child) => child.kill("SIGINT"));
    expect([status, stdout]).toEqual([3, expect.stringMatching(ending)]);
  });

  test("ends quietly at a closed pipe", async () => {
    const result = await disturbed(args, (child) => child.stdout.destroy());
    expect(result).toMatchObject({ status: 0, stderr: "" });
  });
});

/** util-linux's `script` gives the command a terminal. */
function onTerminal(args, environment = {}) {
  const command = [process.execPath, ENTRY, ...args].join(" ");
  const env = { PATH: process.env.PATH, TERM: "xterm-256color", ...environment };
  const options = { cwd: inFolder(FILES).folder, env, encoding: "utf8" };
  return spawnSync("script", ["-qec", command, "/dev/null"], options).stdout;
}

describe.runIf(process.platform === "linux")("on a terminal", () => {
  test("there is colour, but not under NO_COLOR", () => {
    expect(onTerminal(["solve", "many.lp"])).toContain("\x1b[1mModel 1:");
    expect(onTerminal(["solve", "many.lp"], { NO_COLOR: "1" })).toMatch(/^Model 1:/);
  });

  test("long work shows its progress", () => {
    const output = onTerminal(["solve", "many.lp", "-n", "0", "--quiet", "--time-limit", "2"]);
    expect(output).toMatch(/solving for 1 s, .* found; Ctrl-C stops it/);
  });

  test("so does a task with one result", () => {
    const output = onTerminal(["argue", "-p", "CE-ST", "-f", "path.af", "--time-limit", "2"]);
    expect(output).toMatch(/ for 1 s.*; Ctrl-C stops it/);
  });
});

test.each(Object.entries(EXAMPLES))("the help of %s has examples that run", (name, examples) => {
  const { folder, run } = inFolder({});
  cpSync(new URL("../../../examples", import.meta.url), folder, { recursive: true });
  const help = run([...(name === "nonmono" ? [] : [name]), "--help"]).stdout;
  for (const example of examples) {
    const args = example.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    expect(help).toContain(`nonmono ${example}\n`);
    // By its protocol, a language server that is left without a shutdown ends with 1.
    const status = name === "lsp" ? 1 : 0;
    expect(run(args, { input: "" })).toMatchObject({ status, stderr: "" });
  }
});

test.each([
  [["slove", "many.lp"], "solve"],
  [["solve", "many.lp", "-s", "wellfounded"], "well-founded"],
  [["solve", "many.lp", "--cautios"], "--cautious"],
])("%j gets a suggestion", (args, meant) => {
  expect(inFolder(FILES).run(args).stderr.toLowerCase()).toContain(`did you mean ${meant}?`);
});
