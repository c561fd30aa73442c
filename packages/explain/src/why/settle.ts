/**
 * Chooses among the grounds, so that no reason rests on itself. This is the well-founded
 * construction, run on what the model is known to say: a vertex is settled once enough of what it
 * needs is, and failing that an unfounded set is settled at once.
 *
 *     p :- not q.     q :- not p, r.
 *
 * Here `q` is false because of `r`, although `not p` fails too. Only a stable model can get stuck
 * beyond that. Then a negated atom is assumed.
 */

import { append, componentsOf } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Ground, Link, Vertex } from "./vertex.js";

interface Watch {
  readonly source: Vertex;
  readonly ground: Ground;
  readonly link: Link;
}

/** Assumptions are made one at a time at first, and then in growing batches to bound the work. */
const SINGLE_ASSUMPTIONS = 32;

export function recursiveTargets({ grounds, need }: Vertex): Vertex[] {
  if (need === "none") return [];
  return grounds.flatMap(({ links, isAside }) =>
    links.flatMap(({ target, isRecursive }) =>
      target && isRecursive && !isAside && !target.isSettled ? target : [],
    ),
  );
}

/** The vertices are expanded, and closed under `recursiveTargets`. */
export function* settle(vertices: readonly Vertex[], meter: Meter): Task<void> {
  const settlement = new Settlement(meter);
  yield* settlement.start(vertices);

  const stuck = vertices.filter(({ isSettled }) => !isSettled);
  for (const component of componentsOf(stuck, recursiveTargets))
    yield* settlement.untangle(component);
  for (const vertex of vertices) settlement.trim(vertex);
}

class Settlement {
  readonly #meter: Meter;
  readonly #watches = new Map<Vertex, Watch[]>();
  /** For a ground, the links that it still waits for; for a vertex that needs all, the grounds. */
  readonly #waiting = new Map<Ground | Vertex, number>();
  readonly #used = new Set<Ground>();
  readonly #queue: Vertex[] = [];

  constructor(meter: Meter) {
    this.#meter = meter;
  }

