/** A host ends the whole process when its heap is full, so long work looks at the heap first. */

import { collectGarbage, heapOfHost } from "./host.js";

/** V8's limit includes this much for young objects, where nothing can stay. */
const NURSERY = 48 * 2 ** 20;
const FULL = 0.7;
/** Work that has added less than this is not stopped for what others keep on the heap. */
const GROWTH = 0.16;
/** Small objects that are made between two looks. */
const INTERVAL = 16_384;

export class HeapWatch {
  readonly #mostBytes: number;
  #leastUsed = Infinity;
  #untilLook = INTERVAL;

  constructor(mostBytes: number = Infinity) {
    this.#mostBytes = mostBytes;
  }

  isFull(): boolean {
    const heap = heapOfHost();
    if (!heap) return false;
    const capacity = heap.limit - NURSERY;
    const room = Math.min(capacity, this.#mostBytes / FULL);
    this.#leastUsed = Math.min(this.#leastUsed, heap.used);
    // Work that starts on a heap which is nearly full has less than `GROWTH` left.
    const growth = Math.min(GROWTH * room, (capacity - this.#leastUsed) / 2);
    if (heap.used <= FULL * room || heap.used - this.#leastUsed <= growth) return false;

    // Garbage counts as used, and a run that ended for lack of memory leaves a heap full of it.
    collectGarbage(heap.limit);
    const live = heapOfHost()?.used ?? heap.used;
    if (live > FULL * room) return true;
    this.#leastUsed = live;
    return false;
  }

  /** For work without a budget: counts a small object, and throws where the heap is full. */
  count(): void {
    if (--this.#untilLook > 0) return;
    this.#untilLook = INTERVAL;
    if (this.isFull()) throw new RangeError("allocation failed: the heap is nearly full");
  }
}

/** Also knows how hosts say that an array, a string or a map cannot grow. */
export function isAllocationFailure(error: unknown): error is RangeError {
  const words = /allocation failed|array length|string length|maximum size/i;
  return error instanceof RangeError && words.test(error.message);
}
