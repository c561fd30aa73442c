export interface Components {
  readonly count: number;
  /** A node's component has no smaller number than that of any node it reaches. */
  readonly componentOf: Int32Array;
}

/**
 * Tarjan's algorithm, with a stack of its own. Node `n` has edges to
 * `targets[starts[n] .. starts[n + 1])`.
 */
export function stronglyConnectedComponents(
  nodeCount: number,
  starts: Int32Array,
  targets: Int32Array,
): Components {
  const componentOf = new Int32Array(nodeCount).fill(-1);
  const visitOf = new Int32Array(nodeCount);
  const lowest = new Int32Array(nodeCount);
  const nextEdge = starts.slice(0, nodeCount);
  const path = new Int32Array(nodeCount);
  const unassigned = new Int32Array(nodeCount);
  let [count, visits, unassignedCount] = [0, 0, 0];

  for (let root = 0; root < nodeCount; root++) {
    if (visitOf[root] !== 0) continue;
    path[0] = root;
    for (let depth = 0; depth >= 0; ) {
      const node = path[depth];
      if (visitOf[node] === 0) {
        visitOf[node] = lowest[node] = ++visits;
        unassigned[unassignedCount++] = node;
      }
      if (nextEdge[node] < starts[node + 1]) {
        const target = targets[nextEdge[node]++];
        if (visitOf[target] === 0) path[++depth] = target;
        else if (componentOf[target] < 0) lowest[node] = Math.min(lowest[node], visitOf[target]);
        continue;
      }
      if (lowest[node] === visitOf[node]) {
        while (componentOf[node] < 0) componentOf[unassigned[--unassignedCount]] = count;
        count++;
      }
      if (--depth >= 0) lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[node]);
    }
  }
  return { count, componentOf };
}

/** The same for edges given in any order, the n-th from `sources[n]` to `targets[n]`. */
export function componentsOfEdges(
  nodeCount: number,
  sources: readonly number[],
  targets: readonly number[],
): Components {
  const starts = new Int32Array(nodeCount + 1);
  for (const source of sources) starts[source + 1]++;
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const free = starts.slice();
  const grouped = new Int32Array(targets.length);
  for (let edge = 0; edge < sources.length; edge++) grouped[free[sources[edge]]++] = targets[edge];
  return stronglyConnectedComponents(nodeCount, starts, grouped);
}
