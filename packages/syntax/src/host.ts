/** What Node and browsers tell of their heaps, without importing anything of theirs. */

interface Modules {
  readonly v8: {
    getHeapStatistics?(): { used_heap_size: number; heap_size_limit: number };
    setFlagsFromString?(flags: string): void;
  };
  readonly vm: { runInNewContext(code: string): unknown };
}

interface Host {
  readonly gc?: unknown;
  readonly process?: {
    getBuiltinModule?<Name extends keyof Modules>(name: Name): Modules[Name];
  };
  readonly performance?: {
    now(): number;
    readonly memory?: { usedJSHeapSize: number; jsHeapSizeLimit: number };
  };
}

const host: Host = globalThis;
let collector: unknown;

/** Node and Chromium tell. Elsewhere only the budget guards the memory. */
export function heapOfHost(): { used: number; limit: number } | undefined {
  const node = host.process?.getBuiltinModule?.("v8").getHeapStatistics?.();
  if (node) return { used: node.used_heap_size, limit: node.heap_size_limit };
  const browser = host.performance?.memory;
  return browser && { used: browser.usedJSHeapSize, limit: browser.jsHeapSizeLimit };
}

/** Does nothing in a host that has no way to ask for it. */
export function collectGarbage(): void {
  collector ??= host.gc ?? collectorOfNode();
  if (typeof collector === "function") collector();
}

/** V8 gives `gc` to the contexts that are made while a flag is set. */
function collectorOfNode(): unknown {
  const v8 = host.process?.getBuiltinModule?.("v8");
  try {
    v8?.setFlagsFromString?.("--expose-gc");
    const found = host.process?.getBuiltinModule?.("vm").runInNewContext("globalThis.gc");
    v8?.setFlagsFromString?.("--no-expose-gc");
    return found;
  } catch {
    // Hosts that imitate Node may refuse either call.
    return undefined;
  }
}
