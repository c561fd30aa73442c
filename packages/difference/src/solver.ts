/**
 * Keeps the constraints that are true solvable. A cycle that gains is a conflict, and its edges are
 * the reason. An open edge is made false where it would close such a cycle through the origin:
 *
 *     a >= 4.  b <= 6.      The open constraint b >= a + 3 cannot hold.
 */
import type { PropagatorControl, TheorySolver, TheoryVariable, Values } from "@nonmono/core";
import { ORIGIN, type Variables } from "./constraints.js";
import type { Edge, Graph } from "./graph.js";
import { LongestPaths } from "./paths.js";

export class DifferenceSolver implements TheorySolver {
  readonly #graph: Graph;
  readonly #variables: Variables;
  /** The least solution without negative numbers, if the origin were free to move. */
  readonly #solution: LongestPaths;
  /** The least value of each variable, and the negative of its greatest. */
  readonly #fromOrigin: LongestPaths;
  readonly #toOrigin: LongestPaths;
  readonly #all: readonly LongestPaths[];

  constructor(graph: Graph, variables: Variables) {
    this.#graph = graph;
    this.#variables = variables;
    this.#solution = new LongestPaths(graph.size, "forward");
    this.#fromOrigin = new LongestPaths(graph.size, "forward", ORIGIN);
    this.#toOrigin = new LongestPaths(graph.size, "backward", ORIGIN);
    this.#all = [this.#solution, this.#fromOrigin, this.#toOrigin];
  }

  propagate(changes: readonly number[], control: PropagatorControl): void {
    for (const paths of this.#all) paths.openLevel();
    const edges = inFlowOrder(
      changes.flatMap((literal) => this.#graph.byLiteral.get(literal) ?? []),
    );
    for (const edge of edges) {
      const cycle = activate(this.#solution, edge, control);
      if (!cycle) continue;
      control.imply(
        -cycle[0].literal,
        cycle.slice(1).map(({ literal }) => literal),
      );
      return;
    }
    for (const edge of edges) activate(this.#fromOrigin, edge, control);
    for (const edge of edges.reverse()) activate(this.#toOrigin, edge, control);

    const { leaving, entering } = this.#graph;
    for (const variable of this.#fromOrigin.raised()) this.#refute(leaving[variable], control);
    for (const variable of this.#toOrigin.raised()) this.#refute(entering[variable], control);
  }

  undo(): void {
    for (const paths of this.#all) paths.closeLevel();
  }

  values(_control: PropagatorControl, minimised?: string): Values {
    const solution = this.#solution;
    const lowest = minimised === undefined ? undefined : this.#variables.find(minimised);
    solution.openLevel();
    if (lowest !== undefined && this.#fromOrigin.labels[lowest] > -Infinity) {
      solution.activate({
        from: lowest,
        to: ORIGIN,
        gain: -this.#fromOrigin.labels[lowest],
        literal: 1,
      });
    }
    // Where the origin has had to move, all move back with it, and some become negative.
    const { labels } = solution;
    const values = this.#variables.names.map((name, variable) => [
      name,
      labels[variable] - labels[ORIGIN],
    ]);
    solution.closeLevel();
    return Object.fromEntries(values.slice(1));
  }

  variable(name: string): TheoryVariable | undefined {
    const variable = this.#variables.find(name);
    if (variable === undefined) return undefined;
    return {
      least: () => this.#fromOrigin.labels[variable],
      limit: (bound, literal) => this.#graph.add(variable, ORIGIN, bound, literal),
    };
  }

  #refute(edges: readonly Edge[], control: PropagatorControl): void {
    const [least, negatedGreatest] = [this.#fromOrigin.labels, this.#toOrigin.labels];
    control.spend(edges.length >> 2);
    for (const { from, to, gain, literal } of edges) {
      if (least[from] + gain + negatedGreatest[to] <= 0 || control.isFalse(literal)) continue;
      const path = [...this.#fromOrigin.pathTo(from, ORIGIN), ...this.#toOrigin.pathTo(to, ORIGIN)];
      control.imply(
        -literal,
        path.map((edge) => edge.literal),
      );
    }
  }
}

function activate(paths: LongestPaths, edge: Edge, control: PropagatorControl): Edge[] | undefined {
  const cycle = paths.activate(edge);
  control.spend(1 + (paths.work >> 2));
  paths.work = 0;
  return cycle;
}

/** Fewer edges than this are not worth sorting. */
const MANY = 200;

/** A chain costs quadratic time from its far end, so edges come after those that lead to them. */
function inFlowOrder(edges: Edge[]): Edge[] {
  if (edges.length < MANY) return edges;
  const entering = new Map<number, Edge[]>();
  for (const edge of edges) {
    const siblings = entering.get(edge.to) ?? [];
    if (edge.to !== ORIGIN) siblings.push(edge);
    entering.set(edge.to, siblings);
  }
  const ordered = new Set<Edge>();
  const pending = edges.toReversed();
  for (let edge = pending.at(-1); edge; edge = pending.at(-1)) {
    const earlier = entering.get(edge.from);
    entering.delete(edge.from);
    if (earlier) for (const each of earlier) pending.push(each);
    else {
      ordered.add(edge);
      pending.pop();
    }
  }
  return [...ordered];
}
