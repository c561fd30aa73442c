/**
 * Whether a step can join the earlier ones without changing what they mean (Oikarinen and Janhunen,
 * Modular Equivalence for Normal Logic Programs): all rules for an atom, and all rules of a positive
 * loop, must come in one step. Only then does what a solver has learnt stay true.
 *
 *     #external b.  a :- b.        and then  a :- c.   redefines a,
 *                                  and then  b :- a.   closes a loop.
 */
import { componentsOfEdges } from "@nonmono/base/internal";
import type { Task } from "@nonmono/core";
import { SHOWN } from "@nonmono/fixpoint/internal";
import { type Diagnostic, type Place, printTerm } from "@nonmono/syntax";
import type { Grounding } from "../grounding.js";
import type { Mark } from "../simplify.js";

/** Where the program stood before a step. */
export interface Boundary extends Mark {
  /** Whether an earlier atom had a rule, or was released. */
  isClosed(atom: number): boolean;
}

export class Modularity {
  readonly #grounding: Grounding;
  /** By atom: the place of its first rule. */
  readonly #places: (Place | undefined)[] = [];
  /** The same within the present step, for the atoms of earlier ones. */
  readonly #again = new Map<number, Place | undefined>();
  #earlierAtoms = 0;

  constructor(grounding: Grounding) {
    const { writer } = grounding;
    this.#grounding = grounding;
    writer.onHead = (atom) => {
      if (atom <= this.#earlierAtoms) {
        this.#again.set(atom, this.#again.get(atom) ?? writer.place);
        return;
      }
      while (this.#places.length <= atom) this.#places.push(undefined);
      this.#places[atom] ??= writer.place;
    };
  }

  begin({ atoms }: Boundary): void {
    this.#earlierAtoms = atoms;
    this.#places.length = Math.min(this.#places.length, atoms + 1);
    this.#again.clear();
  }

  commit(): void {
    for (const [atom, place] of this.#again) this.#places[atom] = place;
  }

  /** An error at the step's rule and a note at the earlier one, or nothing if all is well. */
  *breach(boundary: Boundary): Task<Diagnostic[]> {
    if (this.#again.size === 0) return [];
    const defined = this.#earlierHeads(boundary);
    const redefined = defined.find((atom) => boundary.isClosed(atom));
    if (redefined !== undefined) return this.#redefinition(redefined);
    return defined.length === 0 ? [] : yield* this.#loop(defined, boundary);
  }

  /** No rule reads a shown term, so any step may add to its conditions. */
  #earlierHeads(boundary: Boundary): number[] {
    const { rules, atoms } = this.#grounding.writer;
    const heads = new Set<number>();
    for (let rule = boundary.rules; rule < rules.count; rule++) {
      for (let at = rules.headStart(rule); at < rules.bodyStart(rule); at++) {
        if (rules.cells[at] <= boundary.atoms) heads.add(rules.cells[at]);
      }
    }
    return [...heads].filter((atom) => atoms.addressOf(atom)?.[0].signature.name !== SHOWN);
  }

  #redefinition(atom: number): Diagnostic[] {
    const name = this.#nameOf(atom);
    const { externals, declarations } = this.#grounding.directives;
    const isReleased = externals.get(atom) === "release";
    return [
      {
        severity: "error",
        code: "redefinition",
        message: `${name} was ${isReleased ? "released" : "defined"} in an earlier step, and cannot get another rule`,
        place: this.#again.get(atom),
        hint: "give the atom the step as an argument, or keep it #external until all its rules come",
      },
      {
        severity: "note",
        code: "redefinition",
        message: `${name} was ${isReleased ? "declared" : "defined"} here`,
        place: this.#places[atom] ?? declarations.get(atom),
      },
    ];
  }

  /** A loop that spans steps passes through an earlier atom that this step defines. */
  *#loop(defined: readonly number[], boundary: Boundary): Task<Diagnostic[]> {
    const { rules, atoms } = this.#grounding.writer;
    const nodeOf = (rule: number): number => atoms.count + 1 + rule;
    const sources: number[] = [];
    const targets: number[] = [];
    for (let rule = 0; rule < rules.count; rule++) {
      for (let at = rules.headStart(rule); at < rules.end(rule); at++) {
        const atom = rules.cells[at];
        if (atom < 0) continue;
        const isHead = at < rules.bodyStart(rule);
        sources.push(isHead ? atom : nodeOf(rule));
        targets.push(isHead ? nodeOf(rule) : atom);
      }
      if (this.#grounding.context.meter.tick()) yield;
    }
    const { componentOf } = componentsOfEdges(nodeOf(rules.count), sources, targets);
    const entries = new Map(defined.map((atom) => [componentOf[atom], atom]));
    for (let rule = 0; rule < boundary.rules; rule++) {
      const component = componentOf[nodeOf(rule)];
      const entry = entries.get(component);
      if (entry === undefined) continue;
      const earlier = rules.head(rule).find((atom) => componentOf[atom] === component);
      if (earlier !== undefined && !atoms.isAuxiliary(earlier))
        return this.#closing(entry, earlier);
    }
    return [];
  }

  #closing(entry: number, earlier: number): Diagnostic[] {
    return [
      {
        severity: "error",
        code: "loop-across-steps",
        message: `the rules for ${this.#nameOf(entry)} close a positive loop with ${this.#nameOf(earlier)} of an earlier step`,
        place: this.#again.get(entry),
        hint: "ground all rules of the loop in one call",
      },
      {
        severity: "note",
        code: "loop-across-steps",
        message: `${this.#nameOf(earlier)} was defined here`,
        place: this.#places[earlier],
      },
    ];
  }

  #nameOf(atom: number): string {
    const { context, writer } = this.#grounding;
    const address = writer.atoms.addressOf(atom);
    return address ? printTerm(context.database.atomAt(...address)) : "an atom";
  }
}
