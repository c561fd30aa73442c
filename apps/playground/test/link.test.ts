import { deflateSync, inflateSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fragmentOf, openFragment } from "../src/link.js";
import { BLANK, LANGUAGES, TOOLS } from "../src/session.js";
import { PINNED } from "./pinned-link.js";

const linkTo = (json) => `#v1.${deflateSync(JSON.stringify(json)).toString("base64url")}`;

test("a stored link opens, and what it leaves out has the values of version 1", async () => {
  expect((await openFragment(PINNED)).session).toMatchObject({
    language: "datalog",
    tool: "what-if",
    program: "% Grüße ←\ntake(tony,his).\ngrad(S) :- take(S,his), take(S,eng).\n",
    goal: "grad(S)",
    premises: "take(tony,eng)",
  });
  expect((await openFragment(linkTo({ program: "" }))).session).toMatchObject({
    ...{ language: "asp", tool: "compare", goal: "", premises: "", semantics: "", component: "" },
    ...{ models: "10", answers: "100", procedure: "models", minimal: "no", sequential: "no" },
    ...{ strong: "no", rule: "leftmost", depth: "20", extensions: "preferred" },
    transformation: "completion",
  });
});

test("a link is what the manual says", async () => {
  const fragment = await fragmentOf({ ...BLANK, program: "p.", tool: "solve" });
  expect(fragment).toMatch(/^#v1\.[\w-]+$/);
  const json = inflateSync(Buffer.from(fragment.slice(4), "base64url")).toString();
  expect(JSON.parse(json)).toEqual({ program: "p.", tool: "solve" });
});

test.each([{ tool: "configure" }, { tool: "equivalence" }, { pins: "p" }, { find: "yes" }])(
  "%o needs version 2, which an older page does not take for its own",
  async (change) => {
    expect(await fragmentOf({ ...BLANK, ...change })).toMatch(/^#v2\./);
  },
);

test("any session comes back from its link", async () => {
  const changes = fc.record({
    program: fc.string({ unit: "binary" }),
    goal: fc.string(),
    language: fc.constantFrom(...LANGUAGES),
    tool: fc.constantFrom(...TOOLS),
  });
  const property = fc.asyncProperty(changes, async (change) => {
    const session = { ...BLANK, ...change };
    expect(await openFragment(await fragmentOf(session))).toEqual({ kind: "session", session });
  });
  await fc.assert(property, { seed: 1 });
});

test("a link that is cut anywhere is damaged", async () => {
  for (let end = 2; end < PINNED.length; end++) {
    expect((await openFragment(PINNED.slice(0, end))).kind).toBe("damaged");
  }
});

test("a changed character never gives another program", async () => {
  const whole = await openFragment(PINNED);
  for (let at = 4; at < PINNED.length; at++) {
    const changed = [...PINNED].with(at, PINNED[at] === "A" ? "B" : "A").join("");
    expect([whole, { kind: "damaged" }]).toContainEqual(await openFragment(changed));
  }
});

test("a link survives a wrapped line and the end of a sentence", async () => {
  const mailed = `${PINNED.slice(0, 60)}%0A%20${PINNED.slice(60)}).`;
  expect(await openFragment(mailed)).toEqual(await openFragment(PINNED));
});

test.each([
  ["", "none"],
  ["#", "none"],
  ["#v3.anything", "newer"],
  ["#v1.%", "damaged"],
  [linkTo(null), "damaged"],
  [linkTo({ program: 1 }), "damaged"],
  [linkTo({ program: "", tool: "constructor" }), "damaged"],
  [linkTo({ program: "", later: [] }), "session"],
])("%s is %s", async (fragment, kind) => {
  expect((await openFragment(fragment)).kind).toBe(kind);
});
