// The packages stand in rows, and each imports only from the rows before it.

import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { cyclesOf } from "../packages/base/src/internal.js";
import { foldersIn, root, textOf } from "./support/pages.js";

/** The table in the manual is the one list of the rows. */
const rowOf = new Map(
  [...textOf("docs/architecture.md").matchAll(/^\| (\d+) \| `([\w-]+)` \|/gm)].map(
    ([, row, name]) => [name, Number(row)],
  ),
);

function importsOf(folder) {
  const specifiers = readdirSync(join(root, folder, "src"), { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => [
      ...textOf(`${folder}/src/${file}`).matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"[;)]/gm),
    ]);
  return [...new Set(specifiers.map(([, specifier]) => specifier))];
}

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

test("the manual lists exactly the packages that exist", () => {
  const names = foldersIn("packages").map((folder) => basename(folder));
  expect([...rowOf.keys()].sort()).toEqual(names.sort());
});

describe.each(foldersIn("packages"))("%s", (folder) => {
  const manifest = JSON.parse(textOf(`${folder}/package.json`));
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const siblings = declared.flatMap((name) => /^@nonmono\/(.*)/.exec(name)?.[1] ?? []);
  const imports = importsOf(folder);

  test("depends only on earlier rows", () => {
    const own = rowOf.get(basename(folder));
    expect(siblings.filter((name) => !(rowOf.get(name) < own))).toEqual([]);
  });

  test("imports just what it declares, and so nothing of Node", () => {
    const isForBuilds = folder === "packages/unplugin";
    const imported = imports
      .filter((each) => !each.startsWith(".") && !(isForBuilds && each.startsWith("node:")))
      .map(packageOf);
    expect([...new Set(imported)].sort()).toEqual(declared.sort());
    expect(imports.filter((each) => /^(\.\.\/)+[\w-]+\/src\//.test(each))).toEqual([]);
  });
});

test("the references share nothing with the engines but the front end", () => {
  const { dependencies } = JSON.parse(textOf("packages/testkit/package.json"));
  const siblings = Object.keys(dependencies).filter((name) => name.startsWith("@nonmono/"));
  const front = ["base", "syntax", "rules", "core"].map((name) => `@nonmono/${name}`);
  expect(siblings.filter((name) => !front.includes(name))).toEqual([]);
});

test.each(["apps/cli", "apps/playground"])("%s needs only what a user can import", (folder) => {
  const imports = importsOf(folder);
  expect(imports).toContain("@nonmono/toolkit");
  expect(imports.filter((each) => /^@nonmono\/.*\/|\/packages\//.test(each))).toEqual([]);
});

test.each([...foldersIn("packages"), ...foldersIn("apps")])("turbo can test %s", (folder) => {
  const { scripts } = JSON.parse(textOf(`${folder}/package.json`));
  expect(scripts.test).toBe(`vitest run --root ../.. ${folder}/test/`);
});

test.each(["base", "rules", "hypothetical", "queries", "live"])(
  "the files of %s form no circle",
  (name) => {
    const source = join(root, "packages", name, "src");
    const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".ts"));
    const importsIn = (file) =>
      [...textOf(`packages/${name}/src/${file}`).matchAll(/ from "(\.[^"]+)\.js"/g)].map(
        ([, path]) => `${join(dirname(file), path)}.ts`,
      );
    expect([...cyclesOf(files, importsIn).keys()]).toEqual([]);
  },
);
