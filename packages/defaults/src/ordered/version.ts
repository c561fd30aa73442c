import type { Options } from "@nonmono/core";
import { admit, Meter } from "@nonmono/core/internal";
import { closeStatement } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  createProgram,
  dependencyGraph,
  type Goal,
  type Program,
  type Rule,
  type Statement,
} from "@nonmono/syntax";
import {
  checkProgram,
  programError,
  rewriteStatement,
  signatureText,
  termsOf,
} from "@nonmono/syntax/internal";
import { positiveForm } from "@nonmono/transform";
import { withoutProjections } from "../projections.js";
import { EXTENDED } from "../reduction.js";
import { complementOf } from "../rivals.js";
import { hidingNewPredicates } from "../selection.js";
import { distinctVariables } from "./reduce.js";

/**
 * The ordered version of a normal program (Buccafurri, section 3). Each `not p` becomes `-p`, and the
 * rules stand below a component that denies everything. Its ordered stable models are the program's
 * stable models, with `-p` for each false atom. An extended program first takes its positive form.
 */
export function orderedVersion(written: Program, options: Options = {}): Program {
  checkProgram(written);
  if (written.dialect !== "asp") {
    const hint = `read the file with the option 'dialect: "asp"'`;
    const message = `the ${written.dialect} dialect has no components`;
    throw programError("unsupported", message, undefined, hint);
  }
  const acceptor = { name: "ordered-version", accepts: EXTENDED };
  const admitted = admit(written, acceptor, { options, meter: new Meter(), report: () => {} });
  const normal = positiveForm(createProgram([...admitted.statements, ...consistency(admitted)]));
  const program = withoutProjections(normal);

  const rules = program.statements.filter((each) => each.kind === "rule");
  const assumptions = dependencyGraph(program).predicates.map(({ name, arity }) =>
    build.rule(build.atom(name, distinctVariables(arity), true)),
  );
  return createProgram([
    { kind: "component", name: "cwa", above: [] },
    ...assumptions,
    ...(rules.every(isFunctionFree) ? [] : rules.flatMap(assumptionsBeyondConstants)),
    { kind: "component", name: "program", above: ["cwa"] },
    ...[...program.statements, ...hidingNewPredicates(normal, program)].flatMap(withTrueNegation),
  ]);
}

/** `:- p(X), -p(X).`, which the positive form would otherwise forget. */
function consistency(program: Program): Rule[] {
  const { predicates } = dependencyGraph(program);
  const known = new Set(predicates.map(signatureText));
  return predicates
    .filter((each) => each.negated && known.has(signatureText({ ...each, negated: false })))
    .map(({ name, arity }) => build.atom(name, distinctVariables(arity)))
    .map((atom) => build.constraint([atom, complementOf(atom)]));
}

function isFunctionFree(rule: Rule): boolean {
  return termsOf(closeStatement(rule).statement, rewriteStatement).every(
    (term) => !("args" in term) || (term.kind === "function" && term.args.length === 0),
  );
}

/** The paper's closed world covers constants only, so each `not p(t)` brings its own `-p(t)`. */
function assumptionsBeyondConstants(rule: Rule): Rule[] {
  const positive = rule.body.filter((goal) => !deniedBy(goal));
  return rule.body
    .flatMap((goal) => deniedBy(goal) ?? [])
    .filter(({ args }) => args.length > 0)
    .map((atom) => ({ ...rule, head: complementOf(atom), body: positive }));
}

function deniedBy(goal: Goal): Atom | undefined {
  return goal.kind === "not" && goal.goal.kind === "atom" ? goal.goal : undefined;
}

function withTrueNegation(statement: Statement): Statement[] {
  if (statement.kind === "show-signature" && statement.signature) {
    return [statement, { ...statement, signature: { ...statement.signature, negated: true } }];
  }
  if (statement.kind !== "rule") return [statement];

  const body = statement.body.map((goal) => {
    const atom = deniedBy(goal);
    return atom ? complementOf(atom) : goal;
  });
  return [{ ...statement, body }];
}
