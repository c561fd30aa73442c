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

/** The strongly connected components among some nodes, each after all that it reaches. */
export function componentsOf<Node>(
  nodes: readonly Node[],
  successors: (node: Node) => Iterable<Node>,
): Node[][] {
  if (nodes.length === 0) return [];
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const [sources, targets]: [number[], number[]] = [[], []];
  for (const [source, node] of nodes.entries()) {
    for (const successor of successors(node)) {
      const target = numbers.get(successor);
      if (target === undefined) continue;
      sources.push(source);
      targets.push(target);
    }
  }

  const { count, componentOf } = componentsOfEdges(nodes.length, sources, targets);
  const components = Array.from({ length: count }, (): Node[] => []);
  for (const [number, node] of nodes.entries()) components[componentOf[number]].push(node);
  return components;
}

/** The nodes that lie on a cycle, each with its component. */
export function cyclesOf<Node>(
  nodes: readonly Node[],
  successors: (node: Node) => readonly Node[],
): Map<Node, readonly Node[]> {
  const cycles = new Map<Node, readonly Node[]>();
  for (const component of componentsOf(nodes, successors)) {
    if (component.length === 1 && !successors(component[0]).includes(component[0])) continue;
    for (const node of component) cycles.set(node, component);
  }
  return cycles;
}
