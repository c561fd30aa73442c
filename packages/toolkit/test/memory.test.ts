import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

const ROUNDS = 6;
const SERVER = `
  import { parse } from "@nonmono/syntax";
  import { query, solve } from "@nonmono/toolkit";

  const endless = "go :- grow([]). grow(L) :- grow([f(L)|L]), L = [].";
  const chain = Array.from({ length: 8000 }, (_, n) => \`p\${n + 1} :- p\${n}, not q\${n}.\`);
  const rounds = [];
  for (let round = 0; round < ${ROUNDS}; round++) {
    const answers = query(parse(endless, { dialect: "prolog" }), "go");
    Array.from(answers);
    const models = [...solve(parse(["p0.", ...chain].join(" ")), { semantics: "well-founded" })];
    rounds.push([answers.outcome.stopped, models.length]);
  }
  console.log(JSON.stringify(rounds));
`;

// The chain needs under 50 MB, so it fits in either heap.
test.each([96, 128])(
  "a run that filled a heap of %i MB does not stop the next",
  (size) => {
    const args = [`--max-old-space-size=${size}`, "--input-type=module", "--eval", SERVER];
    const printed = execFileSync(process.execPath, args, { cwd: import.meta.dirname });
    expect(JSON.parse(printed.toString())).toEqual(Array(ROUNDS).fill(["memory", 1]));
  },
  120_000,
);
