import { componentsOfEdges } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Atom, Statement } from "@nonmono/syntax";
import { definedAtoms, predicateOf, readAtoms } from "@nonmono/syntax/internal";

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly isPlain: boolean;
}

/** How predicates depend on each other. The disjuncts of a head do, as if through negation. */
export class Dependencies {
  readonly #numbers = new Map<string, number>();
  #componentOf: Int32Array = new Int32Array(0);
  readonly #tangled = new Set<number | undefined>();
  readonly #contingent = new Set<number | undefined>();

  /** Whether each depends on the other. */
  areEntwined(first: Atom, second: Atom): boolean {
    const component = this.#component(first);
    return component !== undefined && component === this.#component(second);
  }

  /** Whether it is on a cycle through negation, an aggregate or a disjunction. */
  isTangled(atom: Atom): boolean {
    return this.#tangled.has(this.#component(atom));
  }

  /** Whether it depends on such a cycle, or on a choice. */
  isContingent(atom: Atom): boolean {
    return this.#contingent.has(this.#component(atom));
  }

  *analyse(statements: readonly Statement[], meter: Meter): Task<void> {
    const edges: Edge[] = [];
    const chosen: number[] = [];
    for (const statement of statements) {
      if (statement.kind !== "rule") continue;
      const { kind } = statement.head;
      const heads = [...new Set(definedAtoms(statement).map((atom) => this.#number(atom)))];
      const reads = readAtoms(statement);
      for (const [at, from] of heads.entries()) {
        for (const { atom, negative, within } of reads) {
          edges.push({ from, to: this.#number(atom), isPlain: !negative && !within });
        }
        if (kind === "disjunction")
          edges.push({ from, to: heads[(at + 1) % heads.length], isPlain: false });
        if (kind !== "atom") chosen.push(from);
      }
      if (meter.tick(16)) yield;
    }

    const [sources, targets] = [edges.map(({ from }) => from), edges.map(({ to }) => to)];
    const { componentOf } = componentsOfEdges(this.#numbers.size, sources, targets);
    this.#componentOf = componentOf;
    for (const predicate of chosen) this.#contingent.add(componentOf[predicate]);
    for (const { from, to, isPlain } of edges.sort(
      (a, b) => componentOf[a.from] - componentOf[b.from],
    )) {
      const isTangled = !isPlain && componentOf[from] === componentOf[to];
      if (isTangled) this.#tangled.add(componentOf[from]);
      if (isTangled || this.#contingent.has(componentOf[to]))
        this.#contingent.add(componentOf[from]);
    }
  }

  #number(atom: Atom): number {
    const predicate = predicateOf(atom);
    const number = this.#numbers.get(predicate) ?? this.#numbers.size;
    this.#numbers.set(predicate, number);
    return number;
  }

  #component(atom: Atom): number | undefined {
    const number = this.#numbers.get(predicateOf(atom));
    return number === undefined ? undefined : this.#componentOf[number];
  }
}
