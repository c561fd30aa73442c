/**
 * The text of a generated function. Only fixed words and numbers go into it: an atom, a functor or
 * any other value from the program is passed in, and named by its number.
 */
import { evaluate, weighed } from "../builtins/arithmetic.js";
import { assume } from "../machine/interpreter.js";
import { type Code, Frame } from "../machine/machine.js";
import { occurs, unify } from "../machine/unification.js";
import { type Cell, NO_CELLS, Struct, Var } from "../terms/cells.js";

export class Source {
  readonly #constants = new Map<unknown, string>();
  #temporaries = 0;

  constant(value: unknown): string {
    if (typeof value === "number") return `(${value})`;
    const name = this.#constants.get(value) ?? `k${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  temporary(): string {
    return `t${this.#temporaries++}`;
  }

  isVar(name: string): string {
    return `(typeof ${name} === "object" && ${name}.constructor === Var)`;
  }

  isStruct(name: string): string {
    return `(typeof ${name} === "object" && ${name}.constructor === Struct)`;
  }

  /** The test of the type keeps the comparison to one type, which the host makes a fast one. */
  equals(name: string, atomic: Cell): string {
    return `(typeof ${name} === "${typeof atomic}" && ${name} === ${this.constant(atomic)})`;
  }

  deref(name: string): string {
    return `while (${this.isVar(name)} && ${name}.value !== undefined) ${name} = ${name}.value;`;
  }

  /** Adds the lines that put a dereferenced value in a new variable, and returns its name. */
  dereferenced(value: string, lines: string[]): string {
    const name = this.temporary();
    lines.push(`let ${name} = ${value};`, this.deref(name));
    return name;
  }

  argument(name: string, index: number): string {
    return `${name}.${["first", "second"][index] ?? `rest[${index - 2}]`}`;
  }

  /** Runs text that returns an array of functions. The array is empty where the host forbids it. */
  link(text: string): readonly (Code | undefined)[] {
    const runtime = { Var, Struct, Frame, NO_CELLS, unify, occurs, evaluate, weighed, assume };
    const constants = [...this.#constants.values()].map((name, index) => `${name} = k[${index}]`);
    const header = `"use strict"; const ${[`{${Object.keys(runtime)}} = runtime`, ...constants]};`;
    try {
      return new Function("runtime", "k", `${header}\n${text}`)(runtime, [
        ...this.#constants.keys(),
      ]);
    } catch (error) {
      if (error instanceof EvalError) return [];
      throw error;
    }
  }
}
