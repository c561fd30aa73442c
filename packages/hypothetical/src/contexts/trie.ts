/**
 * Persistent maps from positive integers, in which equal maps are one object. An index's bits are
 * its path, so a map has one shape, and a new entry shares all but that path with the map before.
 */
export type Trie<Value> = Branch<Value> | undefined;

interface Branch<Value> {
  readonly number: number;
  /** The entry for the index 1. */
  readonly value: Value | undefined;
  readonly even: Trie<Value>;
  readonly odd: Trie<Value>;
}

export class Tries<Value> {
  readonly #branches = new Map<string, Branch<Value>>();
  readonly #keyOf: (value: Value) => string;

  /** Values with the same key are equal. */
  constructor(keyOf: (value: Value) => string) {
    this.#keyOf = keyOf;
  }

  update(trie: Trie<Value>, index: number, change: (old?: Value) => Value): Trie<Value> {
    const { value, even, odd } = trie ?? {};
    if (index === 1) return this.#branch(change(value), even, odd);
    return index % 2 === 0
      ? this.#branch(value, this.update(even, index >> 1, change), odd)
      : this.#branch(value, even, this.update(odd, index >> 1, change));
  }

  map(trie: Trie<Value>, change: (old: Value) => Value): Trie<Value> {
    if (!trie) return undefined;
    const value = trie.value === undefined ? undefined : change(trie.value);
    return this.#branch(value, this.map(trie.even, change), this.map(trie.odd, change));
  }

  #branch(value: Value | undefined, even: Trie<Value>, odd: Trie<Value>): Branch<Value> {
    const key = [even?.number, odd?.number, value === undefined ? "" : this.#keyOf(value)].join();
    const branch = this.#branches.get(key) ?? { number: this.#branches.size, value, even, odd };
    this.#branches.set(key, branch);
    return branch;
  }
}

/** In no particular order. */
export function valuesOf<Value>(trie: Trie<Value>): Value[] {
  if (!trie) return [];
  const below = [...valuesOf(trie.even), ...valuesOf(trie.odd)];
  return trie.value === undefined ? below : [trie.value, ...below];
}
