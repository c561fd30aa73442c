/** Replaces the constants that `#const`, the caller or a part's parameters define. */
import { programError } from "./diagnostic.js";
import type { Cell, FactTable } from "./facts.js";
import { factAt } from "./facts.js";
import { fromPacked, type Program, packedOf } from "./program.js";
import { rewriteStatement } from "./rewrite.js";
import { rewriteTerm, subterms } from "./terms.js";
import type { ConstantDefinition, FunctionTerm, Statement, Term } from "./tree.js";
import { toTerm, type Value } from "./values.js";

export type Constants = ReadonlyMap<string, Term>;

/** `#include <incmode>` reads these constants, so their definitions outlive the replacement. */
const INCREMENTAL_SETTINGS = ["imin", "imax", "istop"];

/** The program with its constants replaced. The overrides win over its own definitions. */
export function resolveConstants(
  program: Program,
  overrides: Readonly<Record<string, Value>> = {},
): Program {
  const constants = constantsOf(program, overrides);
  if (constants.size === 0) return program;
  const { statements, tables } = packedOf(program);
  const mentions = (cell: Cell): boolean =>
    typeof cell !== "number" &&
    subterms([cell]).some((term) => isConstant(term) && constants.has(term.name));
  // A constant may stand for arithmetic, which a table cannot hold.
  const affected = new Set(tables.filter((table) => table.cells.some(mentions)));
  const resolved: Statement[] = [];
  let visible = constants;
  for (const statement of [...[...affected].flatMap(factsOf), ...statements]) {
    if (statement.kind === "part") {
      visible = new Map([...constants].filter(([name]) => !statement.parameters.includes(name)));
    }
    if (statement.kind === "incremental") resolved.push(...settingsIn(constants));
    if (statement.kind !== "constant") resolved.push(substituteConstants(statement, visible));
  }
  const kept = tables.filter((table) => !affected.has(table));
  return fromPacked({ statements: resolved, tables: kept }, program.dialect);
}

function settingsIn(constants: Constants): ConstantDefinition[] {
  return [...constants]
    .filter(([name]) => INCREMENTAL_SETTINGS.includes(name))
    .map(([name, term]) => ({ kind: "constant", name, term, overrides: false }));
}

function factsOf(table: FactTable): Statement[] {
  return Array.from({ length: table.count }, (_, row) => factAt(table, row));
}

export function substituteConstants(statement: Statement, constants: Constants): Statement {
  return rewriteStatement(statement, { term: (term) => substitute(term, constants) });
}

function substitute(root: Term, constants: Constants): Term {
  return rewriteTerm(root, (term) => (isConstant(term) && constants.get(term.name)) || term);
}

function isConstant(term: Term): term is FunctionTerm {
  return term.kind === "function" && term.args.length === 0;
}

/** The value of each defined constant, itself free of defined constants. */
export function constantsOf(
  program: Program,
  overrides: Readonly<Record<string, Value>> = {},
): Constants {
  const definitions = definitionsOf(program);
  for (const [name, value] of Object.entries(overrides)) {
    const term = toTerm(value, program.dialect);
    definitions.set(name, { kind: "constant", name, term, overrides: true });
  }
  const values = new Map<string, Term>();
  const open = new Set<ConstantDefinition>();
  const pending = [...definitions.values()];
  for (let definition = pending.at(-1); definition; definition = pending.at(-1)) {
    const needed = subterms([definition.term])
      .filter(isConstant)
      .flatMap(({ name }) => (values.has(name) ? [] : (definitions.get(name) ?? [])));
    if (needed.length === 0) {
      values.set(definition.name, substitute(definition.term, values));
      pending.pop();
    } else if (open.has(definition)) {
      const message = `the constant ${definition.name} is defined in terms of itself`;
      throw programError("cyclic-constant", message, definition.place);
    } else {
      open.add(definition);
      for (const other of needed) pending.push(other);
    }
  }
  return values;
}

function definitionsOf(program: Program): Map<string, ConstantDefinition> {
  const definitions = new Map<string, ConstantDefinition>();
  for (const statement of packedOf(program).statements) {
    if (statement.kind !== "constant") continue;
    const earlier = definitions.get(statement.name);
    if (earlier?.overrides === statement.overrides) {
      const hint = "remove one definition, or end the one that should win with [override]";
      const message = `the constant ${statement.name} is defined twice`;
      throw programError("redefined-constant", message, statement.place, hint);
    }
    if (!earlier?.overrides) definitions.set(statement.name, statement);
  }
  return definitions;
}
