import { type Literal, negate, Solver } from "@nonmono/sat";
import { defineTheorem, holds, same, subset, type Theorem } from "@nonmono/testkit";
import { type Problem, problems } from "../inputs/problems.js";

/** Bit `v - 1` of an assignment is the value of variable `v`. */
function isTrue(literal: number, assignment: number): boolean {
  return Boolean(assignment & (1 << (Math.abs(literal) - 1))) === literal > 0;
}

function truthTable({ variables, constraints }: Problem): number[] {
  return [...Array(2 ** variables).keys()].filter((assignment) =>
    constraints.every(
      ({ literals, weights, bound }) =>
        literals.reduce(
          (sum, literal, at) => (isTrue(literal, assignment) ? sum + weights[at] : sum),
          0,
        ) >= bound,
    ),
  );
}

const solver = defineTheorem({
  id: "reference-sat",
  claim:
    "The solver lists the rows of the truth table, under assumptions and projected too, and its cores have no model.",
  condition:
    "clauses and weight constraints near the threshold of satisfiability, with one solver for several searches",
  source: "Eén and Sörensson, An Extensible SAT-solver",
  given: problems,
  covers: ["no-model", "three-models", "core", "learning"],
  check(problem, { dice, cover, budget }) {
    const sat = new Solver(budget);
    const numbers = Array.from({ length: problem.variables }, (_, at) => at + 1);
    const variables = numbers.map(() => sat.addVariable(dice.chance(0.5)));
    const literalOf = (each: number): Literal =>
      each > 0 ? variables[each - 1] : negate(variables[-each - 1]);
    for (const { literals, weights, bound } of problem.constraints) {
      if (bound === 1) sat.addClause(literals.map(literalOf));
      else sat.addWeightConstraint({ literals: literals.map(literalOf), weights, bound });
    }

    const table = truthTable(problem);
    const under = (literals: readonly number[]): number[] =>
      table.filter((row) => literals.every((literal) => isTrue(literal, row)));
    cover("no-model", table.length === 0);
    cover("three-models", table.length >= 3);

    const some = (count: number): number[] =>
      dice
        .shuffle(numbers)
        .slice(0, count)
        .map((each) => dice.pick([each, -each]));

    // Single searches come first, as an enumeration would leave them nothing to learn.
    for (const count of [1, 1, 2, 3, 5, 1, 0]) {
      const assumed = some(count);
      const assumptions = assumed.map(literalOf);
      const rows = under(assumed);
      same({ satisfiable: sat.solve(assumptions), "has a row": rows.length > 0 });
      if (rows.length > 0) continue;
      const core = assumed.filter((each) => sat.core.includes(literalOf(each)));
      subset({ core: sat.core, assumptions });
      holds(under(core).length === 0, "the core has no model", { assumed, core });
      cover("core", core.length > 0);
    }

    for (const count of [3, 1, 0]) {
      const assumed = some(count);
      const assumptions = assumed.map(literalOf);
      const shown = dice.chance(0.3) ? numbers.slice(0, 4) : undefined;
      const listed = Array.from(
        sat.models({ assumptions, projection: shown?.map(literalOf) }),
        (model) => (shown ?? numbers).filter((each) => model.isTrue(literalOf(each))).join(),
      );
      const rows = under(assumed).map((row) =>
        (shown ?? numbers).filter((each) => isTrue(each, row)).join(),
      );
      same({ [`solver, assuming [${assumed}]`]: listed, "truth table": new Set(rows) });
    }
    cover("learning", sat.conflicts >= 5);
  },
});

export const sat: readonly Theorem[] = [solver];
