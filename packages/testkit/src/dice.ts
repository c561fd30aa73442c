import fc from "fast-check";

/** Seeded random choices, for a generator that builds its value step by step. */
export class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = seed | 0;
  }

  /** Both ends are included. */
  integer(low: number, high: number): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    return low + Math.floor((scramble(this.#state) / 2 ** 32) * (high - low + 1));
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.integer(0, 9999) < 10_000 * probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)];
  }

  /** From `low` to `high` results of `make`. */
  some<Item>(low: number, high: number, make: () => Item): Item[] {
    return Array.from({ length: this.integer(low, high) }, make);
  }

  shuffle<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.map(() => left.splice(this.integer(0, left.length - 1), 1)[0]);
  }
}

/** A bijection on 32 bits that leaves no trace of how near two inputs were. */
export function scramble(bits: number): number {
  const first = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}

/** An arbitrary from a function that draws a value and one that lists smaller ones, best first. */
export function drawn<Value>(
  draw: (dice: Dice) => Value,
  smaller: (value: Value) => Iterable<Value> = () => [],
): fc.Arbitrary<Value> {
  return new Drawn(draw, smaller);
}

class Drawn<Value> extends fc.Arbitrary<Value> {
  readonly #draw: (dice: Dice) => Value;
  readonly #smaller: (value: Value) => Iterable<Value>;

  constructor(draw: (dice: Dice) => Value, smaller: (value: Value) => Iterable<Value>) {
    super();
    this.#draw = draw;
    this.#smaller = smaller;
  }

  generate(random: fc.Random): fc.Value<Value> {
    return new fc.Value(this.#draw(new Dice(random.nextInt(-(2 ** 31), 2 ** 31 - 1))), undefined);
  }

  canShrinkWithoutContext(_: unknown): _ is Value {
    return false;
  }

  shrink(value: Value): fc.Stream<fc.Value<Value>> {
    const candidates = this.#smaller(value);
    function* values(): Generator<fc.Value<Value>> {
      for (const candidate of candidates) yield new fc.Value(candidate, undefined);
    }
    return fc.stream(values());
  }
}
