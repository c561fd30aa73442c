// Each package's api.txt records what it exports, so that any change shows in a review. After one
// that is meant, `npx vitest run test/api.test.ts --update` writes them anew.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { entryOf, exportsOf, mentionedBy } from "./support/declarations.js";
import { libraries, root } from "./support/pages.js";

const exportsByFolder = new Map(libraries().map((folder) => [folder, exportsOf(entryOf(folder))]));
const nameable = new Set([...exportsByFolder.values()].flatMap((each) => [...each.values()]));

describe.each([...exportsByFolder])("%s", (folder, exported) => {
  const entries = [...exported].sort(([a], [b]) => (a < b ? -1 : 1));

  test("exports what its record says", async () => {
    const texts = entries.map(([as, { name, text }]) => (as === name ? text : `// ${as}\n${text}`));
    await expect(texts.join("\n")).toMatchFileSnapshot(join(root, folder, "api.txt"));
  });

  test("has a doc comment on every export", () => {
    expect(entries.filter(([, each]) => !each.hasComment).map(([name]) => name)).toEqual([]);
  });

  test("mentions only types that a user can name", () => {
    const mentioned = entries.flatMap(([, each]) => mentionedBy(each));
    expect(mentioned.filter((each) => !nameable.has(each)).map(({ name }) => name)).toEqual([]);
  });
});
