/** A Prolog clause means the same however the machine holds it. */
import { sldnf } from "@nonmono/resolution";
import { build, createProgram, parse, printGoal, printProgram } from "@nonmono/syntax";
import { completed, defineTheorem, same, type Theorem } from "@nonmono/testkit";
import { sldnfLeaves } from "./definitions.js";
import { questions, rulesOf, variablesOfGoals } from "./questions.js";
import { instance, tuple, variantText } from "./terms.js";

/** Enough calls for a predicate to become generated code. */
const WARM_UP = 300;

export const heldClauses: Theorem = defineTheorem({
  id: "held-clauses",
  claim:
    "A goal has the answers of its SLD tree, in order, whether the clauses are interpreted, have become generated code, or are asserted.",
  condition: "acyclic definite programs with function symbols",
  source: "Lloyd, Foundations of Logic Programming",
  semantics: ["sldnf"],
  given: questions({ acyclic: true, functions: true, clauses: 3, goal: "conjunction" }),
  covers: ["several-answers"],
  check({ program, goals }, { budget, cover, dice }) {
    const variables = tuple(variablesOfGoals(goals).map(build.variable));
    const expected = sldnfLeaves(program, goals).map((leaf) =>
      leaf === "floundered" ? leaf : variantText(instance(variables, leaf)),
    );
    cover("several-answers", expected.length > 1);

    const clauses = rulesOf(program).map((rule) =>
      printProgram(createProgram([rule], "prolog")).trim(),
    );
    const declared = [..."pqr"].flatMap((name) => [0, 1, 2].map((arity) => `${name}/${arity}`));
    const answers = (
      directive: string,
      stated: readonly string[],
      first: readonly string[],
    ): string => {
      const text = [`:- ${directive} ${declared.join(", ")}.`, ...stated].join("\n");
      const goal = [...first, printGoal(goals)].join(", ");
      return completed(sldnf.answers(parse(text, { dialect: "prolog" }), goal, { budget }))
        .map(({ bindings }) => variantText(instance(variables, new Map(Object.entries(bindings)))))
        .join("; ");
    };
    const split = dice.integer(0, clauses.length);
    const asserted = clauses
      .slice(split)
      .map((each) => `assertz((${each.slice(0, -1).replace(/\b[XYZ]\b/g, "_$&")}))`);
    const warmUp = `(between(1,${WARM_UP},_), ${printGoal(goals).replace(/\b[AB]\b/g, "_$&")}, fail ; true)`;
    same({
      definition: expected.join("; "),
      asserted: answers("dynamic", clauses.slice(0, split), asserted),
      generated: answers("discontiguous", clauses, [warmUp]),
    });
  },
});
