/** A program and a goal as normal rules and literals, whichever dialect they came in. */
import type { Query, Run } from "@nonmono/core";
import { admit } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  type Construct,
  createProgram,
  type Goal,
  type Program,
  parseGoal,
  type Rule,
  type Statement,
} from "@nonmono/syntax";
import {
  constantsOf,
  declarationsOf,
  lowerProlog,
  lowerPrologGoal,
  programError,
  substituteConstants,
} from "@nonmono/syntax/internal";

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
  const { statements } = admit(lowered(program), acceptor, { ...run, options });
  return statements.flatMap((statement) => {
    if (statement.kind !== "rule") return [];
    if (statement.head.kind === "atom") return [{ ...statement, head: statement.head }];
    throw undefinedFor("this head", statement);
  });
}

function lowered(program: Program): Program {
  if (program.dialect !== "prolog") return program;
  const declarations = declarationsOf(program).declared.map(
    (signature): Statement => ({ kind: "declaration", property: "defined", signature }),
  );
  return createProgram([...lowerProlog(program, "resolution").statements, ...declarations]);
}

export function normalGoal(query: Query, program: Program, run: Run): readonly Goal[] {
  const goals = typeof query === "string" ? parseGoal(query, program) : query;
  if (program.dialect === "prolog") {
    const alternatives = lowerPrologGoal(goals, program, "resolution");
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
