// The table of docs/papers.md points at code and checks that exist. docs.test.ts follows its links.
import { expect, test } from "vitest";
import { subjects } from "../apps/conformance/src/catalogue/index.js";
import { textOf } from "./support/pages.js";

// Only the first table has a column for the paper.
const rows = textOf("docs/papers.md")
  .split("\n")
  .filter((line) => line.startsWith("|") && !/^\|(-| Paper| Where)/.test(line))
  .map((line) => {
    const [, check, code, , , paper] = line
      .split("|")
      .map((cell) => cell.trim())
      .reverse();
    return { paper, code, check };
  });

test("it has all ten papers", () => {
  expect(rows.filter(({ paper }) => paper !== "")).toHaveLength(10);
});

test("each file declares the name that links to it", () => {
  for (const { code } of rows) {
    const links = [...code.matchAll(/\[`(\w+)`\]\(\.\.\/([^)]+)\)/g)];
    expect(links).toHaveLength(code.split(",").length);
    for (const [, name, file] of links) {
      const declaration = new RegExp(
        `^(export )?(function\\*?|class|const|interface|type) ${name}\\b`,
        "m",
      );
      expect.soft(declaration.test(textOf(file)), `${name} in ${file}`).toBe(true);
    }
  }
});

test("each id is in the catalogue, and is marked where it is a false claim", () => {
  const kinds = new Map(
    subjects.flatMap(({ theorems }) => theorems).map(({ id, kind }) => [id, kind]),
  );
  const cited = rows.flatMap(({ check }) => [...check.matchAll(/(✗ )?`([^`]+)`/g)]);
  expect(cited).not.toHaveLength(0);
  for (const [, mark, id] of cited)
    expect.soft(kinds.get(id), id).toBe(mark ? "non-theorem" : "theorem");
});
