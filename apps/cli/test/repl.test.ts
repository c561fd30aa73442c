import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ENTRY, inFolder } from "./nonmono.js";

const GAME = { "game.lp": "win(X) :- move(X,Y), not win(Y).\nmove(a,b).\n" };

function answers(files, args, lines) {
  const { stdout, status } = inFolder(files).run(["repl", "--json", ...args], {
    input: lines.join("\n"),
  });
  const objects = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  return { status, objects, verdicts: objects.flatMap(({ verdict }) => verdict ?? []) };
}

/** A running session, and a way to wait for what it prints. */
function talk(command, args, folder) {
  const env = { ...process.env, NONMONO_HISTORY: join(folder, "state/history"), TERM: "xterm" };
  const child = spawn(command, args, { cwd: folder, env });
  onTestFinished(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (chunk) => (output += chunk));
  const say = async (text, expected) => {
    output = "";
    child.stdin.write(text);
    await vi.waitFor(() => expect(output).toContain(expected), { timeout: 20_000 });
  };
  return { child, say };
}

test("assumptions and retractions change the answers, and can be undone", () => {
  const lines = [
    "win(a)?",
    ":assume move(b,c)",
    "?- win(a).",
    ":retract",
    "win(a)?",
    ":retract move(a,b)",
    "win(a)?",
    "move(a,b).",
    "win(a)?",
    ":retract 2",
    "win(a)?",
    ":reload",
    "win(a)?",
  ];
  expect(answers(GAME, ["game.lp"], lines)).toMatchObject({
    status: 0,
    verdicts: ["yes", "no", "yes", "no", "yes", "no", "yes"],
  });
});

test("an error changes nothing, and sets a script's status", () => {
  const { status, objects, verdicts } = answers(
    { "bad.lp": "q(." },
    [],
    ["p.", "q(.", "r(X).", ":load bad.lp", ":semantics stabel", ":nope", "p?"],
  );
  expect(objects.flatMap(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([
    "syntax",
    "unsafe-variable",
    "syntax",
    "unknown-semantics",
    "usage",
  ]);
  expect({ status, verdicts }).toEqual({ status: 2, verdicts: ["yes"] });
});

test("a full stop in a string, a comment or an interval ends no input", () => {
  const lines = [
    'p("a.") :- % no.',
    "X = 1..",
    "2, %* no.",
    "*% X > 1.",
    "{ q }. :~ not q.",
    "[1]",
    ":solve",
  ];
  expect(answers({}, [], lines).objects[0].models[0].true.sort()).toEqual(['p("a.")', "q"]);
});

test("the first file picks the dialect, and flags hold for each question", () => {
  const lines = [":load n.pl", "loop?", "?- n(X).", ":limit 3", "n(X)?"];
  const { objects, status } = answers(
    { "n.pl": "n(0). n(s(X)) :- n(X). loop :- loop." },
    ["--step-limit", "100000"],
    lines,
  );
  expect([
    objects[1].stopped,
    objects[2].answers.length,
    objects[4].answers.length,
    status,
  ]).toEqual(["steps", 10, 3, 3]);
});

test("explain gives the same in a session as on the command line", () => {
  const files = { "two.lp": "a :- not b. b :- not a." };
  const { status, ...direct } = inFolder(files).json([
    "explain",
    "two.lp",
    "-q",
    "a",
    "--model",
    "2",
  ]);
  expect(direct).toMatchObject({
    kind: "justification",
    model: { number: 2 },
    opposite: "possible",
  });
  expect(answers(files, ["two.lp"], [":explain a in 2"])).toMatchObject({
    status,
    objects: [direct],
  });
});

test("files are read again only on request", async () => {
  const { folder } = inFolder(GAME);
  const { say } = talk(process.execPath, [ENTRY, "repl", "game.lp"], folder);
  await say("win(a)?\n", "yes");
  writeFileSync(join(folder, "game.lp"), "win(b");
  await say("p.\n:reload\n", "error[syntax]");
  await say("win(a), p?\n", "yes");
  writeFileSync(join(folder, "game.lp"), "win(b).");
  await say(":reload\nwin(X), p?\n", "X = b");
}, 60_000);

const hasScript = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes(
  "util-linux",
);

test.skipIf(!hasScript)(
  "a terminal has completion, Ctrl-C and a history",
  async () => {
    const { folder } = inFolder(GAME);
    const start = () =>
      talk("script", ["-qec", `exec "${process.execPath}" "${ENTRY}" repl`, "/dev/null"], folder);
    const first = start();
    await first.say("", "stable> ");
    for (const [keys, seen] of [
      [":lo", ":lo"],
      ["\t", "ad "],
      ["ga", "ga"],
      ["\t", "me.lp"],
      ["\r", "Loaded game.lp"],
      ["wi", "wi"],
      ["\t", "n("],
      ["a)?\r", "yes"],
    ]) {
      await first.say(keys, seen);
    }
    await first.say(":assume n(0). n(X+1) :- n(X)\r", "1 assumed");
    await first.say(":solve\r", ":solve");
    await first.say("\u0003", "stopped");
    await first.say(":retract\rwin(X)?\r", "X = a");
    first.child.stdin.write("\u0004");
    expect(await once(first.child, "exit")).toEqual([0, null]);
    expect(readFileSync(join(folder, "state/history"), "utf8")).toContain(
      ":load game.lp\nwin(a)?\n",
    );

    const second = start();
    await second.say("", "stable> ");
    await second.say("\u001b[A", "win(X)?");
  },
  120_000,
);

test("a command ends an unfinished input, and a condition on its own line does not", () => {
  const lines = ["win(X)", ":solve", "all :- win(X)", "  :move(X,_).", "all?"];
  const { status, objects, verdicts } = answers(GAME, ["game.lp"], lines);
  expect(objects[0].diagnostics[0].hint).toContain("'?'");
  expect([status, objects[1].count, verdicts]).toEqual([2, 1, ["yes"]]);
});

test("a datalog program follows its facts, however many statements give each", () => {
  const files = {
    "g.dl": "far(Y) :- edge(a,Y). far(Y) :- far(X), edge(X,Y). edge(a,b). edge(x,y).",
  };
  const steps = [
    [":assume edge(a,b)", "b"],
    [":assume edge(b,c)", "bc"],
    ["edge(b,c). edge(c,d).", "bcd"],
    [":retract", "bcd"],
    [":retract edge(a,b)", ""],
    ["edge(a,b).", "bcd"],
    [":retract 3", "b"],
    [":retract edge(a,b)", ""],
    [":reload", "b"],
    ["edge(b,X) :- edge(X,y).", "bxy"],
  ];
  const lines = ["far(Y)?", ...steps.flatMap(([line]) => [line, "far(Y)?"]), ":retract edge(q,q)"];
  const { objects, status } = answers(files, ["g.dl"], lines);
  const found = objects
    .filter((each) => each.answers)
    .map((each) =>
      each.answers
        .map(({ bindings }) => bindings.Y)
        .sort()
        .join(""),
    );
  expect(found).toEqual(["b", ...steps.map(([, expected]) => expected)]);
  expect(status).not.toBe(0);
});
