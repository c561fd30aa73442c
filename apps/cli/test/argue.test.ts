import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const files = {
  af: "p af 5\n# a comment\n1 2\n2 1\n2 3\n3 4\n5 5",
  aba: "p aba 8\na 1\na 2\na 3\nc 1 6\nc 2 7\nc 3 8\nr 4 5 1\nr 5\nr 6 2 3\n",
  apx: "arg(a).\r\narg(b).\r\narg(c).\r\natt(a, b).",
  tgf: "a\nb\n#\na b\nb a\n",
  "bad.af": "p af 2\n1 2\n2 3\n",
  "bad.aba": "p aba 2\na 1\nr 1 2\n",
};

const argue = (line, options) => inFolder(files).run(["argue", ...line.split(" ")], options);

test.each([
  ["-p DC-CO -f af -a 3", "YES\nw 1 3\n"],
  ["-p DS-PR -f af -a 3 -fo i23", "NO\nw 2 4\n"],
  ["-p SE-ID -f af", "w\n"],
  ["-p EE-ST -f af", "NO\n"],
  ["-p DC-ST -f aba -a 6", "YES\n"],
  ["-p EE-PR -f aba", "w 2 3\n"],
  ["-fo apx -p SE-GR -f apx", "[a,c]\n"],
  ["-p DS-SST -f apx -a b", "NO\n"],
  ["-p EE-STG -f tgf", expect.stringMatching(/^\[(\[a\],\[b\]|\[b\],\[a\])\]\n$/)],
  ["-p CE-CO -f tgf", "3\n"],
  [
    "-p DC-PR -f tgf -a b --dot",
    expect.stringContaining('"b" [style=filled, fillcolor=palegreen]'),
  ],
  ["--problems", expect.stringMatching(/^\[([A-Z]{2}-[A-Z]{2,3},){34}CE-GR\]\n$/)],
])("%s", (line, stdout) => {
  expect(argue(line)).toMatchObject({ status: 0, stdout, stderr: "" });
});

test.each([
  ["-p SE-CO -f bad.af", /unknown argument 3.*bad\.af:3:3/s],
  ["-p SE-CO -f bad.aba", /non-flat.*bad\.aba:3:3/s],
  ["-p SE-XX -f af", /unknown task SE-XX/],
  ["-p DC-CO -f af", /DC-CO needs -a/],
  ["-p DC-CO -f af -a 9", /no argument named 9/],
  ["-p SE-CO -f af -fo apx", /expected 'arg/],
])("%s is bad input", (line, message) => {
  expect(argue(line)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});

test("reads standard input, and stops at the time limit", () => {
  const result = argue("-p EE-CO -f - --time-limit 0.000001", { input: files.tgf });
  expect(result).toMatchObject({ status: 3, stdout: "[\n" });
});

test("without arguments, names the solver and the authors that the licence credits", () => {
  const licence = readFileSync(new URL("../../../LICENSE", import.meta.url), "utf8");
  const [, authors] = /^Copyright \(c\) [\d-]+ (.+)$/m.exec(licence);
  const { status, stdout } = inFolder({}).run(["argue"]);
  expect(status).toBe(0);
  expect(stdout.split("\n")).toEqual([expect.stringMatching(/^nonmono \d+\.\d+/), authors, ""]);
});
