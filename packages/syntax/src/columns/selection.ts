/** The rows of a declared predicate on their way out. */
import { closest } from "@nonmono/base/internal";
import { badArgument } from "../arguments.js";
import { atom, integer, variable } from "../build.js";
import { programError } from "../diagnostic.js";
import { printTerm } from "../print.js";
import { type Program, relationsOf } from "../program.js";
import type { Atom, Term } from "../tree.js";
import { toValue } from "../values.js";
import { columnNames, columnText, type DeclaredPredicate, fits } from "./relations.js";
import { declaredCell, type Field, type Row } from "./rows.js";

/** Throws a `ProgramError` if there is none. */
export function relationNamed(program: Program, name: string): DeclaredPredicate {
  const relations = relationsOf(program);
  const relation = relations.get(name);
  if (relation) return relation;
  const meant = closest(`${name}`, relations.keys());
  const hint = meant
    ? `did you mean ${meant}?`
    : `write %! output ${name}(name: string). or the like`;
  throw programError(
    "undeclared-predicate",
    `the columns of ${name} are not declared`,
    undefined,
    hint,
  );
}

/** A rule may derive what does not fit, and the type of the row would then be untrue. */
export function rowOf(
  relation: DeclaredPredicate,
  args: readonly Term[],
  { dialect }: Program,
): Row {
  const { signature, columns, isLenient, place } = relation;
  const entries = columns.map((column, at): [string, Field] => {
    const term = args[at];
    if (!isLenient && (!fits(term, column.type) || term.kind === "variable")) {
      const message = `${columnText(signature.name, column)}, but the rules give ${printTerm(term, dialect)}`;
      throw programError("misfit", message, place);
    }
    const value = toValue(term);
    return [column.name, column.type === "boolean" ? value === "true" : value];
  });
  return Object.fromEntries(entries);
}

export interface Selection {
  readonly goal: Atom;
  rowOf(answer: { readonly bindings: Readonly<Record<string, Term>> }): Row;
}

/** Asks for the rows that have the given values. An undefined value is refused, lest it match all. */
export function selectionOf(program: Program, name: string, where: object): Selection {
  const relation = relationNamed(program, name);
  if (typeof where !== "object" || where === null) throw badArgument("where", "an object", where);
  const stray = Object.keys(where).find(
    (key) => !relation.columns.some((each) => each.name === key),
  );
  if (stray !== undefined) {
    const hint = `its columns are ${columnNames(relation)}`;
    throw programError("bad-argument", `${name} has no column named ${stray}`, undefined, hint);
  }

  const args = relation.columns.map((column, at): Term => {
    if (!Object.hasOwn(where, column.name)) return variable(`Column${at + 1}`);
    const cell = declaredCell(Reflect.get(where, column.name), column, name, program.dialect);
    return typeof cell === "number" ? integer(cell) : cell;
  });
  return {
    goal: atom(name, args),
    rowOf({ bindings }) {
      const values = args.map((arg) =>
        arg.kind === "variable" ? (bindings[arg.name] ?? arg) : arg,
      );
      return rowOf(relation, values, program);
    },
  };
}
