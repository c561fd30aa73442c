import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { ENTRY, inFolder } from "../../cli/test/nonmono.js";

const hasNeovim = spawnSync("nvim", ["--version"]).status === 0;
if (!hasNeovim)
  console.warn("The language server is not tried in Neovim, as nvim is not on the PATH.");

test.skipIf(!hasNeovim)("Neovim edits a program through the server", () => {
  const { folder } = inFolder({
    "main.lp":
      '#include "lib/people.lp".\nmay(U):- membr(U,"😀"),not barred(U).\nbarred(U) ← member(U,"x").\n',
    "lib/people.lp":
      '% Who is in which group.\n%! input member(user: string, group: string).\nmember("😀","é"). member("ann","x").\n',
  });
  const script = fileURLToPath(new URL("neovim.lua", import.meta.url));
  const homes = Object.fromEntries(
    ["CACHE", "DATA", "STATE"].map((kind) => [`XDG_${kind}_HOME`, folder]),
  );
  const { stdout, stderr } = spawnSync("nvim", ["--headless", "--clean", "-n", "-S", script], {
    cwd: folder,
    env: { ...process.env, ...homes, NODE: process.execPath, NONMONO: ENTRY },
    encoding: "utf8",
    timeout: 100_000,
  });

  expect(JSON.parse(stdout || "{}"), stderr).toEqual({
    diagnostics: ["3: syntax", "2: undefined-predicate"],
    hover:
      "```\ninput member(user: string, group: string)\n```\n\nWho is in which group.\n\nStratum 0.",
    definition: ["people.lp:3", "people.lp:3"],
    references: expect.toSatisfy(
      (places) =>
        places.sort().join() === "main.lp:2,main.lp:3,people.lp:2,people.lp:3,people.lp:3",
    ),
    completion: ["U", "member", "may", "barred"],
    symbols: ["may/1", "barred/1"],
    main: [
      '#include "lib/people.lp".',
      'may(U) :- belongs(U,"😀"), not barred(U).',
      'barred(U) :- belongs(U,"x").',
    ],
    included: [
      "% Who is in which group.",
      "%! input belongs(user: string, group: string).",
      'belongs("😀","é"). belongs("ann","x").',
    ],
  });
});
