import { closest } from "@nonmono/base/internal";
import type { ExternalFunction, Meter, Run } from "@nonmono/core";
import {
  type Dialect,
  type ExternalCall,
  type Interval,
  type Operation,
  type Place,
  printTerm,
} from "@nonmono/syntax";
import { isNumericFunction, programError } from "@nonmono/syntax/internal";
import type { Database } from "./storage/database.js";
import type { TermId } from "./storage/terms.js";

const MOST_NOTES = 20;

/** What all the joins of one evaluation share. */
export class Context {
  readonly database: Database;
  readonly meter: Meter;
  /** Set while values are tried that the program may never meet. */
  isMuted: boolean = false;
  readonly #run: Run;
  readonly #noted = new Set<Place | undefined>();

  constructor(run: Run, database: Database) {
    this.#run = run;
    this.meter = run.meter;
    this.database = database;
  }

  /** One note for each place: a rule that drops one instance often drops thousands. */
  note(code: string, place: Place | undefined, message: () => string): void {
    if (this.isMuted || this.#noted.has(place) || this.#noted.size === MOST_NOTES) return;
    this.#noted.add(place);
    this.#run.report({ severity: "note", code, message: message(), place });
  }

  noteUndefined(term: Operation | Interval, operands: readonly TermId[]): void {
    this.note("undefined-operation", term.place, () => {
      const [left, right] = operands.map((operand) => this.database.trees.of(operand));
      const instance: Operation | Interval =
        term.kind === "interval"
          ? { ...term, args: [left, right] }
          : { ...term, args: right ? [left, right] : [left] };
      const dialect = "operator" in term && isNumericFunction(term.operator) ? "datalog" : "asp";
      return `${printTerm(instance, dialect)} is undefined, so this instance is dropped`;
    });
  }

  print(term: TermId, dialect?: Dialect): string {
    return printTerm(this.database.trees.of(term), dialect);
  }

  externalFunction({ name, place }: ExternalCall): ExternalFunction {
    const { functions = {} } = this.#run.options;
    if (Object.hasOwn(functions, name)) return functions[name];
    const meant = closest(name, Object.keys(functions));
    const hint = meant
      ? `did you mean @${meant}?`
      : "supply it through a plug-in, or the library's option 'functions'";
    throw programError("unknown-function", `there is no function @${name}`, place, hint);
  }
}
