/** The checks that come before any evaluation. */

import { closest } from "@nonmono/base/internal";
import type { Options, Run } from "@nonmono/core";
import { compile, cycleText, premisesIn, type RuleSet } from "@nonmono/rules/internal";
import type { Rule } from "@nonmono/syntax";
import {
  build,
  type Diagnostic,
  dependencyGraph,
  type Goal,
  type Program,
  ProgramError,
  type Statement,
} from "@nonmono/syntax";
import {
  calledTransaction,
  declaredPredicates,
  definedAtoms,
  packedOf,
  predicateOf,
  programError,
  readAtoms,
  signatureOf,
  signatureText,
  transactionsOf,
  undefinedPredicates,
  withoutTransactions,
  withStatements,
} from "@nonmono/syntax/internal";
import { Graph } from "./contexts/graph.js";
import { Theory } from "./contexts/theory.js";

/** Why the program's outermost context has no perfect model, if it has none. */
export function unstratified(rules: RuleSet): Diagnostic[] {
  const cycle = new Graph(new Theory(rules, new Map())).cycleBelow(rules.predicates);
  if (!cycle) return [];
  const through = cycle[0].sign === "aggregate" ? "an aggregate" : cycle[0].sign;
  const message = `perfect is not defined for recursion through ${through}: ${cycleText(cycle)}`;
  return [{ severity: "error", code: "undefined-construct", message, place: cycle[0].place }];
}

/** Throws a `ProgramError` for another dialect, and for a statement that datalog lacks. */
export function compileDatalog(program: Program, options: Options = {}): RuleSet {
  if (program.dialect !== "datalog") {
    const message = `what-if queries need the datalog dialect, not ${program.dialect}`;
    const hint = 'name the file .dl, or pass { dialect: "datalog" } to parse';
    throw programError("usage", message, undefined, hint);
  }
  const rules = compile(program, options);
  const [other] = rules.others;
  if (other)
    throw programError("undefined-construct", "datalog has no such statement", other.place);
  return rules;
}

/** With `areCalled`, a rule may count on its caller for the arguments of its head. */
export function admitDatalog(program: Program, run: Run, areCalled: boolean): RuleSet {
  const rules = compileDatalog(program, run.options);
  for (const note of idleGoals(program)) run.report(note);
  const errors = [...unstratified(rules), ...rules.unsafeVariables(areCalled)];
  if (errors.length > 0) throw new ProgramError(errors);
  return rules;
}

export function idleGoals(program: Program): Diagnostic[] {
  const [message, hint] = ["a goal in a file is not run", "ask it as a query"];
  return packedOf(program).statements.flatMap((each): Diagnostic[] =>
    each.kind === "directive" && each.term.kind === "function" && each.term.name === "solve"
      ? [{ severity: "note", code: "idle-goal", message, hint, place: each.place }]
      : [],
  );
}

/** Warns of predicates that nothing defines, declares or assumes. Refuses a call of a transaction. */
export function undefinedIn(program: Program, goals: readonly Goal[] = []): Diagnostic[] {
  const { statements } = packedOf(program);
  const rules = withPremises([...withoutTransactions(statements), build.constraint(goals)]);
  const transactions = transactionsOf(statements);
  const call = rules.flatMap(readAtoms).find(({ atom }) => transactions.has(predicateOf(atom)));
  if (call) throw calledTransaction(predicateOf(call.atom), call.atom.place);
  const declared = declaredPredicates([...statements, build.constraint(goals)]).map(
    (signature): Statement => ({ kind: "declaration", property: "defined", signature }),
  );
  const undefinedOnes = undefinedPredicates(
    withStatements(program, [
      ...rules,
      ...declared,
      ...statements.filter(({ kind }) => kind === "declaration"),
    ]),
  );
  return [...undefinedOnes, ...misspeltPremises(program, goals, rules)];
}

/** A premise about a predicate that nothing reads has no effect. It is told where another is likely meant. */
function misspeltPremises(
  program: Program,
  goals: readonly Goal[],
  rules: readonly Rule[],
): Diagnostic[] {
  const read = rules.flatMap(readAtoms).map(({ atom }) => signatureOf(atom));
  const known = [...read, ...dependencyGraph(program).predicates];
  const atoms = premisesIn(goals).flatMap((each) =>
    each.kind === "exception" ? each.atom : definedAtoms(each),
  );
  return atoms.flatMap(({ name, args, place }): Diagnostic[] => {
    if (known.some((each) => each.name === name && each.arity === args.length)) return [];
    const spelling = known.some((each) => each.name === name)
      ? name
      : closest(
          name,
          known.map((each) => each.name),
        );
    const meant = known.find((each) => each.name === spelling);
    if (!meant) return [];
    const message = `nothing reads ${name}/${args.length}; did you mean ${signatureText(meant)}?`;
    return [{ severity: "warning", code: "idle-premise", message, place }];
  });
}

/** The rules among the statements, and all that these assume. */
function withPremises(statements: readonly Statement[]): Rule[] {
  const rules = statements.filter((statement) => statement.kind === "rule");
  for (const { body } of rules) {
    for (const premise of premisesIn(body)) if (premise.kind === "rule") rules.push(premise);
  }
  return rules;
}
