import { type Diagnostic, type Place, printTerm } from "@nonmono/syntax";
import type { Grounding } from "../grounding.js";
import type { Breach } from "./modularity.js";

/** Keeps track of where atoms are defined, so that a refusal can show both places. */
export class Refusals {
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

  begin(): void {
    this.#earlierAtoms = this.#grounding.writer.atoms.count;
    this.#places.length = Math.min(this.#places.length, this.#earlierAtoms + 1);
    this.#again.clear();
  }

  commit(): void {
    for (const [atom, place] of this.#again) this.#places[atom] = place;
  }

  /** An error at the step's rule, and a note at the earlier one. */
  of({ atom, onLoop }: Breach): Diagnostic[] {
    return onLoop === undefined ? this.#redefinition(atom) : this.#closing(atom, onLoop);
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
