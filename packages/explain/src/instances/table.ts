import { append } from "@nonmono/base/internal";
import type { Meter } from "@nonmono/core";
import type { TermId } from "@nonmono/fixpoint/internal";
import type { Terms } from "./terms.js";

type Path = readonly number[];

/** How far into a pattern an index looks. */
const INDEX_DEPTH = 5;

/** The ground atoms of one predicate, with an index for each shape of pattern that is asked for. */
export class Table {
  readonly #atoms: TermId[] = [];
  readonly #indexes = new Map<string, Map<string, TermId[]>>();
  readonly #answers = new Map<TermId, readonly TermId[]>();
  readonly #terms: Terms;
  readonly #meter: Meter;

  constructor(terms: Terms, meter: Meter) {
    this.#terms = terms;
    this.#meter = meter;
  }

  /** All atoms are added, each once, before the first search. */
  add(atom: TermId): void {
    this.#atoms.push(atom);
  }

  matching(pattern: TermId): readonly TermId[] {
    const known = this.#answers.get(pattern);
    if (known) return known;

    const paths = this.#groundPaths(pattern, []);
    const bucket = this.#indexOn(paths).get(this.#keyOf(pattern, paths)) ?? [];
    const found = bucket.filter((atom) => this.#terms.covers(pattern, atom));
    this.#meter.charge(bucket.length);
    this.#answers.set(pattern, found);
    return found;
  }

  #groundPaths(term: TermId, path: Path): Path[] {
    if (!this.#terms.isPattern(term)) return [path];
    if (path.length === INDEX_DEPTH) return [];
    return this.#terms.store
      .partsOf(term)
      .flatMap((part, at) => this.#groundPaths(part, [...path, at]));
  }

  #keyOf(atom: TermId, paths: readonly Path[]): string {
    const { store } = this.#terms;
    return paths
      .map((path) => path.reduce((term, at) => store.partsOf(term)[at] ?? 0, atom))
      .join();
  }

  #indexOn(paths: readonly Path[]): Map<string, TermId[]> {
    const shape = paths.join(";");
    const known = this.#indexes.get(shape);
    if (known) return known;

    const index = new Map<string, TermId[]>();
    for (const atom of this.#atoms) append(index, this.#keyOf(atom, paths), atom);
    this.#meter.charge(this.#atoms.length);
    this.#indexes.set(shape, index);
    return index;
  }
}
