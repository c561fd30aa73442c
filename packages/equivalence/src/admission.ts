/** The checks of the two programs, and what their declarations say. */
import type { Run } from "@nonmono/core";
import { type Acceptor, admit, doubtfulFacts } from "@nonmono/core/internal";
import { GROUNDABLE } from "@nonmono/ground/internal";
import {
  type DeclaredPredicate,
  type Program,
  printTerm,
  programError,
  relationsOf,
  type Statement,
} from "@nonmono/syntax";
import { packedOf, withStatements } from "@nonmono/syntax/internal";
import type { Pair } from "./side.js";

const ACCEPTOR: Acceptor = {
  name: "equivalence",
  accepts: GROUNDABLE.filter((construct) => construct !== "objective" && construct !== "edge"),
};

export function declaredIn(programs: Pair<Program>): DeclaredPredicate[] {
  return programs.flatMap((program) => [...relationsOf(program).values()]);
}

/** With `isOpen`, a context is to be added. With `outputs`, the program shows just these. */
export function admitted(
  written: Program,
  isOpen: boolean,
  outputs: readonly DeclaredPredicate[],
  run: Run,
): Program {
  // A context may define what the program leaves undefined.
  const heard = isOpen ? { ...run, report: ignoring("undefined-predicate", run) } : run;
  for (const warning of doubtfulFacts(written)) run.report(warning);
  const program = admit(written, ACCEPTOR, heard);
  const { statements } = packedOf(program);
  if (isOpen) refuseWhatContextsChange(statements, run);
  if (outputs.length === 0) return program;

  const rules = statements.filter(({ kind }) => kind !== "show-signature" && kind !== "show-term");
  const shows = outputs.map(({ signature }): Statement => ({ kind: "show-signature", signature }));
  return withStatements(program, [...rules, ...shows]);
}

function ignoring(code: string, run: Run): Run["report"] {
  return (diagnostic) => {
    if (diagnostic.code !== code) run.report(diagnostic);
  };
}

function refuseWhatContextsChange(statements: readonly Statement[], { options }: Run): void {
  if (options.herbrand) {
    const message = "a context brings new constants, so no variable may range over all of them";
    throw programError("usage", message, undefined, "bind each variable by an atom");
  }
  const valued = statements.find(
    (each) => each.kind === "external" && printTerm(each.value) !== "false",
  );
  if (!valued) return;
  const message = "an external atom loses its value once a context gives it a rule";
  throw programError("undefined-construct", message, valued.place, "write a fact or a choice");
}
