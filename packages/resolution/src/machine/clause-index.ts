import { type Cell, deref, type Functor, Struct } from "../terms/cells.js";

/** A term's principal functor. A term with no key may match any. */
export type Key = Functor | string | number | bigint | undefined;

export function keyOf(cell: Cell | undefined): Key {
  const term = cell === undefined ? undefined : deref(cell);
  if (term instanceof Struct) return term.functor;
  return typeof term === "object" ? undefined : term;
}

/** A stack of clauses, numbered from 0, by the key of one argument. */
export class ClauseIndex {
  readonly #keys: Key[] = [];
  readonly #positions = new Map<Key, number[]>();
  readonly #unkeyed: number[] = [];

  /** Whether it tells any two clauses apart. */
  get isSelective(): boolean {
    return this.#positions.size + Math.sign(this.#unkeyed.length) > 1;
  }

  push(key: Key): void {
    const position = this.#keys.push(key) - 1;
    const positions = key === undefined ? this.#unkeyed : this.#positions.get(key);
    if (positions) positions.push(position);
    else this.#positions.set(key, [position]);
  }

  pop(): void {
    const key = this.#keys.pop();
    const positions = key === undefined ? this.#unkeyed : this.#positions.get(key);
    positions?.pop();
    if (key !== undefined && positions?.length === 0) this.#positions.delete(key);
  }

  /** The first clause from `from` on that may match, or the number of clauses. */
  next(key: Key, from: number): number {
    const count = this.#keys.length;
    if (from >= count) return count;
    if (key === undefined || this.#keys[from] === key) return from;
    const keyed = firstFrom(this.#positions.get(key), from) ?? count;
    return Math.min(keyed, firstFrom(this.#unkeyed, from) ?? count);
  }
}

function firstFrom(positions: readonly number[] | undefined, from: number): number | undefined {
  if (!positions) return undefined;
  let low = 0;
  let high = positions.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positions[middle] < from) low = middle + 1;
    else high = middle;
  }
  return positions.at(low);
}
