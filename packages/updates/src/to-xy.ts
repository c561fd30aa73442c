/**
 * Section 5: a transaction as rules. The paper's insertion rule also asks that the old stage have
 * some tuple, which would lose an insertion into an empty relation, so that goal is left out. The
 * paper compiles no abort; here one is derived, and `p_new` is the old `p` where it holds.
 */
import type { Query } from "@nonmono/core";
import { goalsWithUpdates } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  type Goal,
  type Program,
  type Rule,
  type Statement,
} from "@nonmono/syntax";
import {
  answeredVariables,
  checkProgram,
  constraintsOf,
  constructsOf,
  declaredPredicates,
  definedAtoms,
  packedOf,
  predicateOf,
  programError,
  readAtoms,
  signatureText,
  variablesIn,
  withoutTransactions,
  withStatements,
} from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";
import { type Plan, planOf, type UpdateOptions } from "./plan.js";
import { Stages } from "./stages.js";
import { transactionRules } from "./unfold.js";

/**
 * The database with XY-stratified rules in place of its transactions. Given a goal, they are for
 * that goal, and otherwise for each transaction that no other calls.
 */
export function transactionsToXy(
  program: Program,
  goal?: Query,
  options: UpdateOptions = {},
): Program {
  checkProgram(program);
  const goals = goal === undefined ? undefined : goalsWithUpdates(goal, program);
  const transactions = [...transactionRules(program).values()];
  refuseHypotheses(program);
  const called = new Set(transactions.flatMap(readAtoms).map(({ atom }) => predicateOf(atom)));
  const outermost = transactions.filter(({ head }) => !called.has(predicateOf(head)));
  const asked = goals
    ? [goals]
    : (outermost.length > 0 ? outermost : transactions).map(({ head }) => [head]);

  const statements = withoutTransactions(packedOf(program).statements);
  const rules = [
    ...statements.filter((each) => each.kind === "rule"),
    ...constraintsOf(statements),
  ];
  const views = rules.filter((rule) => definedAtoms(rule).length > 0);
  const constraints = rules.filter((rule) => definedAtoms(rule).length === 0);
  const database = withStatements(program, views);
  const updated = transactions.flatMap(({ body }) =>
    body.flatMap((goal) => (goal.kind === "update" ? build.rule(goal.atom) : [])),
  );
  const names = FreshNames.forPredicates(
    withStatements(program, [...rules, ...transactions, ...updated]),
  );

  const compiled = asked.flatMap((goal) => {
    const plan = planOf(program, goal, options);
    const [only] = goal;
    const isCall =
      goal.length === 1 &&
      only.kind === "atom" &&
      variablesIn(only.args).every(({ name }) => plan.reported.some((each) => each.name === name));
    const head = isCall ? only : build.atom(names.take("answer"), plan.reported);
    const abort = build.atom(names.take("abort"));
    return compile(plan, new Stages(database, names), {
      head,
      abort,
      constraints,
      isStrong: options.strong ?? false,
    });
  });
  return withStatements(program, [...emptyRelations(program, views), ...views, ...compiled]);
}

/** An update or a type made these known. The result has neither, so it declares them anew. */
function emptyRelations(program: Program, views: readonly Rule[]): Statement[] {
  const { statements, tables } = packedOf(program);
  const empty = new Map(declaredPredicates(statements).map((each) => [signatureText(each), each]));
  for (const { signature } of tables) empty.delete(signatureText(signature));
  for (const head of views.flatMap(definedAtoms)) empty.delete(predicateOf(head));

  return [...empty.values()].map(({ name, arity }) => {
    const columns = Array.from({ length: arity }, () => build.func("any", []));
    return { kind: "directive", term: build.func("type", [build.func(name, columns)]) };
  });
}

interface Setting {
  readonly head: Atom;
  readonly abort: Atom;
  readonly constraints: readonly Rule[];
  readonly isStrong: boolean;
}

function compile(
  plan: Plan,
  stages: Stages,
  { head, abort, constraints, isStrong }: Setting,
): Rule[] {
  const causes: (readonly Goal[])[] = [];
  let reached: readonly Goal[] = [];
  for (const { condition, updates } of plan.steps) {
    const entered = stages.now(condition);
    if (entered.length > 0) causes.push([...reached, build.not(conjunction(entered, reached))]);

    for (const group of plan.isSequential ? updates.map((update) => [update]) : [updates]) {
      const query = [...reached, ...stages.now(condition)];
      for (const { change, atom } of isStrong ? group : []) {
        const [held] = stages.now([atom]);
        causes.push([...query, change === "insert" ? held : build.not(held)]);
      }
      if (group.length > 0) stages.advance(group.map((update) => ({ update, query })));
    }
    reached = [...reached, ...entered];
  }
  for (const { body } of constraints) causes.push(stages.now(body));

  const commits = causes.length > 0 ? [build.not(abort)] : [];
  const results = stages.updated.flatMap((general) => {
    const result = { ...general, name: stages.name("new", general) };
    const unchanged = causes.length > 0 ? [build.rule(result, [general, abort])] : [];
    return [build.rule(result, [...stages.now([general]), ...commits]), ...unchanged];
  });
  const aborts = causes.map((body) => build.rule(abort, body));
  return [...stages.rules, ...aborts, build.rule(head, [...reached, ...commits]), ...results];
}

/** What to put under `not`. A bare `not Y = X+1` would only test `Y`, and not look for a value. */
function conjunction(goals: readonly Goal[], before: readonly Goal[]): Goal {
  const [only] = goals;
  if (goals.length > 1) return { kind: "and", goals };
  const known = new Set(answeredVariables(before).map(({ name }) => name));
  const assigns =
    only.kind === "comparison" && answeredVariables(goals).some(({ name }) => !known.has(name));
  return assigns ? { kind: "and", goals: [only, { kind: "boolean", value: true }] } : only;
}

/** Both act on a predicate by its name, which a staged copy does not have. */
function refuseHypotheses(program: Program): void {
  const constructs = constructsOf(program);
  const use = constructs.get("restriction") ?? constructs.get("hypothesis");
  if (!use) return;
  const message = "transactions-to-xy is not defined for restrictions, exceptions or implications";
  throw programError("undefined-construct", message, use.place, "'transact' runs such a program");
}
