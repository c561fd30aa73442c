/** A program and a goal as normal rules and literals, whichever dialect they came in. */

import type { Query, Run } from "@nonmono/core";
import { admit, goalsOf } from "@nonmono/core/internal";
import { normalGoal as lowerGoal, normalProgram } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Construct,
  createProgram,
  type Goal,
  type Program,
  parse,
  type Rule,
  type Statement,
} from "@nonmono/syntax";
import {
  constantsOf,
  definedAtoms,
  predicateOf,
  programError,
  relevantClauses,
  rewriteRule,
  substituteConstants,
  termsOf,
} from "@nonmono/syntax/internal";
import { variablesOf } from "@nonmono/unify";

export type NormalRule = Rule & { readonly head: Atom };

const NORMAL: readonly Construct[] = [
  "classical-negation",
  "negation",
  "unstratified-negation",
  "double-negation",
];

export function normalRules(program: Program, run: Run): NormalRule[] {
  if (program.dialect === "datalog") {
    const message = "a proof tree is not defined for the datalog dialect";
    throw programError("undefined-construct", message, undefined, "read it in the prolog dialect");
  }
  // Every variable is a logical one, so no rule is unsafe.
  const options = { ...run.options, herbrand: true };
  const acceptor = { name: "a proof tree", accepts: NORMAL };
  // A lowered program is checked as asp, whose hints would not help in a Prolog file.
  const report: Run["report"] = (warning) =>
    run.report(program.dialect === "prolog" ? { ...warning, hint: undefined } : warning);
  const { statements } = admit(lowered(program), acceptor, { ...run, options, report });
  return statements.flatMap((statement) => {
    if (statement.kind !== "rule") return [];
    if (statement.head.kind === "atom") return [{ ...statement, head: statement.head }];
    throw undefinedFor("this head", statement);
  });
}

function lowered(program: Program): Program {
  if (program.dialect !== "prolog") return program;
  return createProgram(normalProgram(program, "resolution").statements);
}

const LISTS = `
  append([],L,L).      append([H|T],L,[H|R]) :- append(T,L,R).
  member(X,[X|_]).     member(X,[_|T]) :- member(X,T).
  select(X,[X|T],T).   select(X,[H|T],[H|R]) :- select(X,T,R).`;

/**
 * The program with a rule for the goal, so that the two are checked together. Of a Prolog program,
 * only what the goal can reach, with the pure list predicates that it lacks.
 */
export function programFor(goals: readonly Goal[], program: Program): Program {
  const named = variablesOf(termsOf(build.constraint(goals), rewriteRule)).map(build.variable);
  const asked = build.rule(build.atom("?-", named), goals);
  if (program.dialect !== "prolog") {
    return createProgram([asked, ...program.statements], program.dialect);
  }
  const definedBy = (statement: Statement): string[] => definedAtoms(statement).map(predicateOf);
  const defined = new Set(program.statements.flatMap(definedBy));
  const library = parse(LISTS, { dialect: "prolog" }).statements.filter(
    (clause) => !defined.has(definedBy(clause)[0]),
  );
  const whole = createProgram([asked, ...program.statements, ...library], "prolog");
  return relevantClauses(whole, [build.atom("?-")]);
}

export function normalGoal(query: Query, program: Program, run: Run): readonly Goal[] {
  const goals = goalsOf(query, program);
  if (program.dialect === "prolog") {
    const { alternatives } = lowerGoal(goals, program, "resolution");
    if (alternatives.length === 1) return alternatives[0];
    const hint = "give the disjunction a predicate of its own";
    throw programError("undefined-construct", "a tree has one root", goals[0].place, hint);
  }
  const constants = constantsOf(program, run.options.constants);
  const resolved = substituteConstants(build.constraint(goals), constants);
  return "body" in resolved ? resolved.body : goals;
}

export function undefinedFor(what: string, { place }: Pick<Goal, "place">, hint?: string): Error {
  const message = `a proof tree is not defined for ${what}`;
  return programError("undefined-construct", message, place, hint);
}
