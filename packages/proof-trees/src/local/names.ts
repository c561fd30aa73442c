/** Gives local variables names that are new, and as near to the user's as may be: Y, Y1, Y2. */
export class Names {
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();
  readonly #outer: Names | undefined;

  /** What is taken here stays free in `outer`. */
  constructor(taken: Iterable<string> = [], outer?: Names) {
    this.#taken = new Set(taken);
    this.#outer = outer;
  }

  take(wanted: string): string {
    const stem = wanted.replace(/\d+$/, "");
    let name = wanted;
    let count = this.#countOf(stem);
    while (this.#has(name)) name = `${stem}${++count}`;
    this.#counts.set(stem, count);
    this.#taken.add(name);
    return name;
  }

  /** Takes all that an inner supply has taken. */
  absorb(inner: Names): void {
    for (const name of inner.#taken) this.#taken.add(name);
  }

  #countOf(stem: string): number {
    const inherited = this.#outer ? this.#outer.#counts.get(stem) : 0;
    return this.#counts.get(stem) ?? inherited ?? 0;
  }

  #has(name: string): boolean {
    for (let names: Names | undefined = this; names; names = names.#outer) {
      if (names.#taken.has(name)) return true;
    }
    return false;
  }
}
