/** Flattens the terms and literals of one clause into slots and premises. */
import type { Atom, Comparison, Literal, Term, Variable } from "@nonmono/syntax";
import { foldTerm, OPPOSITE, signatureOf } from "@nonmono/syntax/internal";
import type { Database } from "../storage/database.js";
import type { Slot } from "../storage/relation.js";
import { NO_TERM, type TermId } from "../storage/terms.js";
import { internNode } from "../storage/trees.js";
import type { Compose, Match, Pattern, Premise } from "./clause.js";

/** A subterm that is still a constant has no slot yet, as its parent may be a constant too. */
type Flat = { readonly value: TermId } | { readonly slot: Slot };

/** How far into compound arguments an index may look. */
const INDEX_DEPTH = 3;

export class Flattener {
  readonly template: TermId[] = [];
  readonly variables: Slot[] = [];
  readonly #database: Database;
  readonly #global: ReadonlySet<string>;
  /** Replaces an atom under `not` that has a `_` by one that has none. */
  readonly #project: (atom: Atom) => Atom;
  readonly #globalSlots = new Map<string, Slot>();
  #localSlots = new Map<string, Slot>();
  #globalsUsed = new Set<Slot>();
  readonly #compositions = new Map<Slot, Compose>();

  constructor(database: Database, global: ReadonlySet<string>, project: (atom: Atom) => Atom) {
    this.#database = database;
    this.#global = global;
    this.#project = project;
  }

  /** Runs `flatten` with local variables of its own, and adds the global ones it uses to `key`. */
  scoped<Result>(key: Set<Slot>, flatten: () => Result): Result {
    this.#localSlots = new Map();
    this.#globalsUsed = key;
    const result = flatten();
    this.#globalsUsed = new Set();
    return result;
  }

  /** The local variables of the present scope. */
  get locals(): Slot[] {
    return [...this.#localSlots.values()];
  }

  /** The slot for a term. The premises that define it go into `premises`. */
  term(root: Term, premises: Premise[]): Slot {
    if (root.kind === "variable") return this.#variable(root);
    return this.#slotOf(foldTerm<Flat>(root, (term, args) => this.#node(term, args, premises)));
  }

  terms(terms: readonly Term[], premises: Premise[]): Slot[] {
    return terms.map((term) => this.term(term, premises));
  }

  pattern(atom: Atom, premises: Premise[]): Pattern {
    const slots = this.terms(atom.args, premises);
    const functors = slots.map((slot) => this.#compositions.get(slot)?.functor);
    return { predicate: this.#database.predicate(signatureOf(atom)), slots, functors };
  }

  match(atom: Atom, premises: Premise[]): Match {
    const start = premises.length;
    const { predicate, slots, functors } = this.pattern(atom, premises);
    const definitions = premises.slice(start);
    const inner = slots.flatMap((slot, column) => this.#innerSlots(slot, column, []));
    const row = this.#fresh();
    const match: Match = {
      kind: "match",
      predicate,
      slots,
      functors,
      isComplete: true,
      row,
      inner,
      definitions,
    };
    premises.push(match);
    return match;
  }

  /** Adds the premises for a literal. Where it has an atom, that one comes last. */
  literal(literal: Literal, premises: Premise[], negations: number = 0): void {
    const isNegated = negations % 2 === 1;
    switch (literal.kind) {
      case "not":
        this.literal(literal.goal, premises, negations + 1);
        break;
      case "boolean":
        if (literal.value !== isNegated) break;
        premises.push({ kind: "compare", slots: [], comparators: [], isNegated: true });
        break;
      case "comparison":
        this.#comparison(literal, premises, isNegated);
        break;
      case "atom":
        if (negations === 0) this.match(literal, premises);
        else {
          const { predicate, slots, functors } = this.pattern(this.#project(literal), premises);
          premises.push({
            kind: "negation",
            predicate,
            slots,
            functors,
            isComplete: true,
            isDouble: !isNegated,
          });
        }
        break;
    }
  }

  literals(literals: readonly Literal[]): Premise[] {
    const premises: Premise[] = [];
    for (const literal of literals) this.literal(literal, premises);
    return premises;
  }

  #comparison({ left, guards }: Comparison, premises: Premise[], isNegated: boolean): void {
    const slots = this.terms([left, ...guards.map(({ term }) => term)], premises);
    const comparators = guards.map(({ comparator }) => comparator);
    if (isNegated && guards.length > 1) {
      premises.push({ kind: "compare", slots, comparators, isNegated });
      return;
    }
    for (const [link, written] of comparators.entries()) {
      const comparator = isNegated ? OPPOSITE[written] : written;
      const sides = slots.slice(link, link + 2);
      premises.push({ kind: "compare", slots: sides, comparators: [comparator], isNegated: false });
    }
  }

  #node(term: Term, flats: readonly Flat[], premises: Premise[]): Flat {
    if (term.kind === "variable") return { slot: this.#variable(term) };
    const { store } = this.#database;
    const value = internNode(
      store,
      term,
      flats.map((flat) => ("value" in flat ? flat.value : NO_TERM)),
    );
    if (value !== NO_TERM) return { value };
    const args = flats.map((flat) => this.#slotOf(flat));
    const result = this.#fresh();
    if (term.kind === "operation") premises.push({ kind: "operate", result, term, args });
    if (term.kind === "interval") premises.push({ kind: "range", result, term, args });
    if (term.kind === "call") premises.push({ kind: "call", result, term, args });
    if (term.kind === "function") {
      const functor = store.functor(term.name, args.length);
      const compose: Compose = { kind: "compose", result, functor, args };
      this.#compositions.set(result, compose);
      premises.push(compose);
    }
    return { slot: result };
  }

  #innerSlots(slot: Slot, column: number, path: Match["inner"][number]["path"]): Match["inner"] {
    const compose = this.#compositions.get(slot);
    if (!compose || path.length === INDEX_DEPTH)
      return path.length > 0 ? [{ column, path, slot }] : [];
    const { functor, args } = compose;
    return args.flatMap((arg, position) =>
      this.#innerSlots(arg, column, [...path, { functor, position }]),
    );
  }

  #variable({ name }: Variable): Slot {
    const isGlobal = this.#global.has(name);
    const slots = isGlobal ? this.#globalSlots : this.#localSlots;
    let slot = slots.get(name);
    if (slot === undefined) {
      slot = this.#fresh();
      slots.set(name, slot);
      this.variables.push(slot);
    }
    if (isGlobal) this.#globalsUsed.add(slot);
    return slot;
  }

  #slotOf(flat: Flat): Slot {
    return "slot" in flat ? flat.slot : this.template.push(flat.value) - 1;
  }

  #fresh(): Slot {
    return this.template.push(NO_TERM) - 1;
  }
}
