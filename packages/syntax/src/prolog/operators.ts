import { programError } from "../diagnostic.js";
import type { Term } from "../tree.js";
import { isFiniteDomains, librariesIn } from "./libraries.js";
import { elementsOf, is } from "./shapes.js";

/** `left` and `right` are the highest priorities that its operands may have. */
export interface Operator {
  readonly priority: number;
  readonly left: number;
  readonly right: number;
}

export type OperatorTable = readonly (readonly [priority: number, type: string, names: string])[];

/** SWI-Prolog's, without the dot of its dicts, and with `not`, `tnot` and `=>` as goals need them. */
const STANDARD: OperatorTable = [
  [1200, "xfx", ":- --> ==>"],
  [1200, "fx", ":- ?-"],
  [1150, "fx", "dynamic discontiguous initialization meta_predicate multifile public table"],
  [1150, "fx", "module_transparent thread_initialization thread_local volatile"],
  [1105, "xfy", "|"],
  [1100, "xfy", ";"],
  [1050, "xfy", "-> *->"],
  [1020, "xfy", "=>"],
  [1000, "xfy", ","],
  [900, "fy", "\\+ not tnot"],
  [800, "xfx", ":="],
  [700, "xfx", "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >= =@= \\=@= as :< >:<"],
  [600, "xfy", ":"],
  [500, "yfx", "+ - /\\ \\/"],
  [400, "yfx", "* / // mod rem div rdiv xor << >>"],
  [200, "xfx", "**"],
  [200, "xfy", "^"],
  [200, "fy", "- + \\"],
  [1, "fx", "$"],
];

/** What `library(clpfd)` brings. */
const FINITE_DOMAINS: OperatorTable = [
  [760, "yfx", "#<==>"],
  [750, "xfy", "#==>"],
  [750, "yfx", "#<=="],
  [740, "yfx", "#\\/"],
  [730, "yfx", "#\\"],
  [720, "yfx", "#/\\"],
  [710, "fy", "#\\"],
  [700, "xfx", "#= #\\= #< #> #=< #>= in ins"],
  [450, "xfx", ".."],
  [150, "fx", "#"],
];

export function constraintNotation(): Notation {
  return new Notation([...STANDARD, ...FINITE_DOMAINS]);
}

/** What a text's directives have said so far about how to read it. */
export class Notation {
  readonly prefix: Map<string, Operator> = new Map();
  readonly infix: Map<string, Operator> = new Map();
  readonly postfix: Map<string, Operator> = new Map();
  /** The constants that mean something else without quotes. */
  readonly reserved: readonly string[];
  doubleQuotes: string = "string";

  constructor(table: OperatorTable = STANDARD, reserved: readonly string[] = []) {
    this.reserved = reserved;
    this.#defineAll(table);
  }

  #defineAll(table: OperatorTable): void {
    for (const [priority, type, names] of table) {
      for (const name of names.split(" ")) this.#define(priority, type, name);
    }
  }

  isOperator(name: string): boolean {
    return this.prefix.has(name) || this.infix.has(name) || this.postfix.has(name);
  }

  /** Takes in a directive's `op/3`, `double_quotes` and libraries, and ignores all else. */
  obey(directive: Term): void {
    const pending = [directive];
    for (let goal = pending.pop(); goal; goal = pending.pop()) {
      if (is(goal, ",", 2)) pending.push(goal.args[1], goal.args[0]);
      if (is(goal, "op", 3)) this.#declare(goal.args);
      if (librariesIn(goal).some(isFiniteDomains)) this.#defineAll(FINITE_DOMAINS);
      if (is(goal, "module", 2)) {
        for (const exported of elementsOf(goal.args[1]) ?? []) pending.push(exported);
      }
      if (is(goal, "set_prolog_flag", 2) && is(goal.args[0], "double_quotes", 0)) {
        const [, value] = goal.args;
        const mode = ["codes", "chars", "atom", "string"].find((name) => is(value, name, 0));
        if (!mode)
          throw programError("syntax", "expected codes, chars, atom or string", value.place);
        this.doubleQuotes = mode;
      }
    }
  }

  #declare([priority, type, names]: readonly Term[]): void {
    if (priority.kind !== "integer" || priority.value < 0 || priority.value > 1200) {
      throw programError("bad-operator", "a priority is an integer from 0 to 1200", priority.place);
    }
    if (type.kind !== "function" || !/^(f[xy]|[xy]f|xf[xy]|yfx)$/.test(type.name)) {
      const message = "an operator's type is xfx, xfy, yfx, fy, fx, xf or yf";
      throw programError("bad-operator", message, type.place);
    }
    for (const name of elementsOf(names) ?? [names]) {
      if (name.kind !== "function" || name.args.length > 0 || name.name === ",") {
        throw programError("bad-operator", "an operator is an atom, and not the comma", name.place);
      }
      this.#define(Number(priority.value), type.name, name.name);
    }
  }

  #define(priority: number, type: string, name: string): void {
    const table = type.length === 3 ? this.infix : type[0] === "f" ? this.prefix : this.postfix;
    const left = type.startsWith("y") ? priority : priority - 1;
    const right = type.endsWith("y") ? priority : priority - 1;
    if (priority === 0) table.delete(name);
    else table.set(name, { priority, left, right });
  }
}
