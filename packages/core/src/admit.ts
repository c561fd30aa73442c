/** The one place where input is checked. Past it, an engine trusts its program. */

import { type Audience, normalProgram, unsafeVariables } from "@nonmono/rules/internal";
import {
  type Construct,
  type Diagnostic,
  type Program,
  ProgramError,
  type Statement,
} from "@nonmono/syntax";
import {
  constructsOf,
  isBase,
  packedOf,
  resolveConstants,
  type Use,
  undefinedPredicates,
  withStatements,
} from "@nonmono/syntax/internal";
import type { Run } from "./run.js";

/** Who is asked to run a program. */
export interface Acceptor {
  readonly name: string;
  readonly accepts: readonly Construct[];
  /** How the program is lowered for it, where `accepts` does not tell. */
  readonly audience?: Audience;
}

const DESCRIPTIONS: Readonly<Record<Construct, string>> = {
  constraint: "constraints",
  "classical-negation": "classical negation",
  negation: "negation as failure",
  "unstratified-negation": "recursion through negation",
  disjunction: "disjunction",
  choice: "choice rules",
  aggregate: "aggregates or conditional literals",
  "aggregate-over-recursion": "an aggregate or condition over a recursive predicate",
  "unstratified-aggregate": "an aggregate or condition that is not stratified",
  "double-negation": "'not not'",
  "head-negation": "'not' in a head",
  objective: "optimisation",
  external: "#external",
  edge: "#edge",
  theory: "theory atoms",
  incremental: "#include <incmode>",
  abducible: "#abducible",
  component: "#component",
  hypothesis: "assumptions or exceptions",
  restriction: "restricting atoms",
  grouping: "Datalog's aggregates",
  update: "updates",
};

export function describeConstruct(construct: Construct): string {
  return DESCRIPTIONS[construct];
}

/** The program as an engine gets it. Throws a `ProgramError` where it cannot run. */
export function admit(program: Program, acceptor: Acceptor, run: Run): Program {
  return admitted(program, acceptor, run, !run.options.herbrand);
}

/** The same checks but for safety, which is another matter where a goal gives values. */
export function admitForGoal(program: Program, acceptor: Acceptor, run: Run): Program {
  return admitted(program, acceptor, run, false);
}

function admitted(program: Program, acceptor: Acceptor, run: Run, needsSafety: boolean): Program {
  const normal = normalProgram(program, audienceOf(acceptor));
  const active = withoutIdleParts(resolveConstants(normal, run.options.constants), run.report);
  const refusals = refuse(active, acceptor);
  // Datalog's aggregates and implications bind variables in ways that this test does not know.
  const isForeign = refusals.length > 0 && active.dialect === "datalog";
  const errors = [...refusals, ...(needsSafety && !isForeign ? unsafeVariables(active) : [])];
  if (errors.length > 0) throw new ProgramError(errors);
  for (const warning of undefinedPredicates(active)) run.report(warning);
  return active;
}

export function refusalsOf(program: Program, acceptor: Acceptor): Diagnostic[] {
  return errorsIn(() =>
    refuse(withoutIdleParts(normalProgram(program, audienceOf(acceptor))), acceptor),
  );
}

/** Those that a check returns, or throws. */
export function errorsIn(check: () => Diagnostic[]): Diagnostic[] {
  try {
    return check();
  } catch (error) {
    if (error instanceof ProgramError) return [...error.diagnostics];
    throw error;
  }
}

/** Whoever takes clingo's aggregates, and not Datalog's, gets these as those. */
export function audienceOf({ accepts, audience }: Acceptor): Audience {
  if (audience) return audience;
  return accepts.includes("aggregate") && !accepts.includes("grouping") ? "grounder" : "reader";
}

function refuse(program: Program, { name, accepts }: Acceptor): Diagnostic[] {
  const refusal = ([construct, { place, cycle }]: [Construct, Use]): Diagnostic => ({
    severity: "error",
    code: "undefined-construct",
    message: `${name} is not defined for ${DESCRIPTIONS[construct]}${cycle ? `: ${cycle}` : ""}`,
    place,
  });
  const refused = new Map([...constructsOf(program)].filter(([each]) => !accepts.includes(each)));
  // Whoever refuses a construct refuses its special cases, which need no second message.
  if (refused.has("negation")) {
    refused.delete("unstratified-negation");
    refused.delete("double-negation");
  }
  if (refused.has("aggregate")) refused.delete("unstratified-aggregate");
  if (refused.has("aggregate") || refused.has("unstratified-aggregate")) {
    refused.delete("aggregate-over-recursion");
  }
  return [...refused].map(refusal);
}

/** Only `base` is grounded, and under `#include <incmode>` also `step` and `check`. */
function withoutIdleParts(program: Program, report?: Run["report"]): Program {
  const { statements } = packedOf(program);
  if (!statements.some(({ kind }) => kind === "part")) return program;
  const isIncremental = statements.some(({ kind }) => kind === "incremental");
  const kept: Statement[] = [];
  let isActive = true;
  for (const statement of statements) {
    if (statement.kind === "part") {
      const { name, parameters, place } = statement;
      const isStepwise = (name === "step" || name === "check") && parameters.length === 1;
      isActive = isBase(statement) || (isIncremental && isStepwise);
      if (isActive && isIncremental) kept.push(statement);
      if (isActive) continue;
      const message = `the part ${name} is never grounded`;
      const hint = "only base is, and with '#include <incmode>.' also step(t) and check(t)";
      report?.({ severity: "warning", code: "idle-part", message, place, hint });
    } else if (isActive || holdsInEveryPart(statement)) {
      kept.push(statement);
    }
  }
  return withStatements(program, kept);
}

function holdsInEveryPart(statement: Statement): boolean {
  if (statement.kind === "declaration") return statement.property !== "project";
  return ["show-signature", "incremental", "constant", "theory"].includes(statement.kind);
}
