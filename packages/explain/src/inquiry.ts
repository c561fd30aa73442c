import type { Model, Run, Search, Semantics, Task } from "@nonmono/core";
import { stable } from "@nonmono/stable";
import type { Program, Statement } from "@nonmono/syntax";
import { withStatements } from "@nonmono/syntax/internal";

/** What every kind of explanation starts from. */
export interface Inquiry {
  /** As the user wrote it. */
  readonly written: Program;
  /** As normal rules, with its constants replaced. */
  readonly program: Program;
  readonly semantics: Semantics;
  /** It reports nothing: solving the program has said all that there is to say. */
  readonly run: Run;
  /** The steps that may go into what is not essential. */
  readonly spare: number;
}

export function* firstOf(search: Search<Model, unknown>): Task<Model | undefined> {
  for (const model of search) {
    if (model) return model;
    yield;
  }
  return undefined;
}

/** A model of the program's tables with other statements, whatever its cost. */
export function someModel(
  { program, semantics, run }: Inquiry,
  statements: readonly Statement[],
): Task<Model | undefined> {
  // The stable engine finds a perfect model too, and takes the lowered rules of any dialect.
  const { definition } = semantics.name === "well-founded" ? semantics : stable;
  const rules = statements.filter(({ kind }) => kind !== "weak-constraint");
  return firstOf(definition.models(withStatements(program, rules), run));
}

/** The least cost of a model of the program's tables with other statements. */
export function* leastCost(
  { program, run }: Inquiry,
  statements: readonly Statement[],
): Task<readonly number[] | undefined> {
  const best = yield* firstOf(stable.definition.models(withStatements(program, statements), run));
  // A model that comes with a stop is only the best so far.
  run.meter.check();
  return best?.cost;
}
