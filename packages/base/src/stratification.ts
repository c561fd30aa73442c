/**
 * The components of a graph in which some arcs are strict: the end of such an arc must be settled
 * before its start. The graph is explored only as far as it is asked about.
 */
import { componentsOf } from "./components.js";

export interface Arc<Node> {
  readonly from: Node;
  readonly to: Node;
}

interface Component<Node> {
  readonly members: readonly Node[];
  level: number;
  isRecursive: boolean;
  /** A strict arc stays inside it. */
  isUnstratified: boolean;
  /** It is unstratified, or reaches a component that is. */
  isOpen: boolean;
}

export class Stratification<Node, Edge extends Arc<Node>> {
  readonly arcsFrom: (node: Node) => readonly Edge[];
  readonly #isStrict: (arc: Edge) => boolean;
  /** The nodes explored so far, each after the components that it reaches. */
  readonly #components = new Map<Node, Component<Node>>();
  readonly #offending: Edge[] = [];

  constructor(arcsFrom: (node: Node) => readonly Edge[], isStrict: (arc: Edge) => boolean) {
    this.arcsFrom = arcsFrom;
    this.#isStrict = isStrict;
  }

  /** The nodes that it reaches and that reach it, itself included. One array serves them all. */
  componentOf(node: Node): readonly Node[] {
    return this.#component(node).members;
  }

  /** Above that of every other component that it reaches. */
  levelOf(node: Node): number {
    return this.#component(node).level;
  }

  /** The roots, and all that they reach. */
  below(roots: Iterable<Node>): Set<Node> {
    const reached = new Set(roots);
    for (const from of reached) for (const { to } of this.arcsFrom(from)) reached.add(to);
    return reached;
  }

  isRecursive(node: Node): boolean {
    return this.#component(node).isRecursive;
  }

  /** Whether it lies on a cycle with a strict arc. */
  isUnstratified(node: Node): boolean {
    return this.#component(node).isUnstratified;
  }

  /** Whether it lies on such a cycle, or reaches one. */
  isOpen(node: Node): boolean {
    return this.#component(node).isOpen;
  }

  /** The roots and all that has been explored, the lower components first. */
  bottomUp(roots: Iterable<Node>): Node[] {
    this.#explore(roots);
    return [...this.#components.keys()];
  }

  /** The strict arcs on cycles, among all that the roots reach and all explored before. */
  offendingArcs(roots: Iterable<Node>): readonly Edge[] {
    this.#explore(roots);
    return this.#offending;
  }

  #component(node: Node): Component<Node> {
    const known = this.#components.get(node);
    if (known) return known;
    this.#explore([node]);
    return this.#component(node);
  }

  #explore(roots: Iterable<Node>): void {
    const found = new Map<Node, readonly Edge[]>();
    const reach = (node: Node): void => {
      if (!this.#components.has(node) && !found.has(node)) found.set(node, this.arcsFrom(node));
    };
    for (const root of roots) reach(root);
    for (const arcs of found.values()) for (const { to } of arcs) reach(to);

    const arcsFrom = (node: Node): readonly Edge[] => found.get(node) ?? [];
    const successors = (node: Node): Node[] => arcsFrom(node).map(({ to }) => to);
    for (const members of componentsOf([...found.keys()], successors)) {
      const component = {
        members,
        level: 0,
        isRecursive: false,
        isUnstratified: false,
        isOpen: false,
      };
      for (const member of members) this.#components.set(member, component);
      for (const arc of members.flatMap(arcsFrom)) {
        const target = this.#component(arc.to);
        if (target !== component) component.level = Math.max(component.level, target.level + 1);
        component.isRecursive ||= target === component;
        component.isUnstratified ||= target === component && this.#isStrict(arc);
        component.isOpen ||= component.isUnstratified || target.isOpen;
      }
    }

    for (const arc of [...found.values()].flat()) {
      const isInside = this.#component(arc.from) === this.#component(arc.to);
      if (isInside && this.#isStrict(arc)) this.#offending.push(arc);
    }
  }
}

/** A shortest cycle that starts with the arc, which must lie on one. */
export function cycleThrough<Node, Edge extends Arc<Node>>(
  first: Edge,
  arcsFrom: (node: Node) => readonly Edge[],
): Edge[] {
  const reachedBy = new Map<Node, Edge>([[first.to, first]]);
  for (const node of reachedBy.keys()) {
    for (const arc of arcsFrom(node)) if (!reachedBy.has(arc.to)) reachedBy.set(arc.to, arc);
  }
  const cycle: Edge[] = [];
  for (let arc = reachedBy.get(first.from); arc; arc = reachedBy.get(arc.from)) {
    cycle.push(arc);
    if (arc === first) break;
  }
  return cycle.reverse();
}
