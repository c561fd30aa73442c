const EMPTY: Int32Array = new Int32Array(0);

/** A growing list of 32-bit integers. `items` is replaced as it grows, so read it afresh. */
export class IntList {
  items: Int32Array = EMPTY;
  length: number = 0;

  push(item: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = item;
  }

  /** Makes room for `more` further items. */
  reserve(more: number): void {
    const needed = this.length + more;
    if (needed <= this.items.length) return;
    const larger = new Int32Array(Math.max(needed, 2 * this.items.length, 4));
    larger.set(this.items);
    this.items = larger;
  }

  copy(): IntList {
    const copy = new IntList();
    copy.items = this.items.slice(0, this.length);
    copy.length = this.length;
    return copy;
  }

  /** The items, not copied. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
