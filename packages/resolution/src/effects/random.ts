/** A seeded generator: a Weyl sequence through a mixing function. */
export class Random {
  #state = 0;

  seed(value: number): void {
    this.#state = value | 0;
  }

  /** Strictly between 0 and 1. */
  float(): number {
    return (this.#word() * 2 ** 20 + (this.#word() >>> 12) + 0.5) / 2 ** 52;
  }

  below(bound: bigint): bigint {
    // Thirty-two spare bits make the remainder's bias too small to see.
    let value = BigInt(this.#word());
    for (let left = bound; left > 0n; left >>= 32n) value = (value << 32n) | BigInt(this.#word());
    return value % bound;
  }

  #word(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    const first = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  }
}
