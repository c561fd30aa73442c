/**
 * The text of a generated join. Only fixed words and numbers go into it: a relation, a step or any
 * other object is passed in, and named by its number.
 */
import type { Meter, Task } from "@nonmono/core";
import type { Frame, Slot } from "../storage/relation.js";

export type Loops = () => Task<void>;

/** Units of work that the loops count by themselves before they tell the meter. */
const BATCH = 2048;

export class Source {
  /** Counts a turn of a loop, and pauses where the meter says so. */
  readonly tick: string = `if (++work >= ${BATCH}) { work = 0; if (meter.tick(${BATCH})) yield; }`;
  readonly #objects = new Map<object, string>();
  readonly #locals: string[] = [];
  readonly #ending: string[] = [];
  #names = 0;

  name(object: object): string {
    const name = this.#objects.get(object) ?? `k${this.#objects.size}`;
    this.#objects.set(object, name);
    return name;
  }

  slot(frame: Frame, slot: Slot): string {
    return `${this.name(frame)}[${slot}]`;
  }

  fresh(): string {
    return `t${this.#names++}`;
  }

  /** A counter that starts at zero in each run. */
  counter(): string {
    const name = this.fresh();
    this.#locals.push(`let ${name} = 0;`);
    return name;
  }

  /** Adds a statement to the end of each run. */
  atEnd(statement: string): void {
    this.#ending.push(statement);
  }

  /** Undefined where the host forbids generated code. */
  link(loops: string, meter: Meter): Loops | undefined {
    const objects = [...this.#objects.values()].map(
      (name, index) => `const ${name} = k[${index}];`,
    );
    const run = ["let work = 0;", ...this.#locals, loops, ...this.#ending, "meter.charge(work);"];
    const text = ['"use strict";', ...objects, "return function* () {", ...run, "};"];
    try {
      return new Function("meter", "k", text.join("\n"))(meter, [...this.#objects.keys()]);
    } catch (error) {
      if (error instanceof EvalError) return undefined;
      throw error;
    }
  }
}
