import { type Functor, intern, type TermId, type TermStore } from "@nonmono/fixpoint/internal";
import type { Atom, Term } from "@nonmono/syntax";
import { ANONYMOUS, programError, variablesIn } from "@nonmono/syntax/internal";

export type Binding = ReadonlyMap<string, TermId>;

/** What one subterm must be: anything, a value, a compound term, or the value of a variable. */
type Part =
  | { readonly kind: "value"; readonly value: TermId }
  | { readonly kind: "functor"; readonly functor: Functor }
  | { readonly kind: "variable"; readonly register: number; readonly isFirst: boolean };

/** An exception with values for its global variables: a pattern of the tuples that it blocks. */
export class Exception {
  /** The same for exceptions that differ only in the names of their variables. */
  readonly key: string;
  readonly #store: TermStore;
  readonly #arity: number;
  /** In the order of the text. */
  readonly #parts: Part[] = [];
  readonly #names: string[] = [];
  readonly #registers: TermId[] = [];
  readonly #pending: TermId[] = [];

  constructor({ args }: Atom, binding: Binding, store: TermStore) {
    this.#store = store;
    this.#arity = args.length;
    const pending = args.toReversed();
    for (let term = pending.pop(); term; term = pending.pop()) {
      const part = this.#partOf(term, binding);
      this.#parts.push(part);
      if (part.kind === "functor" && term.kind === "function")
        pending.push(...term.args.toReversed());
    }
    this.key = this.#parts.map(keyOf).join(" ");
  }

  /** The tuple is given by where each column lies in an array. */
  matches(cells: Int32Array, start: number, slots: readonly number[]): boolean {
    const store = this.#store;
    const pending = this.#pending;
    let count = 0;
    for (let column = this.#arity - 1; column >= 0; column--) {
      pending[count++] = cells[start + slots[column]];
    }
    for (const part of this.#parts) {
      const term = pending[--count];
      if (part.kind === "value") {
        if (term !== part.value) return false;
      } else if (part.kind === "variable") {
        if (part.isFirst) this.#registers[part.register] = term;
        else if (this.#registers[part.register] !== term) return false;
      } else {
        if (!store.hasFunctor(term, part.functor)) return false;
        for (let at = part.functor.arity - 1; at >= 0; at--)
          pending[count++] = store.argumentOf(term, at);
      }
    }
    return true;
  }

  /** What a variable stood for in the latest match. */
  valueFor(name: string): TermId {
    return this.#registers[this.#names.indexOf(name)];
  }

  #partOf(term: Term, binding: Binding): Part {
    if (term.kind === "variable") {
      const value = binding.get(term.name);
      if (value !== undefined) return { kind: "value", value };
      const register = term.name === ANONYMOUS ? -1 : this.#names.indexOf(term.name);
      if (register >= 0) return { kind: "variable", register, isFirst: false };
      return { kind: "variable", register: this.#names.push(term.name) - 1, isFirst: true };
    }
    if (term.kind === "function" && term.args.length > 0) {
      return { kind: "functor", functor: this.#store.functor(term.name, term.args.length) };
    }
    if (variablesIn([term]).length === 0)
      return { kind: "value", value: intern(this.#store, term) };
    const hint = "calculate the value before the implication, as in 'Y = X+1, (without p(Y) => …)'";
    throw programError(
      "unsupported",
      "an exception cannot calculate with a variable",
      term.place,
      hint,
    );
  }
}

function keyOf(part: Part): string {
  if (part.kind === "value") return `${part.value}`;
  return part.kind === "functor" ? `f${part.functor.number}` : `v${part.register}`;
}
