import { parse } from "@nonmono/syntax";
import {
  type Dice,
  defineTheorem,
  drawn,
  type Inputs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";

/** In the order of the primed clique. */
const NAMES = ["p", "q", "r"];
const LAST = 3;

/** A clock ends the stages. Its negated goals never fail, and only tie the clique together. */
const FIXED = [
  "d(a). d(b). d(c). e(a,b). e(b,c). e(c,a). next(0,1). next(1,2). next(2,3).",
  "clock(nil,0).",
  "clock(s(J),M) :- clock(J,N), next(N,M), not p(J,z), not q(J,z), not r(J,z).",
];

function drawRule(level: number, dice: Dice): string {
  const isY = dice.chance(0.6);
  const stage = isY ? "s(J)" : "J";
  const earlier = (argument: string): string => `${dice.pick(NAMES)}(J,${argument})`;
  const primed = (most: number, argument: string): string =>
    `${NAMES[dice.integer(0, most)]}(${stage},${argument})`;

  const source = (argument: string): string =>
    isY && dice.chance(0.7) ? earlier(argument) : primed(level, argument);
  const goals = [
    dice.pick([source("X"), `${source("Y")}, e(Y,X)`, `${source("Y")}, e(Y,X)`, "d(X)"]),
  ];
  const argument = dice.pick(["X", "X", "X", "a", "_"]);
  if (level > 0 && dice.chance(0.5)) goals.push(`not ${primed(level - 1, argument)}`);
  else if (isY && dice.chance(0.7)) goals.push(`not ${earlier(argument)}`);
  else if (isY) goals.push(`#count { Z : ${earlier("Z")} } < 2`);
  return `${NAMES[level]}(${stage},X) :- clock(J,N), ${isY ? "next(N,_), " : ""}${goals.join(", ")}.`;
}

const stagedPrograms: Inputs<readonly string[]> = {
  arbitrary: drawn(
    (dice): readonly string[] => [
      ...dice.some(1, 3, () => `${dice.pick(NAMES)}(nil,${dice.pick(["a", "b", "c"])}).`),
      ...NAMES.flatMap((_, level) => dice.some(1, 3, () => drawRule(level, dice))),
    ],
    // Each predicate keeps a rule, and so stays in the clique.
    (lines) =>
      lines
        .map((_, at) => lines.toSpliced(at, 1))
        .filter((rest) =>
          NAMES.every((name) => rest.some((line) => line.startsWith(name) && line.includes(":-"))),
        ),
  ),
  print: (lines) => [...FIXED, ...lines].join("\n"),
};

/** The stratified program in which each predicate has a copy for each stage, as `p_2`. */
function unrolled(lines: readonly string[]): string {
  const at = (line: string, stage: number): string =>
    line
      .replaceAll("(nil,", "_0(")
      .replaceAll("(J,", `_${stage}(`)
      .replaceAll("(s(J),", `_${stage + 1}(`);
  const stages = Array.from({ length: LAST + 1 }, (_, stage) => stage);
  return [...new Set(lines.flatMap((line) => stages.map((stage) => at(line, stage))))].join("\n");
}

const xyPerfect = defineTheorem({
  id: "xy-perfect",
  claim:
    "The staged fixpoint is the perfect model, stage by stage, whether stages go by `s(J)` or by `J+1`.",
  condition: "XY-stratified programs whose stages end",
  source:
    "Theorem 2.2 of the paper on compiling updates and transactions to XY-stratified programs",
  semantics: ["perfect"],
  given: stagedPrograms,
  covers: ["an atom in the last stage", "an atom that is withdrawn"],
  check(lines, { models, cover }) {
    const all = [...FIXED, ...lines];
    const [staged] = models("perfect", parse(all.join("\n")));
    const [layered] = models(reference.perfect, parse(unrolled(all)));
    const flattened = staged.true.map((atom) =>
      atom.replace(/\(((?:s\()*)nil\)*,/, (_, steps) => `_${steps.length / "s(".length}(`),
    );
    same({ staged: flattened, "one stratum for each stage": layered.true });
    const inNumbers = all.join("\n").replaceAll("(nil,", "(7,").replaceAll("(s(J),", "(J+1,");
    const [numbered] = models("perfect", parse(inNumbers));
    same({
      "with J+1": numbered.true.map((atom) =>
        atom.replace(/^([pqr]|clock)\((\d+),/, (_, name, stage) => `${name}_${stage - 7}(`),
      ),
      "with s(J)": flattened,
    });

    const atoms = flattened.filter((atom) => /^[pqr]_/.test(atom));
    cover(
      "an atom in the last stage",
      atoms.some((atom) => atom.includes(`_${LAST}`)),
    );
    cover(
      "an atom that is withdrawn",
      atoms.some((atom) => atom.includes("_1") && !atoms.includes(atom.replace("_1", "_2"))),
    );
  },
});

export const stages: readonly Theorem[] = [xyPerfect];
