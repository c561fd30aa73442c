/** Finds the slips in data that change an answer and are no error. */
import {
  build,
  type Diagnostic,
  type Goal,
  type Place,
  type Program,
  printTerm,
  relationsOf,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  type Cell,
  columnText,
  definedAtoms,
  type FactTable,
  fits,
  isSymbol,
  misfits,
  packedOf,
  placeOfFact,
  readAtoms,
} from "@nonmono/syntax/internal";
import { unreadFacts } from "./unread-facts.js";

/** Needs the program as the user gave it. */
export function doubtfulFacts(program: Program, goals: readonly Goal[] = []): Diagnostic[] {
  const found = doubtfulRows(program, goals);
  if (relationsOf(program).size === 0) return found;
  const packed = packedOf(program);
  const written = [...packed.statements, build.constraint(goals)];
  return [...found, ...misfits(program, packed, "warning"), ...idleArguments(program, written)];
}

/** The part that needs no declarations, which is all that the bundle of one engine has room for. */
export function doubtfulRows(program: Program, goals: readonly Goal[] = []): Diagnostic[] {
  const { statements, tables } = packedOf(program);
  const unread = unreadFacts(program, goals);
  return [
    // Rows of a wrong length are mostly unread too, and need only one warning.
    ...(unread.length > 0 ? unread : unevenRows(tables)),
    ...twins(program, [...statements, build.constraint(goals)], tables),
  ];
}

function warning(code: string, message: string, place?: Place, hint?: string): Diagnostic {
  return { severity: "warning", code, message, place, hint };
}

export function unevenRows(tables: readonly FactTable[]): Diagnostic[] {
  const lengths = new Map<string, number>();
  return tables.flatMap(({ signature: { name, arity }, isGiven }) => {
    if (!isGiven) return [];
    const other = lengths.get(name) ?? arity;
    lengths.set(name, arity);
    const message = `the rows of ${name} have ${other} and ${arity} values, which makes two predicates`;
    return other === arity ? [] : warning("uneven-rows", message);
  });
}

/** A value that no row can have, as in `not deny(bob)` for a column of strings. */
export function idleArguments(program: Program, statements: readonly Statement[]): Diagnostic[] {
  const relations = relationsOf(program);
  return statements.flatMap(readAtoms).flatMap(({ atom: { name, args, place } }) => {
    const columns = relations.get(name)?.columns;
    const constants = (): string[] =>
      statements.flatMap((each) => (each.kind === "constant" ? each.name : []));
    if (columns?.length !== args.length) return [];
    return args.flatMap((arg, at) => {
      if (fits(arg, columns[at].type)) return [];
      const text = printTerm(arg, program.dialect);
      const message = `${columnText(name, columns[at])}, so ${text} matches no row`;
      return constants().includes(text) ? [] : warning("misfit", message, arg.place ?? place);
    });
  });
}

/** The first string that is also a symbol. Declared columns may hold both. */
function twins(
  program: Program,
  statements: readonly Statement[],
  tables: readonly FactTable[],
): Diagnostic[] {
  const relations = relationsOf(program);
  const visit = (
    some: readonly Statement[],
    see: (term: Term, isDeclared: boolean) => void,
  ): void => {
    const seeAll = (name: string, cells: readonly Cell[]): void => {
      const isDeclared = relations.has(name);
      for (const cell of cells) if (typeof cell !== "number") see(cell, isDeclared);
    };
    for (const { signature, cells } of tables) seeAll(signature.name, cells);
    for (const statement of some) {
      for (const { name, args } of definedAtoms(statement)) seeAll(name, args);
      // In a Prolog body, most strings are text to print.
      if (program.dialect === "prolog" && statement.place) continue;
      for (const { atom } of readAtoms(statement)) seeAll(atom.name, atom.args);
    }
  };
  const symbolsOf = (): Map<string, boolean> => {
    const declared = new Map<string, boolean>();
    visit(statements, (term, isDeclared) => {
      if (isSymbol(term) && declared.get(term.name) !== false) declared.set(term.name, isDeclared);
    });
    return declared;
  };

  const found: Diagnostic[] = [];
  let symbols: Map<string, boolean> | undefined;
  const quoting = statements.filter(
    ({ place }) => place?.source.text.slice(place.start, place.end).includes('"') ?? true,
  );
  visit(quoting, (term, isDeclared) => {
    if (term.kind !== "string" || found.length > 0) return;
    symbols ??= symbolsOf();
    if (!symbols.has(term.value) || (isDeclared && symbols.get(term.value))) return;
    const table = tables.find(({ cells }) => cells.includes(term));
    const row = table ? Math.floor(table.cells.indexOf(term) / table.signature.arity) : 0;
    found.push(twinWarning(term.value, table ? placeOfFact(table, row) : term.place));
  });
  return found;
}

export function twinWarning(text: string, place: Place | undefined): Diagnostic {
  const message = `the string "${text}" does not match the symbol ${text}`;
  return warning(
    "string-or-symbol",
    message,
    place,
    "declare the columns with %! input, or use one spelling",
  );
}
