// The warning of an unknown option rests on one list of names, which must follow the types.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { unknownOptions } from "../packages/core/src/internal.js";
import { libraries, root } from "./support/pages.js";

const EXTENDING_OPTIONS =
  /^interface (?:Options|UpdateOptions|\w+Options\b.* extends .*Options.*) \{\n(.*\n)*?\}/gm;

test("every option that a package declares is known", () => {
  const names = libraries()
    .flatMap(
      (folder) =>
        readFileSync(join(root, folder, "api.txt"), "utf8").match(EXTENDING_OPTIONS) ?? [],
    )
    .flatMap((declaration) => declaration.match(/(?<=^ {2}readonly )\w+/gm) ?? []);
  expect(names).toEqual(expect.arrayContaining(["limit", "strong", "minimal", "rule"]));
  expect(unknownOptions(Object.fromEntries(names.map((name) => [name, undefined])))).toEqual([]);
});
