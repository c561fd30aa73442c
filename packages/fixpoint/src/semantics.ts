import { defineSemantics, type Model, type Run, type Search, type Semantics } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { packedOf } from "@nonmono/syntax/internal";
import { compile } from "./clauses/compile.js";
import { Context } from "./context.js";
import { Output } from "./output.js";
import { evaluateStratified } from "./stratified.js";
import { fillDomain, universeOf } from "./universe.js";

/** The least Herbrand model of a program without negation, unless it breaks a constraint. */
export const least: Semantics = defineSemantics({
  name: "least",
  summary: "the least model of a program without negation",
  accepts: ["constraint", "classical-negation"],
  models: perfectModel,
});

/** The model of a stratified program, built stratum by stratum, unless it breaks a constraint. */
export const perfect: Semantics = defineSemantics({
  name: "perfect",
  summary: "the one model of a stratified program",
  accepts: [
    "constraint",
    "classical-negation",
    "negation",
    "double-negation",
    "aggregate",
    "aggregate-over-recursion",
  ],
  models: perfectModel,
});

function* perfectModel(program: Program, run: Run): Search<Model> {
  run.meter.phase = "evaluating";
  const context = new Context(run);
  const { database, meter } = context;
  const { statements, tables } = packedOf(program);
  for (const table of tables) yield* database.load(table, meter);
  const clauses = yield* compile(statements, database, meter);
  yield* fillDomain(universeOf(program), context);
  const broken = yield* evaluateStratified(clauses, context);
  const [clash] = database.complementaryPairs();
  if (broken.size === 0 && !clash) yield new Output(database, program).model(() => "true");
}
