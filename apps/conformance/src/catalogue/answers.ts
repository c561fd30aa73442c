/** What a query says, from the models that the definitions give. */
import { perfect } from "@nonmono/fixpoint";
import { type Dialect, parse, printGoal } from "@nonmono/syntax";
import {
  completed,
  defineTheorem,
  drawn,
  programs,
  reference,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { query } from "@nonmono/toolkit";
import { rulesOf } from "./top-down/questions.js";

const DEFINITIONS = {
  stable: reference.stable,
  supported: reference.supported,
  "partial-stable": reference.partialStable,
  fitting: reference.fitting,
};

const verdicts = defineTheorem({
  id: "reference-verdicts",
  claim:
    "A query says yes where all models hold its goal, no where all make it false, inconsistent where there is none, and otherwise unknown.",
  condition: "ground normal programs with constraints",
  given: programs({ constraints: true, variables: false, size: 6 }),
  covers: ["yes", "no", "unknown", "inconsistent"],
  check(program, { models, budget, dice, cover }) {
    const [semantics, definition] = dice.pick(Object.entries(DEFINITIONS));
    const defined = models(definition, program);
    for (const { head } of dice.shuffle(rulesOf(program)).slice(0, 3)) {
      const atom = printGoal([head]);
      const holding = defined.filter((model) => model.true.includes(atom)).length;
      const open = defined.filter((model) => model.undefined.includes(atom)).length;
      const verdict = holding === defined.length ? "yes" : holding + open === 0 ? "no" : "unknown";
      const expected = defined.length === 0 ? "inconsistent" : verdict;
      cover(expected);
      const results = query(program, [head], { semantics, budget });
      const answers = completed(results).length;
      same({ [`${semantics} for ${atom}`]: results.outcome.verdict, reference: expected });
      same({ answers, reference: Number(defined.length > 0 && holding + open === defined.length) });
    }
  },
});

/** A value of the host, and how asp and the other two dialects write it. */
const VALUES: readonly (readonly [string | number | bigint, string, string])[] = [
  ["ann", "ann", "ann"],
  ["Ann Lee", '"Ann Lee"', "'Ann Lee'"],
  ["", '""', "''"],
  ["7", '"7"', "'7'"],
  [7, "7", "7"],
  [-2, "-2", "-2"],
  [2n ** 70n, `${2n ** 70n}`, `${2n ** 70n}`],
];

/** In datalog, a predicate of the user's hides the built-in `distinct`. */
const RULES = "distinct(X) :- p(X). q(X) :- distinct(X).";

const givenFacts = defineTheorem({
  id: "given-facts",
  claim:
    "Rows of the host's values are the facts that the manual says they are, and come back as they went in.",
  condition: "strings and integers, in each dialect",
  given: {
    arbitrary: drawn((dice) => ({
      dialect: dice.pick<Dialect>(["asp", "datalog", "prolog"]),
      rows: dice.shuffle([...VALUES.keys()]).slice(0, dice.integer(1, 3)),
    })),
    print: ({ dialect, rows }) => `${dialect}: ${rows.map((row) => VALUES[row][0]).join(", ")}`,
  },
  check({ dialect, rows }, { models, budget }) {
    const facts = rows.map((row) => `p(${VALUES[row][dialect === "asp" ? 1 : 2]}).`);
    const given = parse(RULES, { dialect }).withFacts({ p: rows.map((row) => [VALUES[row][0]]) });
    same({
      given: models("perfect", given),
      written: models("perfect", parse([RULES, ...facts].join(" "), { dialect })),
    });
    const back = perfect.model(given, { budget }).rows("q");
    same({
      "as they come back": back.map(String),
      "as they went in": rows.map((row) => `${VALUES[row][0]}`),
    });
  },
});

export const answers: readonly Theorem[] = [verdicts, givenFacts];
