/** A host ends the whole process when its heap is full, so long work looks at the heap first. */

interface Host {
  readonly process?: {
    getBuiltinModule?(name: "v8"): {
      getHeapStatistics?(): { used_heap_size: number; heap_size_limit: number };
    };
  };
  readonly performance?: {
    now(): number;
    readonly memory?: { usedJSHeapSize: number; jsHeapSizeLimit: number };
  };
}

/** V8's limit includes this much for young objects, where nothing can stay. */
const NURSERY = 48 * 2 ** 20;
const FULL = 0.7;
/** After this much growth from `FULL`, the collector has had its turn. */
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

  /** Garbage that earlier work has left counts as used, so the use must also have grown. */
  isFull(): boolean {
    const heap = heapOfHost();
    if (!heap) return false;
    const room = Math.min(heap.limit - NURSERY, this.#mostBytes / FULL);
    this.#leastUsed = Math.min(this.#leastUsed, heap.used);
    // Work that starts on a heap which is nearly full has less than `GROWTH` left.
    const growth = Math.min(GROWTH * room, (heap.limit - NURSERY - this.#leastUsed) / 2);
    return heap.used > FULL * room && heap.used - this.#leastUsed > growth;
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

/** Node and Chromium tell. Elsewhere only the budget guards the memory. */
function heapOfHost(): { used: number; limit: number } | undefined {
  const host: Host = globalThis;
  const node = host.process?.getBuiltinModule?.("v8").getHeapStatistics?.();
  if (node) return { used: node.used_heap_size, limit: node.heap_size_limit };
  const browser = host.performance?.memory;
  return browser && { used: browser.usedJSHeapSize, limit: browser.jsHeapSizeLimit };
}
