/** Closes what a grounder has written into a whole ground program. */
import { tallyOf } from "@nonmono/core/internal";
import { type Address, Output } from "@nonmono/fixpoint/internal";
import type { Diagnostic, Program, Statement } from "@nonmono/syntax";
import { packedOf } from "@nonmono/syntax/internal";
import { ALWAYS, type Snapshot } from "./atoms.js";
import type { GroundProgram } from "./ground-program.js";
import type { Grounding } from "./grounding.js";
import { DatabaseSymbols } from "./symbols.js";
import { collectTheoryAtoms } from "./theory/collect.js";

/** Gives each external atom the rule that its value stands for. */
export function fixExternals({ writer, directives }: Grounding): void {
  for (const [atom, value] of directives.externals) {
    // An external atom that has a rule is external no more, even if the rule can never apply.
    if (writer.atoms.supportOf(atom) !== 1) continue;
    if (value === "true" || value === "free") writer.rules.add([atom], [], value === "free");
  }
}

/** The rules that this adds leave the atoms as they are, so cutting them off undoes it. */
export function assemble(
  grounding: Grounding,
  program: Program,
  snapshot?: Snapshot,
): GroundProgram {
  const { context, writer, directives } = grounding;
  const { database } = context;
  const { atoms, rules } = writer;
  const output = new Output(database, program);
  const open = (addresses: readonly Address[]): number[] =>
    addresses.map((address) => atoms.at(...address)).filter((atom) => atom !== ALWAYS);

  for (const pair of database.complementaryPairs()) rules.add([], open(pair));
  for (const [term, atom] of output.twins()) {
    if (open([term]).length > 0) rules.add(open([term]), open([atom]));
  }
  const theoryAtoms = collectTheoryAtoms(grounding);
  const objective = directives.objective();
  const tally = tallyOf(context.meter);
  if (tally) tally.ground = { atoms: atoms.count, rules: rules.count };
  return {
    atomCount: atoms.count,
    rules,
    objective,
    edges: directives.edges,
    heuristics: directives.heuristics,
    projection: projectionOf(grounding, program),
    theoryAtoms,
    symbols: new DatabaseSymbols(database, atoms, output, program.dialect, snapshot),
  };
}

/** Warns of each `#project` that matches no atom. Where none does, clingo does not project at all. */
export function idleProjections(
  { context, directives }: Grounding,
  program: Program,
): Diagnostic[] {
  const isIdle = (statement: Statement): boolean => {
    if (statement.kind === "project-atom") return !directives.projecting.has(statement.place);
    if (statement.kind !== "declaration" || statement.property !== "project") return false;
    return !context.database.lookup(statement.signature)?.relation.size;
  };
  const places = new Set(
    packedOf(program)
      .statements.filter(isIdle)
      .map(({ place }) => place),
  );
  return Array.from(places, (place) => ({
    severity: "warning",
    code: "idle-projection",
    message: "this #project matches no atom",
    place,
    hint: "if no #project matches any, all models have the same projection, and only one is listed",
  }));
}

function projectionOf(
  { context, writer, directives }: Grounding,
  program: Program,
): number[] | undefined {
  const { statements } = packedOf(program);
  const declared = statements.flatMap((each) =>
    each.kind === "declaration" && each.property === "project" ? each.signature : [],
  );
  if (declared.length === 0 && !statements.some(({ kind }) => kind === "project-atom"))
    return undefined;
  const projected = new Set(directives.projected);
  for (const signature of declared) {
    const predicate = context.database.predicate(signature);
    for (let row = 0; row < predicate.relation.size; row++)
      projected.add(writer.atoms.at(predicate, row));
  }
  projected.delete(ALWAYS);
  return [...projected];
}
