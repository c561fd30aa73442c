/** The premises that a caller passes as options. */
import type { Options } from "@nonmono/core";
import {
  build,
  createProgram,
  type Dialect,
  type Exception,
  type Facts,
  parse,
  type Rule,
  toTerm,
  type Value,
} from "@nonmono/syntax";
import { ANONYMOUS, programError } from "@nonmono/syntax/internal";

/** Rows by predicate, in which `undefined` stands for any value. */
export type Patterns = Readonly<Record<string, Iterable<readonly (Value | undefined)[]>>>;

/** `assume` and `without` make one layer of premises around the goal. */
export interface AskOptions extends Options {
  /** Datalog clauses as text, or rows by predicate. The key `-p` takes tuples out of `p`. */
  readonly assume?: string | Facts;
  /** Tuples that no derivation may use. */
  readonly without?: Patterns;
}

export function premisesOf(
  { assume, without }: AskOptions,
  dialect: Dialect,
): (Rule | Exception)[] {
  return [
    ...(assume === undefined ? [] : assumptionsOf(assume, dialect)),
    ...(without === undefined ? [] : exceptionsOf(without, dialect)),
  ];
}

function assumptionsOf(assume: string | Facts, dialect: Dialect): (Rule | Exception)[] {
  const { statements } =
    typeof assume === "string"
      ? parse(assume, { dialect, file: "<premises>" })
      : createProgram([], dialect).withFacts(assume);
  return statements.map((statement) => {
    if (statement.kind === "rule" || statement.kind === "exception") return statement;
    throw programError("syntax", "a declaration cannot be assumed", statement.place);
  });
}

function exceptionsOf(without: Patterns, dialect: Dialect): Exception[] {
  return Object.entries(without).flatMap(([key, rows]) =>
    Array.from(rows, (row): Exception => {
      if (!Array.isArray(row)) throw programError("bad-value", `a row of ${key} is not an array`);
      const args = Array.from(row, (value) =>
        value === undefined ? build.variable(ANONYMOUS) : toTerm(value, dialect),
      );
      return {
        kind: "exception",
        atom: build.atom(key.replace(/^-/, ""), args, key.startsWith("-")),
      };
    }),
  );
}