  *start(vertices: readonly Vertex[]): Task<void> {
    const ready: [Vertex, Ground][] = [];
    for (const source of vertices) {
      const grounds =
        source.need === "none" ? [] : source.grounds.filter(({ isAside }) => !isAside);
      this.#waiting.set(source, grounds.length);
      for (const ground of grounds) {
        if (this.#watch(source, ground) === 0) ready.push([source, ground]);
        if (this.#meter.tick(4)) yield;
      }
    }

    for (const vertex of vertices) {
      const { need } = vertex;
      if (typeof need === "object" ? need.isEnough() : this.#waiting.get(vertex) === 0)
        this.#settle(vertex);
    }
    for (const [source, ground] of ready) this.#use(source, ground);
    yield* this.#propagate();
  }

  /** Settles a strongly connected component, once all below it is settled. */
  *untangle(component: readonly Vertex[]): Task<void> {
    let open = component;
    for (let round = 1; ; round++) {
      open = open.filter(({ isSettled }) => !isSettled);
      if (open.length === 0) return;
      if (this.#meter.tick(4 * open.length)) yield;

      const batch = 2 ** Math.max(0, round - SINGLE_ASSUMPTIONS);
      if (!this.#settleUnfounded(open) && !this.#assume(open, batch)) this.#force(open);
      yield* this.#propagate();
    }
  }

  /** Keeps the grounds that are shown. */
  trim(vertex: Vertex): void {
    if (vertex.need === "all" || vertex.need === "none") return;
    vertex.grounds = vertex.grounds.filter((ground) => ground.isAside || this.#used.has(ground));
  }

  #watch(source: Vertex, ground: Ground): number {
    const isOpen = ({ target, isRecursive }: Link): boolean =>
      isRecursive && target?.isSettled === false;
    if (ground.isEither) ground.chosen = ground.links.find((link) => !isOpen(link));

    const open = ground.chosen ? [] : ground.links.filter(isOpen);
    for (const link of open)
      if (link.target) append(this.#watches, link.target, { source, ground, link });
    const count = ground.isEither ? Math.min(1, open.length) : open.length;
    this.#waiting.set(ground, count);
    return count;
  }

  *#propagate(): Task<void> {
    // First in, first out, which makes for shallow derivations.
    for (const vertex of this.#queue) {
      const watches = this.#watches.get(vertex) ?? [];
      for (const watch of watches)
        if (!vertex.isAssumed || !watch.link.isNegative) this.#release(watch);
      if (this.#meter.tick(1 + watches.length)) yield;
    }
    this.#queue.length = 0;
  }

  #release({ source, ground, link }: Watch): void {
    if (this.#countDown(ground) !== 0) return;
    if (ground.isEither) ground.chosen = link;
    this.#use(source, ground);
  }

  #countDown(waiter: Ground | Vertex): number {
    const left = (this.#waiting.get(waiter) ?? 0) - 1;
    this.#waiting.set(waiter, left);
    return left;
  }

  #isWaiting(ground: Ground): boolean {
    return (this.#waiting.get(ground) ?? 0) > 0;
  }

  #use(source: Vertex, ground: Ground): void {
    const { need } = source;
    if (source.isSettled || ground.isShared) return;
    if (typeof need !== "object" || need.add(ground)) this.#used.add(ground);

    const isEnough =
      typeof need === "object" ? need.isEnough() : need === "one" || this.#countDown(source) === 0;
    if (isEnough) this.#settle(source);
  }

  #settle(vertex: Vertex): void {
    vertex.isSettled = true;
    this.#queue.push(vertex);
  }

  /** The greatest set of false vertices whose open grounds each need a member of the set. */
  #settleUnfounded(open: readonly Vertex[]): boolean {
    const unfounded = new Set(open.filter(({ truth }) => truth === "false"));
    const isInside = ({ target, isNegative, isRecursive }: Link): boolean =>
      isRecursive && !isNegative && target !== undefined && unfounded.has(target);
    const openGrounds = ({ grounds }: Vertex): Ground[] =>
      grounds.filter((each) => this.#isWaiting(each));

    const suspects = [...unfounded];
    for (let vertex = suspects.pop(); vertex; vertex = suspects.pop()) {
      if (!unfounded.has(vertex) || openGrounds(vertex).every(({ links }) => links.some(isInside)))
        continue;
      unfounded.delete(vertex);
      for (const { source } of this.#watches.get(vertex) ?? []) suspects.push(source);
      this.#meter.charge(vertex.grounds.length);
    }

    for (const vertex of unfounded) {
      for (const ground of openGrounds(vertex)) {
        ground.chosen = ground.links.find(isInside);
        this.#waiting.set(ground, 0);
        this.#used.add(ground);
      }
      this.#settle(vertex);
    }
    return unfounded.size > 0;
  }

  /** Lets what reads some vertices through `not` go ahead. False ones are taken before true ones. */
  #assume(open: readonly Vertex[], most: number): boolean {
    const readers = (vertex: Vertex): Watch[] =>
      (this.#watches.get(vertex) ?? []).filter(({ link }) => link.isNegative);
    const isAwaited = (vertex: Vertex): boolean =>
      !vertex.isAssumed &&
      readers(vertex).some(({ source, ground }) => !source.isSettled && this.#isWaiting(ground));

    const awaited = open.filter(isAwaited);
    const denied = awaited.filter(({ truth }) => truth === "false");
    for (const vertex of (denied.length > 0 ? denied : awaited).slice(0, most)) {
      vertex.isAssumed = true;
      for (const watch of readers(vertex)) this.#release(watch);
    }
    return awaited.length > 0;
  }

  /** On a head cycle, or under an aggregate that is not monotone, atoms may hold only together. */
  #force(open: readonly Vertex[]): void {
    const isReady = (ground: Ground): boolean => !this.#isWaiting(ground);
    const atoms = open.filter(({ truth, subject }) => truth === "true" && subject.kind === "atom");
    const vertex = atoms.find(({ grounds }) => grounds.some(isReady)) ?? atoms[0] ?? open[0];

    const { grounds, need } = vertex;
    for (const ground of need === "one" ? [grounds.find(isReady) ?? grounds[0]] : grounds)
      this.#used.add(ground);
    vertex.isForced = true;
    this.#settle(vertex);
  }
}
