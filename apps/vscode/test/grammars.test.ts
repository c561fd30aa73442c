import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => JSON.parse(readFileSync(new URL(`../${path}`, import.meta.url), "utf8"));
const { grammars } = read("package.json").contributes;

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => read(grammars.find(({ scopeName }) => scopeName === scope).path),
});

test.each([
  [
    "asp",
    'p(X) :- not q("%"). % c',
    { p: "entity", X: "variable", not: "keyword", "%": "string", "% c": "comment" },
  ],
  ["asp", "%* %* a *% b *% #show", { " b ": "comment", "#show": "keyword" }],
  [
    "prolog",
    "p(0'%, 'a%') --> _X. /* c */",
    { "0'%": "constant", "a%": "string", "-->": "keyword", _X: "variable", " c ": "comment" },
  ],
  [
    "datalog",
    "%! input p(x: string).",
    { input: "storage", p: "entity", x: "variable", string: "support" },
  ],
  ["datalog", "without p(1).", { without: "keyword", 1: "constant" }],
])("%s colours %j", async (language, line, expected) => {
  const { tokens } = (await registry.loadGrammar(`source.${language}`)).tokenizeLine(line, null);
  const kinds = tokens.map(({ startIndex, endIndex, scopes }) => [
    line.slice(startIndex, endIndex),
    scopes.at(-1).split(".")[0],
  ]);
  expect(Object.fromEntries(kinds)).toMatchObject(expected);
});
