/** A query as a program: all that it shows is a tuple for each answer. */

import { type Acceptor, audienceOf, refusalsOf } from "@nonmono/core/internal";
import { closeStatement, normalGoal, normalProgram } from "@nonmono/rules/internal";
import {
  build,
  type Construct,
  createProgram,
  type Goal,
  type Program,
  ProgramError,
  type ShowTerm,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { packedOf, withStatements } from "@nonmono/syntax/internal";

/** A goal as a disjunction of bodies. */
export type Alternatives = readonly (readonly Goal[])[];

const IN_ANY_GOAL: readonly Construct[] = ["constraint", "negation", "double-negation"];

const AGGREGATES: readonly Construct[] = ["aggregate", "aggregate-over-recursion"];

/** The program and the goal in the nodes that every semantics knows. */
export function questionOf(
  written: Program,
  goals: readonly Goal[],
  acceptor: Acceptor,
): { program: Program; alternatives: Alternatives } {
  const audience = audienceOf(acceptor);
  const program = normalProgram(written, audience);
  const { alternatives, auxiliaries } = normalGoal(goals, written, audience);
  if (written.dialect === "asp") return { program, alternatives };

  const asked = createProgram(
    [...alternatives.map(build.constraint), ...auxiliaries],
    written.dialect,
  );
  const accepts = audience === "grounder" ? [...IN_ANY_GOAL, ...AGGREGATES] : IN_ANY_GOAL;
  const refusals = refusalsOf(asked, { name: acceptor.name, accepts });
  if (refusals.length > 0) throw new ProgramError(refusals);
  return {
    program: withStatements(program, [...packedOf(program).statements, ...auxiliaries]),
    alternatives,
  };
}

/** The variables to report: those that are global in every alternative, and do not start with `_`. */
export function answerVariables(alternatives: Alternatives): string[] {
  const globals = alternatives.map((body) => closeStatement(build.constraint(body)).global);
  return [...(globals[0] ?? [])].filter(
    (name) => !name.startsWith("_") && globals.every((each) => each.has(name)),
  );
}

/** Shown statements change no model, so no semantics can tell this program from the original. */
export function goalProgram(
  program: Program,
  alternatives: Alternatives,
  variables: readonly string[],
): Program {
  const { statements } = packedOf(program);
  const rules = statements.filter(({ kind }) => kind !== "show-signature" && kind !== "show-term");
  const term = build.func("", variables.map(build.variable));
  const shows = alternatives.map((body): ShowTerm => ({ kind: "show-term", term, body }));
  const isIncremental = statements.some(({ kind }) => kind === "incremental");
  const asked = isIncremental ? atLastHorizon(shows) : shows;
  return withStatements(program, [...rules, { kind: "show-signature" }, ...asked]);
}

function atLastHorizon(shows: readonly ShowTerm[]): Statement[] {
  const time = "#time";
  const isLast = build.atom("query", [build.func(time)]);
  return [
    { kind: "part", name: "check", parameters: [time] },
    ...shows.map((show) => ({ ...show, body: [...show.body, isLast] })),
  ];
}

export function bindingsOf(tuple: Term, variables: readonly string[]): Record<string, Term> {
  const values = tuple.kind === "function" ? tuple.args : [];
  return Object.fromEntries(variables.map((name, index) => [name, values[index]]));
}
