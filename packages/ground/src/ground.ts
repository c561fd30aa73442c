import type { Run, Task } from "@nonmono/core";
import { universeOf } from "@nonmono/fixpoint/internal";
import type { Program, Statement, Term } from "@nonmono/syntax";
import { packedOf, rewriteStatement, subterms, termsOf } from "@nonmono/syntax/internal";
import { assemble, fixExternals, idleProjections } from "./assemble.js";
import { NEVER } from "./atoms.js";
import { isGroundConstraint, writeGroundConstraints } from "./ground-constraints.js";
import type { GroundProgram } from "./ground-program.js";
import { Grounder } from "./grounder.js";
import type { Mode } from "./grounding.js";

/** The program must have been admitted. An unsafe variable ranges over `constants`. */
export function* groundProgram(
  program: Program,
  run: Run,
  mode: Mode = "derivable",
  constants: Iterable<Term> = universeOf(program),
): Task<GroundProgram> {
  const grounder = new Grounder(run, program.dialect, mode, {
    constants,
    terms: () => activeTerms(program, run),
  });
  const { statements, tables } = packedOf(program);
  const constraints = mode === "derivable" ? statements.filter(isGroundConstraint) : [];
  const written = new Set<Statement>(constraints);
  yield* grounder.ground(
    statements.filter((statement) => !written.has(statement)),
    tables,
  );
  yield* writeGroundConstraints(constraints, grounder);
  for (const warning of idleProjections(grounder, program)) run.report(warning);
  const assembled = assemble(grounder, program);
  fixExternals(grounder);
  return assembled;
}

/**
 * What stands in for the Herbrand universe in the completion, where that may be infinite: the ground
 * terms of the rules, and the arguments of the atoms that can be derived.
 */
function* activeTerms(program: Program, run: Run): Task<Term[]> {
  const { statements, tables } = packedOf(program);
  const grounder = new Grounder({ ...run, report: () => {} }, program.dialect, "derivable", {
    constants: universeOf(program),
  });
  yield* grounder.ground(statements, tables);
  run.meter.phase = "grounding";
  const { database } = grounder.context;
  const { atoms } = grounder.writer;
  const derived = new Set<number>();
  for (const predicate of database.predicates) {
    if (predicate.isAuxiliary) continue;
    for (let row = 0; row < predicate.relation.size; row++) {
      if (atoms.settled(atoms.at(predicate, row)) === NEVER) continue;
      for (const term of predicate.relation.tuple(row)) derived.add(term);
      if (run.meter.tick()) yield;
    }
  }
  const written = statements
    .filter(({ kind }) => kind === "rule")
    .flatMap((rule) => subterms(termsOf(rule, rewriteStatement)))
    .filter(({ kind }) => kind === "function");
  return [
    ...universeOf(program),
    ...written,
    ...[...derived].map((term) => database.trees.of(term)),
  ];
}
