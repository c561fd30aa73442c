import { expect, test } from "vitest";
import { dotLabel, dotName, dotNode } from "../src/dot.js";

test("a name that Graphviz would not draw as it is gets a label", () => {
  expect(["a", "%1", "a\nb"].map((name) => dotNode(name))).toEqual([
    '"a"',
    '"%1" [label="%1"]',
    String.raw`"a\<U+000A>b" [label="a\nb"]`,
  ]);
});

test("different names stay different, and no control character gets through", () => {
  const names = ["\0", " ", "<U+0000>", "\\<U+0000>", "&", "&amp;"].map(dotName);
  expect(new Set(names).size).toBe(names.length);
  expect([...names, dotLabel("\x1b")].join("")).not.toMatch(/\p{Cc}/u);
});
