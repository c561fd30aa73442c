interface Entry {
  readonly item: number;
  readonly cost: number;
}

/** A binary heap of numbers by their cost. Of equally cheap ones, the least comes first. */
export class CostHeap {
  readonly #heap: Entry[] = [];

  push(item: number, cost: number): void {
    const heap = this.#heap;
    const entry = { item, cost };
    let at = heap.length;
    while (at > 0 && precedes(entry, heap[(at - 1) >> 1])) {
      heap[at] = heap[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    heap[at] = entry;
  }

  pop(): Entry | undefined {
    const heap = this.#heap;
    const first = heap[0];
    const last = heap.pop();
    if (!last || last === first) return last;

    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return first;
  }
}

function precedes(a: Entry, b: Entry): boolean {
  return a.cost === b.cost ? a.item < b.item : a.cost < b.cost;
}
