import type { Meter } from "@nonmono/core";
import type { Frame, Relation, Slot } from "../storage/relation.js";
import { FAILED, type Status, type Step } from "./join.js";
import type { Source } from "./source.js";

/** Enough for the waits on memory to overlap, and few enough to stay in the cache. */
const BATCH = 256;

/**
 * The last step of a rule's join: it adds the head's tuple to a relation. Generated code adds them
 * in batches. No join reads a row that is derived while it runs, so none can tell.
 */
export class Insertion implements Step {
  readonly #relation: Relation;
  readonly #frame: Frame;
  readonly #slots: readonly Slot[];
  readonly #meter: Meter;

  constructor(relation: Relation, frame: Frame, slots: readonly Slot[], meter: Meter) {
    this.#relation = relation;
    this.#frame = frame;
    this.#slots = slots;
    this.#meter = meter;
  }

  first(): Status {
    const { size } = this.#relation;
    if (this.#relation.insert(this.#frame, this.#slots) === size) this.#meter.grow();
    return FAILED;
  }

  emit(source: Source): string {
    const relation = this.#relation;
    const tuples = new Int32Array(BATCH * relation.arity);
    const scratch = new Int32Array(BATCH);
    const flush = source.name((count: number): void => {
      const { size } = relation;
      relation.insertAll(tuples, count, scratch);
      this.#meter.grow(relation.size - size);
    });

    const count = source.counter();
    const stores = this.#slots.map((slot, column) => {
      return `${source.name(tuples)}[${count} * ${relation.arity} + ${column}] = ${source.slot(this.#frame, slot)};`;
    });
    source.atEnd(`${flush}(${count});`);
    return `${stores.join(" ")} if (++${count} === ${BATCH}) { ${flush}(${count}); ${count} = 0; }`;
  }
}
