/** From l-clauses back to ordinary ones, section 2.4: constraints first, and no quantifiers. */
import { build, createProgram, type Goal, type Program } from "@nonmono/syntax";
import { variablesIn } from "@nonmono/syntax/internal";
import { match } from "ts-pattern";
import { undefinedFor } from "../rules.js";
import { finiteTrees, type TermConstraint } from "./finite-trees.js";
import type { LocalClause, LocalGoal } from "./goal.js";
import { literalOf } from "./literals.js";
import { Names } from "./names.js";
import { freeVariables, pureForm } from "./pure-form.js";

/** In the asp dialect. */
export function fromLocalProgram(program: {
  readonly clauses: readonly LocalClause<TermConstraint>[];
}): Program {
  const rules = program.clauses.map(({ head: { name, args, negated }, body }) =>
    build.rule(build.atom(name, args.map(build.variable), negated), goalsOf(body, args)),
  );
  return createProgram(rules);
}

/** Local variables are renamed apart. A negation loses what its tree has grown. */
export function fromLocalGoal(goal: LocalGoal<TermConstraint>): Goal[] {
  return goalsOf(goal, freeVariables(finiteTrees(), goal));
}

function goalsOf(goal: LocalGoal<TermConstraint>, free: readonly string[]): Goal[] {
  const { constraints, subgoals } = pureForm(finiteTrees(), goal, new Map(), new Names(free));
  if (!constraints) return [{ kind: "boolean", value: false }];
  return [...constraints.map(comparisonOf), ...subgoals.map((each) => literalOf(each, new Map()))];
}

function comparisonOf(constraint: TermConstraint): Goal {
  const { left, right } = constraint;
  return match(constraint)
    .returnType<Goal>()
    .with({ kind: "equation" }, () => build.comparison(left, "=", right))
    .with({ kind: "test" }, ({ comparator }) => build.comparison(left, comparator, right))
    .with({ kind: "disequation" }, ({ forall }) => {
      if (forall.length > 0) throw undefinedFor("a quantified disequation in a rule", {});
      const isQuantified = variablesIn([left, right]).some(({ name }) => name === "_");
      return isQuantified
        ? build.not(build.comparison(left, "=", right))
        : build.comparison(left, "!=", right);
    })
    .exhaustive();
}
