/** The array may be this many times as long as there are keys. */
const SPARSEST = 8;

/**
 * A map that keeps small natural numbers in an array, for as long as they lie close together. Most
 * large relations are keyed by such numbers, and there a hash table misses the cache at each step.
 */
export class KeyMap<Key, Value> {
  #dense: (Value | undefined)[] = [];
  readonly #others = new Map<Key, Value>();
  #size = 0;

  get size(): number {
    return this.#size;
  }

  get(key: Key): Value | undefined {
    return isBelow(key, this.#dense.length) ? this.#dense[key] : this.#others.get(key);
  }

  set(key: Key, value: Value): void {
    if (this.get(key) === undefined) this.#size++;
    const { length } = this.#dense;
    const most = SPARSEST * this.#size;
    if (2 * length <= most && !isBelow(key, length) && isBelow(key, most)) this.#widen(most);
    if (isBelow(key, this.#dense.length)) this.#dense[key] = value;
    else this.#others.set(key, value);
  }

  delete(key: Key): void {
    if (this.get(key) !== undefined) this.#size--;
    if (isBelow(key, this.#dense.length)) this.#dense[key] = undefined;
    else this.#others.delete(key);
  }

  #widen(length: number): void {
    const dense = this.#dense.concat(new Array(length - this.#dense.length));
    for (const [key, value] of this.#others) {
      if (!isBelow(key, length)) continue;
      dense[key] = value;
      this.#others.delete(key);
    }
    this.#dense = dense;
  }
}

function isBelow<Key>(key: Key, length: number): key is Key & number {
  return typeof key === "number" && key >= 0 && key < length;
}
