/** Preferred extensions of random frameworks, which clingo lists as maximal admissible sets. */
import type { Dice } from "@nonmono/testkit";
import { clingo, nonmono } from "../contenders.js";
import { type Group, lines, scaled, type Workload } from "../workload.js";

const ADMISSIBLE = `
  { in(X) } :- arg(X).
  :- in(X), in(Y), att(X,Y).
  out(X) :- in(Y), att(Y,X).
  :- in(X), att(Y,X), not out(Y).
  #heuristic in(X) : arg(X). [1,true]
  #show in/1.`;

function canonical(extensions: Iterable<RegExpMatchArray>): string {
  const sorted = [...extensions].map(([, members]) => `{${members.match(/\d+/g)?.sort() ?? []}}`);
  return sorted.sort().join(" ");
}

function preferred(dice: Dice, size: number, degree: number, isMutual: boolean): Workload {
  const attacks = lines(size * degree, () => {
    const from = dice.integer(1, size);
    const to = ((from + dice.integer(0, size - 2)) % size) + 1;
    return isMutual ? `att(${from},${to}).\natt(${to},${from}).` : `att(${from},${to}).`;
  });
  return {
    files: { "framework.apx": lines(size, (n) => `arg(${n}).`) + attacks, "sets.lp": ADMISSIBLE },
    entries: {
      nonmono: nonmono(["argue", "-p", "EE-PR", "-f", "framework.apx"], (output) =>
        canonical(output.matchAll(/\[([\d,]*)\]/g)),
      ),
      clingo: clingo(
        ["sets.lp", "framework.apx", "--heuristic=Domain", "--enum-mode=domRec", "-n", "0"],
        (output) => canonical(output.matchAll(/^Answer: .*\n(.*)/gm)),
      ),
    },
  };
}

export const argumentation: Group = {
  name: "preferred",
  ratios: [{ of: "nonmono", over: "clingo" }],
  workloads: {
    "sparse-attacks": ({ dice, scale }) => preferred(dice, scaled(280, scale, 8), 8, false),
    "dense-attacks": ({ dice, scale }) => preferred(dice, scaled(180, scale, 8), 16, false),
    "mutual-attacks": ({ dice, scale }) => preferred(dice, scaled(44, scale, 8), 3, true),
  },
};
