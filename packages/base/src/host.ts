/** What Node and browsers tell of their heaps, without importing anything of theirs. */

interface Host {
  readonly gc?: unknown;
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

const host: Host = globalThis;

/** V8 collects at once when new buffers exceed half the heap's limit by 64 MB. This is twice that. */
const PRESSURE_MARGIN = 2 ** 27;

/** Node and Chromium tell. Elsewhere only the budget guards the memory. */
export function heapOfHost(): { used: number; limit: number } | undefined {
  const node = host.process?.getBuiltinModule?.("v8").getHeapStatistics?.();
  if (node) return { used: node.used_heap_size, limit: node.heap_size_limit };
  const browser = host.performance?.memory;
  return browser && { used: browser.usedJSHeapSize, limit: browser.jsHeapSizeLimit };
}

/**
 * Uses the host's `gc` where it has one. Otherwise a large buffer prompts the collection, and as
 * nothing touches it, it takes address space and no memory.
 */
export function collectGarbage(heapLimit: number): void {
  try {
    if (typeof host.gc === "function") host.gc();
    else new ArrayBuffer(heapLimit / 2 + PRESSURE_MARGIN);
  } catch (error) {
    // A host that refuses the buffer has tried a collection first.
    if (!(error instanceof RangeError)) throw error;
  }
}
