/** The premises that a caller passes as options. */
import type { Options } from "@nonmono/core";
import {
  build,
  type Exception,
  type Field,
  type Program,
  ProgramError,
  parse,
  type Rows,
  type Rule,
  relationsOf,
  type Term,
  toTerm,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  declaredCell,
  fromPacked,
  misfits,
  packedOf,
  programError,
  tablesFor,
} from "@nonmono/syntax/internal";

/** Rows by predicate, in which `undefined` stands for any value. */
export type Patterns = Readonly<Record<string, Iterable<readonly (Field | undefined)[]>>>;

/** `assume` and `without` make one layer of premises around the goal. */
export interface AskOptions extends Options {
  /** Datalog clauses as text, or rows by predicate. The key `-p` takes tuples out of `p`. */
  readonly assume?: string | Rows;
  /** Tuples that no derivation may use. */
  readonly without?: Patterns;
}

export function premisesOf(
  { assume, without }: AskOptions,
  program: Program,
): (Rule | Exception)[] {
  return [
    ...(assume === undefined ? [] : assumptionsOf(assume, program)),
    ...(without === undefined ? [] : exceptionsOf(without, program)),
  ];
}

function assumptionsOf(assume: string | Rows, program: Program): (Rule | Exception)[] {
  const { dialect } = program;
  const assumed =
    typeof assume === "string"
      ? parse(assume, { dialect, file: "<premises>" })
      : fromPacked({ statements: [], tables: tablesFor(program, assume) }, dialect);
  const errors = relationsOf(program).size > 0 ? misfits(program, packedOf(assumed), "error") : [];
  if (errors.length > 0) throw new ProgramError(errors);
  return assumed.statements.map((statement) => {
    if (statement.kind === "rule" || statement.kind === "exception") return statement;
    throw programError("syntax", "a declaration cannot be assumed", statement.place);
  });
}

function exceptionsOf(without: Patterns, program: Program): Exception[] {
  return Object.entries(without).flatMap(([key, rows]) =>
    Array.from(rows, (row): Exception => {
      if (!Array.isArray(row)) throw programError("bad-value", `a row of ${key} is not an array`);
      const name = key.replace(/^-/, "");
      const relation = relationsOf(program).get(name);
      const columns = relation?.isLenient ? undefined : relation?.columns;
      if (columns && columns.length !== row.length) {
        const message = `a row of ${key} has ${row.length} values, but it has ${columns.length} columns`;
        throw programError("misfit", message);
      }
      const args = Array.from(row, (value, at): Term => {
        if (value === undefined) return build.variable(ANONYMOUS);
        if (!columns) return toTerm(value, program.dialect);
        const cell = declaredCell(value, columns[at], key, program.dialect);
        return typeof cell === "number" ? build.integer(cell) : cell;
      });
      return { kind: "exception", atom: build.atom(name, args, key.startsWith("-")) };
    }),
  );
}
