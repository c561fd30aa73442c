/**
 * The longest paths over the active edges, kept up as edges come and go.
 *
 * A new edge raises the label of its end, and that is passed on. The edges before it had no cycle
 * that gains, so if the rise comes back to the edge's start, the edge has closed one (Cotton and
 * Maler, Fast and Flexible Difference Constraint Propagation for DPLL(T)).
 */
import { type Edge, type Incidence, incidence } from "./graph.js";

/** What a variable had before a level changed it. */
interface Saved {
  readonly variable: number;
  readonly label: number;
  readonly last: Edge | undefined;
}

export class LongestPaths {
  /** By variable: the gain of the longest path to it, or `-Infinity` if none leads there. */
  readonly labels: Float64Array;
  /** The edges looked at, until the caller resets it. */
  work: number = 0;
  readonly #isForward: boolean;
  readonly #active: Incidence;
  /** By variable: the last edge of that path. */
  readonly #last: (Edge | undefined)[];
  readonly #isQueued: Uint8Array;

  readonly #edges: Edge[] = [];
  readonly #saved: Saved[] = [];
  /** For each level, the lengths that those two had. */
  readonly #levels: (readonly [edges: number, saved: number])[] = [];
  /** By variable: the level in which it was last saved. No two levels share a number. */
  readonly #savedIn: Float64Array;
  #level = 0;

  /** Paths start at the source, or without one anywhere. Backward ones go against the edges. */
  constructor(size: number, direction: "forward" | "backward", source?: number) {
    this.labels = new Float64Array(size).fill(source === undefined ? 0 : -Infinity);
    if (source !== undefined) this.labels[source] = 0;
    this.#isForward = direction === "forward";
    this.#active = incidence(size);
    this.#last = Array.from({ length: size }, () => undefined);
    this.#isQueued = new Uint8Array(size);
    this.#savedIn = new Float64Array(size);
  }

  openLevel(): void {
    this.#level++;
    this.#levels.push([this.#edges.length, this.#saved.length]);
  }

  /** Takes back all since the last `openLevel`. */
  closeLevel(): void {
    const [edges, saved] = this.#levels.pop() ?? [0, 0];
    for (const edge of this.#edges.splice(edges)) this.#active[this.#start(edge)].pop();
    for (const { variable, label, last } of this.#saved.splice(saved)) {
      this.labels[variable] = label;
      this.#last[variable] = last;
    }
  }

  /** The variables whose labels the present level has raised. */
  raised(): number[] {
    return this.#saved.slice(this.#levels.at(-1)?.[1]).map(({ variable }) => variable);
  }

  /** Returns the cycle that the edge closes, if that gains. The level must then be closed. */
  activate(edge: Edge): Edge[] | undefined {
    const { labels } = this;
    const start = this.#start(edge);
    const end = this.#end(edge);
    this.#active[start].push(edge);
    this.#edges.push(edge);
    if (labels[start] + edge.gain <= labels[end]) return undefined;
    if (start === end) return [edge];

    this.#raise(end, labels[start] + edge.gain, edge);
    const queue = [end];
    for (const variable of queue) {
      this.#isQueued[variable] = 0;
      this.work += 1 + this.#active[variable].length;
      for (const onward of this.#active[variable]) {
        const next = this.#end(onward);
        const label = labels[variable] + onward.gain;
        if (label <= labels[next]) continue;
        if (next === start) {
          for (const each of queue) this.#isQueued[each] = 0;
          return [onward, ...this.pathTo(variable, start)];
        }
        this.#raise(next, label, onward);
        if (!this.#isQueued[next]) queue.push(next);
        this.#isQueued[next] = 1;
      }
    }
    return undefined;
  }

  /** The edges of the longest path to a variable, from its end back to `first`. */
  pathTo(variable: number, first: number): Edge[] {
    const path: Edge[] = [];
    for (let at = variable, edge = this.#last[at]; edge && at !== first; edge = this.#last[at]) {
      path.push(edge);
      at = this.#start(edge);
    }
    return path;
  }

  #raise(variable: number, label: number, edge: Edge): void {
    if (this.#savedIn[variable] !== this.#level) {
      this.#savedIn[variable] = this.#level;
      this.#saved.push({ variable, label: this.labels[variable], last: this.#last[variable] });
    }
    this.labels[variable] = label;
    this.#last[variable] = edge;
  }

  #start(edge: Edge): number {
    return this.#isForward ? edge.from : edge.to;
  }

  #end(edge: Edge): number {
    return this.#isForward ? edge.to : edge.from;
  }
}
