/** The slips in an update or a goal, found at the cost of that and not of the database. */
import { idleArguments, twinWarning, unevenRows } from "@nonmono/core/internal";
import {
  build,
  type Diagnostic,
  type Goal,
  type Program,
  relationsOf,
  type Term,
} from "@nonmono/syntax";
import {
  type Cell,
  type FactTable,
  isConstantName,
  isSymbol,
  misfits,
  packedOf,
  rewriteStatement,
  termsOf,
} from "@nonmono/syntax/internal";

export class RowWarnings {
  readonly #rules: Program;
  /** The strings of the program that a caller's string would miss, by becoming a symbol. */
  readonly #strings = new Map<string, Term>();

  /** `rules` is the program without its facts, which need not be kept. */
  constructor(program: Program, rules: Program) {
    this.#rules = rules;
    const { statements, tables } = packedOf(program);
    const note = (cell: Cell): void => {
      if (typeof cell === "number" || cell.kind !== "string") return;
      if (program.dialect !== "asp" || isConstantName(cell.value))
        this.#strings.set(cell.value, cell);
    };
    for (const { cells } of tables) cells.forEach(note);
    for (const each of statements) termsOf(each, rewriteStatement).forEach(note);
  }

  ofRows(tables: readonly FactTable[]): Diagnostic[] {
    const relations = relationsOf(this.#rules);
    const undeclared = tables.filter(({ signature }) => !relations.has(signature.name));
    return [
      ...unevenRows(tables),
      ...(relations.size > 0 ? misfits(this.#rules, { statements: [], tables }, "warning") : []),
      ...(this.#strings.size > 0 ? undeclared.flatMap(({ cells }) => this.#twinAmong(cells)) : []),
    ];
  }

  ofGoals(goals: readonly Goal[]): Diagnostic[] {
    if (relationsOf(this.#rules).size === 0) return [];
    return idleArguments(this.#rules, [build.constraint(goals)]);
  }

  #twinAmong(cells: readonly Cell[]): Diagnostic[] {
    for (const cell of cells) {
      if (typeof cell === "number" || !isSymbol(cell)) continue;
      const twin = this.#strings.get(cell.name);
      if (twin) return [twinWarning(cell.name, twin.place)];
    }
    return [];
  }
}
