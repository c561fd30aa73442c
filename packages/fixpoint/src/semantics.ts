import {
  defineSemantics,
  type Model,
  type Run,
  type Search,
  type Semantics,
  type Task,
} from "@nonmono/core";
import {
  type Acceptor,
  admit,
  refusalsOf,
  type SpecialisedDefinition,
} from "@nonmono/core/internal";
import { normalProgram } from "@nonmono/rules/internal";
import { type Construct, type Program, ProgramError, type Statement } from "@nonmono/syntax";
import { definedAtoms, packedOf } from "@nonmono/syntax/internal";
import type { Clause } from "./clauses/clause.js";
import { compile } from "./clauses/compile.js";
import { Context } from "./context.js";
import { Output } from "./output.js";
import { xyCliques } from "./stages/cliques.js";
import { splitGroundStages } from "./stages/split.js";
import { evaluateCliques } from "./stages/staged.js";
import { Database } from "./storage/database.js";
import { TermStore } from "./storage/terms.js";
import { evaluateStratified } from "./stratified.js";
import { fillDomain, universeOf } from "./universe.js";

/** The least Herbrand model of a program without negation, unless it breaks a constraint. */
export const least: Semantics = defineSemantics({
  name: "least",
  summary: "the least model of a program without negation",
  accepts: ["constraint", "classical-negation"],
  models: perfectModel,
});

const STRATIFIED: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "double-negation",
  "aggregate",
  "aggregate-over-recursion",
];

const STAGED: Acceptor = {
  name: "perfect",
  accepts: [...STRATIFIED, "unstratified-negation", "unstratified-aggregate"],
  // The predicate that a Datalog aggregate would get has no stage.
  audience: "reader",
};

const definition: SpecialisedDefinition = {
  name: "perfect",
  summary: "the one model of a stratified or XY-stratified program",
  accepts: STRATIFIED,
  models: perfectModel,
  specialised(program) {
    if (!needsStages(program)) return undefined;
    return {
      refusals: () => refusalsOf(program, STAGED),
      models: (run) => perfectModel(splitGroundStages(admit(program, STAGED, run)), run, true),
    };
  },
};

/** The model that is built stratum by stratum, or stage by stage, unless it breaks a constraint. */
export const perfect: Semantics = defineSemantics(definition);

/** Whether the program is XY-stratified, and not just stratified. */
function needsStages(program: Program): boolean {
  try {
    const rules = normalProgram(program);
    const hasStage = packedOf(rules).statements.some((each) =>
      definedAtoms(each).some(({ args }) => args.length > 0),
    );
    const cliques = hasStage ? xyCliques(rules) : [];
    return cliques.length > 0 && cliques.every(({ kind }) => kind !== "refused");
  } catch (error) {
    // The ordinary checks will report it.
    if (error instanceof ProgramError) return false;
    throw error;
  }
}

function* perfectModel(program: Program, run: Run, isStaged: boolean = false): Search<Model> {
  run.meter.phase = "evaluating";
  const context = new Context(run, new Database(new TermStore(program.dialect)));
  const { database, meter } = context;
  const { statements, tables } = packedOf(program);
  for (const table of tables) yield* database.load(table, meter);
  function* compiled(some: readonly Statement[]): Task<Clause[]> {
    const clauses = yield* compile(some, database, meter);
    yield* fillDomain(universeOf(program), context);
    return clauses;
  }

  const rest = isStaged ? yield* evaluateCliques(program, context, compiled) : statements;
  const broken = yield* evaluateStratified(yield* compiled(rest), context);
  const [clash] = database.complementaryPairs();
  if (broken.size === 0 && !clash) yield new Output(database, program).model(() => "true");
}
