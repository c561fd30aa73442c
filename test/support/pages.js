// Reads the examples out of the manual.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function foldersIn(group) {
  return readdirSync(join(root, group)).map((name) => `${group}/${name}`);
}

/** The packages that have a public entry. */
export function libraries() {
  return foldersIn("packages").filter((folder) => existsSync(join(root, folder, "src/index.ts")));
}

export function pages() {
  const readmes = [...foldersIn("packages"), ...foldersIn("apps")].map((at) => `${at}/README.md`);
  return ["README.md", ...foldersIn("docs"), ...foldersIn("docs/recipes"), ...readmes].filter(
    (page) => page.endsWith(".md") && existsSync(join(root, page)),
  );
}

export function textOf(page) {
  return readFileSync(join(root, page), "utf8");
}

export function fencesOf(page) {
  return [...textOf(page).matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms)].map(
    ([, language, file, body]) => ({ language, file, body }),
  );
}

/** The `$ command` lines of a console fence, each with the output printed below it. */
export function transcriptOf(body) {
  return body
    .split(/^\$ /m)
    .slice(1)
    .map((entry) => {
      const [command, ...output] = entry.trimEnd().split("\n");
      return { command, output };
    });
}

/** A line of three dots stands for any lines. */
export function outputPattern(lines) {
  const literal = (line) => line.trimEnd().replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const parts = lines.map((line) => (line === "..." ? "(?:.*\n)*" : `${literal(line)} *\n`));
  return new RegExp(`^${parts.join("")}\n*$`);
}

/** Turns each line `expression; // => JSON` into an assertion. */
export function withAssertions(module) {
  const checked = module.replace(
    /^(\s*)(.*); +\/\/ => (.*)$/gm,
    (_, indent, expression, expected) => `${indent}assertResult(${expression}, ${expected});`,
  );
  return `import { deepStrictEqual } from "node:assert";
const assertResult = (actual: unknown, expected: unknown) =>
  deepStrictEqual(actual === undefined ? actual : JSON.parse(JSON.stringify(actual)), expected);
${checked}`;
}
