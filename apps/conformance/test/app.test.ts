// Runs the built app, as a user would.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "vitest";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const APP = path("../bin/nonmono-conformance.js");
const NONMONO = `node ${path("../../cli/bin/nonmono.js")} solve - -n 0 --json`;
const TESTKIT = new URL("../../../packages/testkit/dist/index.js", import.meta.url);

const folder = mkdtempSync(join(tmpdir(), "nonmono-conformance-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...args) => spawnSync("node", [APP, ...args], { cwd: folder, encoding: "utf8" });

function report(...args) {
  const { status, stdout } = run("--json", ...args);
  return { status, ...JSON.parse(stdout) };
}

const withEngine = (command, ...args) =>
  report("--only", "reference-stable", "--engine", `stable=${command}`, ...args);

function plugin(check) {
  const text = `import { defineTheorem, programs } from "${TESTKIT}";
export default { theorems: [defineTheorem({ id: "mine", claim: "<b>", given: programs(), check() { ${check} } })] };`;
  writeFileSync(join(folder, "plugin.mjs"), text);
  return ["--plugin", "plugin.mjs", "--only", "mine"];
}

/** Of what the schema junit-10 allows, the elements and attributes that we have a use for. */
const JUNIT_10 = {
  testsuites: ["tests", "failures", "errors"],
  testsuite: ["name", "tests", "failures", "errors", "skipped"],
  properties: [],
  property: ["name", "value"],
  testcase: ["classname", "name"],
  failure: ["type", "message"],
  error: ["type", "message"],
  skipped: ["message"],
  "system-out": [],
};

function expectJunit10(xml) {
  for (const [, element, rest] of xml.matchAll(/<([a-z-]+)([^>]*)>/g)) {
    const attributes = [...rest.matchAll(/(\w+)="[^"]*"/g)].map(([, name]) => name);
    expect(attributes, element).toEqual(JUNIT_10[element]);
  }
}

test("results depend neither on the threads nor on the shards", () => {
  const args = [
    "--only",
    "print-parse",
    "least-model",
    "cumulativity",
    "--runs",
    "130",
    "--seed",
    "7",
  ];
  const whole = report(...args, "--jobs", "1");
  expect(whole).toMatchObject({ status: 0, seed: 7 });
  expect(whole.results[0]).toMatchObject({
    id: "print-parse",
    kind: "theorem",
    status: "passed",
    runs: 130,
  });

  const parts = ["1/2", "2/2"].flatMap(
    (shard) => report(...args, "--jobs", "2", "--shard", shard).results,
  );
  const byId = (a, b) => a.id.localeCompare(b.id);
  expect(parts.sort(byId)).toEqual(whole.results.sort(byId));
});

test.each([
  [["--only", "tight-suported"], "did you mean tight-supported?"],
  [["--runs", "0"], "from 1 up"],
  [["--shard", "3/2"], "Write 2/4"],
  [["--engine", "stable"], "a semantics and a command"],
  [["--engine", "stabel=true"], "did you mean stable?"],
  [["--plugin", "missing.js"], "cannot load missing.js"],
  [["--html", "no/such/folder.html"], "cannot write"],
])("bad usage: %j", (args, message) => {
  expect(run(...args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

describe("an outside engine", () => {
  test("passes where it is right", () => {
    expect(withEngine(NONMONO, "--runs", "4").results).toMatchObject([
      { status: "passed", runs: 4 },
    ]);
  });

  test.for([
    ["clingo", "reference-stable"],
    ["swipl", "reference-well-founded"],
  ])("can be %s, by one flag", ([name, id], { skip }) => {
    skip(spawnSync(name, ["--version"]).error !== undefined, `${name} is not installed`);
    const { results } = report("--adapter", name, "--only", id, "--runs", "6");
    expect(results).toMatchObject([{ status: "passed", runs: 6 }]);
  });

  test("can be an ICCMA solver", () => {
    const argue = `iccma=node ${path("../../cli/bin/nonmono.js")} argue`;
    expect(report("--adapter", argue, "--runs", "6").results).toMatchObject([
      { id: "iccma", status: "passed", runs: 6 },
    ]);

    const optimist = 'console.log(process.argv[2] === "--problems" ? "[DC-ST]" : "YES");';
    writeFileSync(join(folder, "optimist.mjs"), optimist);
    const [{ reason, replay }] = report("--adapter", "iccma=node optimist.mjs").results;
    expect(reason).toBe("refuted");
    expect(replay).toContain("--adapter 'iccma=node optimist.mjs'");
  });

  test.skipIf(spawnSync("clingo", ["--version"]).error)(
    "can be clingo, through the adapter",
    () => {
      const engine = `stable=node ${path("../adapters/clingo.js")}`;
      const ids = ["reference-stable", "reference-objectives"];
      const { results } = report(
        "--only",
        ...ids,
        "--engine",
        engine,
        "--engine-accepts",
        "all",
        "--runs",
        "8",
      );
      expect(results).toMatchObject(ids.map((id) => ({ id, status: "passed", runs: 8 })));
    },
  );

  test("fails where it is wrong, with a command that finds the same again", () => {
    const { status, results } = withEngine(`echo '{"models":[{"true":[]}]}'`);
    const [{ counterexample, replay }] = results;
    expect(status).toBe(1);
    expect(results).toMatchObject([{ reason: "refuted", sides: { engine: "[{}]" } }]);
    expect(counterexample.split("\n")).toHaveLength(1);

    const command = replay.replace("nonmono-conformance", `node ${APP} --json`);
    const again = JSON.parse(spawnSync(command, { shell: true, encoding: "utf8" }).stdout);
    expect(again.results).toMatchObject([{ runs: 1, counterexample }]);
  });

  test("gets only ground normal rules and constraints", () => {
    const engine = `stable=cat >> seen.lp; echo '{"models":[],"stopped":"time"}'`;
    const { results } = report("--engine", engine, "--runs", "5", "--jobs", "1");
    expect(results.filter(({ status }) => status !== "skipped")).toEqual([]);

    const lines = readFileSync(join(folder, "seen.lp"), "utf8").trim().split("\n");
    const atom = String.raw`[a-z]\w*(\([a-z\d,]+\))?`;
    const normal = new RegExp(String.raw`^(${atom})? ?(:- (not )?${atom}(, (not )?${atom})*)?\.$`);
    expect(lines.length).toBeGreaterThan(100);
    expect(lines.filter((line) => !normal.test(line))).toEqual([]);
  });

  const GIVES_UP = `echo '{"models":[],"stopped":"time"}'`;

  test.each([
    ["reference-stable", GIVES_UP, "gave up"],
    ["reference-objectives", NONMONO, "--engine-accepts"],
    ["print-parse", NONMONO, "none of the chosen claims"],
  ])("fails where it decides no run of %s", (id, command, hint) => {
    expect(report("--only", id, "--engine", `stable=${command}`, "--runs", "2")).toMatchObject({
      status: 1,
      diagnostics: [{ code: "untested-engine", hint: expect.stringContaining(hint) }],
    });
  });

  test("that decides no run is not covered by one that does, in any report", () => {
    const engines = [`stable=${NONMONO}`, `supported=${GIVES_UP}`].flatMap((e) => ["--engine", e]);
    const args = ["--only", "reference-stable", "reference-supported", "--runs", "2", ...engines];
    const { status, stderr } = run(...args, "--junit", "idle.xml", "--html", "idle.html");
    const [junit, page] = ["idle.xml", "idle.html"].map((f) =>
      readFileSync(join(folder, f), "utf8"),
    );
    expect(status).toBe(1);
    for (const text of [stderr, junit, page]) {
      expect(text).toContain("the engine for supported decided no run");
      expect(text).not.toContain("the engine for stable");
    }
    expect(junit).toContain('tests="3" failures="0" errors="1" skipped="1"');
    expectJunit10(junit);
  });

  test.each([
    ["echo oops >&2; exit 3", "crash", "status 3: oops"],
    ["sleep 20", "hang", "within 1 s"],
    ["echo SATISFIABLE", "unreadable", "SATISFIABLE"],
    [`echo '{"models":[{"true":["p(X)"]}]}'`, "unreadable", "no ground atom"],
  ])("that runs %s is reported as: %s", (command, reason, message) => {
    expect(withEngine(command, "--timeout", "1")).toMatchObject({
      status: 1,
      results: [
        { reason, message: expect.stringContaining(message), counterexample: expect.any(String) },
      ],
    });
  });
});

describe("a plug-in's theorem", () => {
  test("that never returns is given up, with its program", () => {
    const { results } = report(...plugin("for (;;);"), "--timeout", "0.1", "--jobs", "1");
    expect(results).toMatchObject([
      { reason: "hang", case: 1, counterexample: expect.stringContaining(".") },
    ]);
  });

  test("that prints and ends its thread spoils nothing else", () => {
    const { results } = report(
      ...plugin("console.log('noise'); process.exit(9);"),
      "print-parse",
      "--runs",
      "3",
    );
    expect(results).toMatchObject([{ status: "passed" }, { reason: "crash" }]);
  });

  test("that fails is in the JUnit report and on the page, escaped", () => {
    const args = [...plugin("throw new Error('a < b');"), "tight-supported", "--runs", "5"];
    expect(run(...args, "--junit", "report.xml", "--html", "report.html").status).toBe(1);

    const junit = readFileSync(join(folder, "report.xml"), "utf8");
    expect(junit).toContain('tests="2" failures="1"');
    expect(junit).toContain('<failure type="crash" message="Error: a &lt; b">');
    expectJunit10(junit);

    const page = readFileSync(join(folder, "report.html"), "utf8");
    expect(page).toContain('<a href="#tight-supported"');
    expect(page).toContain("<p>&lt;b&gt;</p>");
    expect(page).not.toMatch(/<script|<link|src=|url\(/);
  });
});
