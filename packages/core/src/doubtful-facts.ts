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
} from "@nonmono/syntax";
import {
  type Cell,
  columnText,
  type FactTable,
  fits,
  isSymbol,
  misfits,
  packedOf,
  placeOfFact,
  readAtoms,
  rewriteStatement,
} from "@nonmono/syntax/internal";
import { unreadFacts } from "./unread-facts.js";

/** Needs the program as the user gave it. */
export function doubtfulFacts(program: Program, goals: readonly Goal[] = []): Diagnostic[] {
  const { statements, tables } = packedOf(program);
  const written = [...statements, build.constraint(goals)];
  const isDeclared = relationsOf(program).size > 0;
  const unread = unreadFacts(program, goals);
  return [
    // Rows of a wrong length are mostly unread too, and need only one warning.
    ...(unread.length > 0 ? unread : unevenRows(tables)),
    ...(isDeclared
      ? [...misfits(program, packedOf(program), "warning"), ...idleArguments(program, written)]
      : []),
    ...twins(program, written, tables),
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

/** A string and a symbol of one spelling, unless declarations say that both are meant. */
function twins(
  program: Program,
  statements: readonly Statement[],
  tables: readonly FactTable[],
): Diagnostic[] {
  const relations = relationsOf(program);
  const hasQuotes = ({ place }: Statement): boolean =>
    place?.source.text.slice(place.start, place.end).includes('"') ?? true;
  const visit = (
    some: readonly Statement[],
    see: (cell: Cell, name: string, place: () => Place | undefined) => void,
  ): void => {
    for (const table of tables) {
      const { name, arity } = table.signature;
      let at = 0;
      const place = (): Place | undefined => placeOfFact(table, Math.floor(at / arity));
      for (; at < table.cells.length; at++) see(table.cells[at], name, place);
    }
    for (const statement of some) {
      // In a Prolog body, most strings are text to print.
      const isProcedure =
        program.dialect === "prolog" && statement.kind === "rule" && statement.head.kind === "atom";
      rewriteStatement(isProcedure ? { ...statement, body: [] } : statement, {
        atom(atom) {
          for (const arg of atom.args) see(arg, atom.name, () => arg.place);
          return atom;
        },
      });
    }
  };

  let symbols: Map<string, boolean> | undefined;
  const symbolsOf = (): Map<string, boolean> => {
    const isDeclared = new Map<string, boolean>();
    visit(statements, (cell, name) => {
      if (typeof cell === "number" || !isSymbol(cell)) return;
      isDeclared.set(cell.name, relations.has(name) && (isDeclared.get(cell.name) ?? true));
    });
    return isDeclared;
  };
  const found: Diagnostic[] = [];
  visit(statements.filter(hasQuotes), (cell, name, place) => {
    if (found.length > 0 || typeof cell === "number" || cell.kind !== "string") return;
    symbols ??= symbolsOf();
    const isDeclared = symbols.size > 0 ? symbols.get(cell.value) : undefined;
    if (isDeclared === undefined || (isDeclared && relations.has(name))) return;
    found.push(twinWarning(cell.value, place()));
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
