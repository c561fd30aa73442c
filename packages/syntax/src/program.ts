import { recogniseCopies } from "@nonmono/base/internal";
import { checkProgram } from "./arguments.js";
import { type DeclaredPredicate, relationsIn } from "./columns/relations.js";
import { type Rows, tabulate } from "./columns/rows.js";
import { type FactTable, factAt, placeOfFact } from "./facts.js";
import type { Dialect, Place } from "./source.js";
import type { Statement } from "./tree.js";
import type { Value } from "./values.js";

/** Rows by predicate. The key `-p` stands for the classically negated predicate. */
export type Facts = Readonly<Record<string, Iterable<readonly Value[]>>>;

/** An immutable list of statements in one dialect. */
export interface Program {
  readonly dialect: Dialect;
  /** In the order of the text. */
  readonly statements: readonly Statement[];
  /** This program and the given facts, which belong to its base part. A misfit throws. */
  withFacts(facts: Rows): Program;
}

/** A program as engines read it: plain facts of the base part in tables, and all else as trees. */
export interface Packed {
  readonly statements: readonly Statement[];
  readonly tables: readonly FactTable[];
}

/** A program from statements, such as those that `build` makes. */
export function createProgram(statements: Iterable<Statement>, dialect: Dialect = "asp"): Program {
  return new PackedProgram(dialect, { statements: [...statements], tables: [] });
}

export function fromPacked(packed: Packed, dialect: Dialect): Program {
  return new PackedProgram(dialect, packed);
}

/** Unlike `program.statements`, this never makes a tree for a fact. */
export function packedOf(program: Program): Packed {
  if (program instanceof PackedProgram) return program.packed;
  return { statements: program.statements, tables: [] };
}

/**
 * Where the plain facts of the base part stand in their texts, each with its full stop. Unlike
 * `program.statements`, this makes no tree for a fact.
 */
export function placesOfFacts(program: Program): Iterable<Place> {
  checkProgram(program);
  return placesIn(packedOf(program).tables);
}

function* placesIn(tables: readonly FactTable[]): Iterable<Place> {
  for (const table of tables) {
    for (let row = 0; row < table.count; row++) {
      const place = placeOfFact(table, row);
      if (place) yield place;
    }
  }
}

/** The program with the same tables of facts and other statements beside them. */
export function withStatements(program: Program, statements: readonly Statement[]): Program {
  return fromPacked({ statements, tables: packedOf(program).tables }, program.dialect);
}

class PackedProgram implements Program {
  static {
    recogniseCopies(PackedProgram, "PackedProgram");
  }

  readonly dialect: Dialect;
  readonly packed: Packed;
  #unpacked: readonly Statement[] | undefined;

  constructor(dialect: Dialect, packed: Packed) {
    this.dialect = dialect;
    this.packed = packed;
  }

  get statements(): readonly Statement[] {
    this.#unpacked ??= unpack(this.packed);
    return this.#unpacked;
  }

  withFacts(facts: Rows): Program {
    return withTables(this, tablesFor(this, facts));
  }
}

/** The rows as the program's declarations have them. */
export function tablesFor(program: Program, facts: Rows): FactTable[] {
  const relations = relationsOf(program);
  return Object.entries(facts).flatMap(([key, rows]) =>
    tabulate(key, rows, program.dialect, relations),
  );
}

export function withTables(program: Program, added: readonly FactTable[]): Program {
  const { statements, tables } = packedOf(program);
  return fromPacked({ statements, tables: [...tables, ...added] }, program.dialect);
}

/** The predicates that `%! input`, `%! output` or DES's `:- type` declare, by name. */
export function relationsOf(program: Program): ReadonlyMap<string, DeclaredPredicate> {
  checkProgram(program);
  return relationsIn(packedOf(program).statements, program.dialect === "datalog");
}

/**
 * Puts each fact before the first statement that follows it in its text. No fact goes below the
 * start of a part or a component, where it would mean something else.
 */
function unpack({ statements, tables }: Packed): readonly Statement[] {
  if (tables.length === 0) return statements;
  const facts = tables
    .flatMap((table) => Array.from({ length: table.count }, (_, row) => factAt(table, row)))
    .sort(byPlace(tables));
  const merged: Statement[] = [];
  let next = 0;
  for (const statement of statements) {
    const isBarrier = statement.kind === "part" || statement.kind === "component";
    while (next < facts.length && (isBarrier || precedes(facts[next], statement))) {
      merged.push(facts[next++]);
    }
    merged.push(statement);
  }
  return merged.concat(facts.slice(next));
}

function precedes({ place }: Statement, other: Statement): boolean {
  return (
    place !== undefined && place.source === other.place?.source && place.start < other.place.start
  );
}

function byPlace(tables: readonly FactTable[]): (a: Statement, b: Statement) => number {
  const sources = [...new Set(tables.map((table) => table.origin?.source))];
  return ({ place: a }, { place: b }) =>
    a?.source === b?.source
      ? (a?.start ?? 0) - (b?.start ?? 0)
      : sources.indexOf(a?.source) - sources.indexOf(b?.source);
}
