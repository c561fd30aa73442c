/** Between the syntax tree and the machine's cells. */

import { HeapWatch } from "@nonmono/base/internal";
import { build, type Dialect, type Place, printTerm, type Term } from "@nonmono/syntax";
import { foldTerm, programError } from "@nonmono/syntax/internal";
import {
  type Cell,
  type Effort,
  Float,
  type Functors,
  Struct,
  sealed,
  Text,
  Var,
} from "./cells.js";
import { fold } from "./walks.js";

/** In asp, these two atoms stand for the extremes, and `-f(a)` has the functor `-f`. */
export const INFIMUM = "#inf";
export const SUPREMUM = "#sup";

/** Converts the terms of one clause, in which a name stands for one variable. */
export class Scope {
  readonly variables: Map<string, Var> = new Map();
  readonly places: Map<Cell, Place> = new Map();
  readonly #heap = new HeapWatch();

  constructor(readonly functors: Functors) {}

  /** `evaluated` gives the cell that stands for an operation or an interval. */
  cell(root: Term, evaluated?: (term: Term, args: Cell[]) => Cell): Cell {
    return foldTerm<Cell>(root, (term, args) => {
      this.#heap.count();
      switch (term.kind) {
        case "variable":
          return this.#variable(term.name);
        case "integer":
          return term.value;
        case "float":
          return new Float(term.value);
        case "string":
          return new Text(term.value);
        case "infimum":
          return INFIMUM;
        case "supremum":
          return SUPREMUM;
        case "function":
          return this.compound(term.name, args, term.place);
        default:
          if (evaluated && term.kind !== "call") return evaluated(term, args);
          throw programError(
            "undefined-construct",
            `resolution cannot evaluate this ${term.kind}`,
            term.place,
          );
      }
    });
  }

  compound(name: string, args: readonly Cell[], place?: Place): Cell {
    const cell = args.length === 0 ? name : sealed(this.functors.get(name, args.length), args);
    if (place && !this.places.has(cell)) this.places.set(cell, place);
    return cell;
  }

  #variable(name: string): Var {
    const variable = this.variables.get(name) ?? new Var(0);
    if (name !== "_") this.variables.set(name, variable);
    return variable;
  }
}

/** Converts terms that are shown together, so that a variable has one name in all. */
export class Namer {
  readonly #names: Map<Var, string>;
  readonly #taken: ReadonlySet<string>;
  readonly #dialect: Dialect;
  #count = 0;

  /** Of two names for one variable, the first wins. */
  constructor(dialect: Dialect, names: readonly (readonly [string, Cell])[] = []) {
    this.#dialect = dialect;
    this.#taken = new Set(names.map(([name]) => name));
    this.#names = new Map(
      names.toReversed().flatMap(([name, cell]) => (cell instanceof Var ? [[cell, name]] : [])),
    );
  }

  term(cell: Cell, effort?: Effort): Term {
    return fold<Term>(
      cell,
      (term) => this.#leaf(term),
      (term, args) => this.#function(term.functor.name, args),
      effort,
    );
  }

  /** For a message, and so cut short. */
  brief(cell: Cell): string {
    let budget = 60;
    const shortened = fold<Term>(
      cell,
      (term) => (term instanceof Struct && --budget < 0 ? build.func("...") : this.#leaf(term)),
      (term, args) => this.#function(term.functor.name, args),
    );
    return printTerm(shortened, this.#dialect);
  }

  #leaf(term: Cell): Term | undefined {
    if (typeof term === "string") return this.#function(term, []);
    if (typeof term !== "object") return { kind: "integer", value: term };
    if (term instanceof Float) return { kind: "float", value: term.value };
    if (term instanceof Text) return build.string(term.value);
    return term instanceof Var ? build.variable(this.#name(term)) : undefined;
  }

  #function(name: string, args: readonly Term[]): Term {
    if (this.#dialect !== "asp") return build.func(name, args);
    if (name === INFIMUM) return { kind: "infimum" };
    if (name === SUPREMUM) return { kind: "supremum" };
    if (!name.startsWith("-")) return build.func(name, args);
    return { kind: "operation", operator: "negate", args: [build.func(name.slice(1), args)] };
  }

  #name(variable: Var): string {
    let name = this.#names.get(variable);
    if (name !== undefined) return name;
    do {
      const round = Math.floor(this.#count / 26);
      name = `_${String.fromCharCode(65 + (this.#count++ % 26))}${round || ""}`;
    } while (this.#taken.has(name));
    this.#names.set(variable, name);
    return name;
  }
}
