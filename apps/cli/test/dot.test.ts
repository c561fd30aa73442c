// Graphviz draws what each command writes, and the drawing must show the text that went in.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"' };

function drawn(dot) {
  const { status, stdout, stderr } = spawnSync("dot", ["-Tsvg"], { input: dot, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return [...stdout.matchAll(/<text[^>]*>([^<]*)/g)]
    .map(([, text]) => text)
    .join("")
    .replace(/&(#?)(\w+);/g, (_, sign, name) =>
      sign ? String.fromCodePoint(name) : ENTITIES[name],
    );
}

const commands = {
  tree: (name) => [`p :- '${name}', r. '${name}'. r.`, "tree a.pl -q p"],
  check: (name) => [`p :- '${name}', r. '${name}'. r.`, "check a.pl"],
  explain: (name) => [`p :- '${name}', r. '${name}'. r.`, "explain a.pl -q p"],
  argue: (name) => [`${name}\nb\nc\n#\n${name} b\nc b\n`, "argue -p SE-GR -fo tgf -f a.pl"],
};

describe.each(Object.keys(commands))("%s --dot", (command) => {
  function dotOf(name) {
    const [text, line] = commands[command](name);
    const { status, stdout } = inFolder({ "a.pl": text }).run([...line.split(" "), "--dot"]);
    expect(status).toBe(0);
    return stdout;
  }

  test("escapes entities, and writes no string that is too long for Graphviz", () => {
    const dot = dotOf(`&lt;${"é".repeat(20_000)}`);
    expect(dot).toContain("&amp;lt;");
    const strings = dot.match(/"(?:[^"\\]|\\.)*"/g);
    expect(strings.filter((each) => Buffer.byteLength(each) > 16_000)).toEqual([]);
  });

  test.skipIf(spawnSync("dot", ["-V"]).error).each([
    ["entities and quotes", 'a&lt;"&#65;&'],
    ["a long name", "é&😀".repeat(7000)],
  ])("draws %s", (_, name) => {
    expect(drawn(dotOf(name)).includes(name)).toBe(true);
  });
});
