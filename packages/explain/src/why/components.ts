import { componentsOfEdges } from "@nonmono/syntax/internal";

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
