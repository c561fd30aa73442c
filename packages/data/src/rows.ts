/** The rows of a declared predicate, as objects. */
import type { Answer, Model, Results } from "@nonmono/core";
import { LimitError } from "@nonmono/core";
import { atomsNamed } from "@nonmono/core/internal";
import type { Goal, NameIn, Program, Row, RowIn, Schema, TypedProgram } from "@nonmono/syntax";
import { relationNamed, rowOf, selectionOf } from "@nonmono/syntax/internal";

/** Those that are true in a model. Throws a `ProgramError` where the rules give a misfit. */
export function rowsOf<
  Declared extends Schema = Schema,
  Name extends NameIn<Declared> = NameIn<Declared>,
>(
  program: TypedProgram<Declared> | Program,
  predicate: Name,
  model: Model,
): RowIn<Declared, Name>[];
export function rowsOf(program: Program, predicate: string, model: Model): Row[] {
  const relation = relationNamed(program, predicate);
  return atomsNamed(model, predicate, "true")
    .filter(({ negated, args }) => !negated && args.length === relation.columns.length)
    .map(({ args }) => rowOf(relation, args, program));
}

/** Those with the values in `where` that `ask` finds true. Throws a `LimitError` if a limit cuts them short. */
export function askRows<
  Declared extends Schema = Schema,
  Name extends NameIn<Declared> = NameIn<Declared>,
>(
  program: TypedProgram<Declared> | Program,
  predicate: Name,
  where: Partial<RowIn<Declared, Name>>,
  ask: (program: Program, goal: readonly Goal[]) => Results<Answer>,
): RowIn<Declared, Name>[];
export function askRows(
  program: Program,
  predicate: string,
  where: object,
  ask: (program: Program, goal: readonly Goal[]) => Results<Answer>,
): Row[] {
  const selection = selectionOf(program, predicate, where);
  const answers = ask(program, [selection.goal]);
  const rows = [...answers].filter(({ truth }) => truth === "true").map(selection.rowOf);
  const { stopped } = answers.outcome;
  if (stopped) throw new LimitError(stopped, { message: `${predicate} may have more rows` });
  return rows;
}
