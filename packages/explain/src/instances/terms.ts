/** Terms under bindings. An atom is a term too, and a pattern is a term with `any` in it. */

import { type IntegerOperator, product, solveFor } from "@nonmono/base/internal";
import type { Run } from "@nonmono/core";
import {
  firstSlots,
  intern,
  NO_TERM,
  operate,
  type TermId,
  TermStore,
  Trees,
} from "@nonmono/fixpoint/internal";
import type { Atom, Dialect } from "@nonmono/syntax";
import { build, type Operation, ProgramError, type Term, toTerm, toValue } from "@nonmono/syntax";
import {
  ANONYMOUS,
  foldTerm,
  rewriteTerm,
  termAsAtom,
  variablesIn,
} from "@nonmono/syntax/internal";

export type Bindings = ReadonlyMap<string, TermId>;

export const NO_BINDINGS: Bindings = new Map();

const ANY = "#any";

/** The operators that can be solved for an operand, in both their spellings. */
const LINEAR: Partial<Record<Operation["operator"], IntegerOperator>> = {
  add: "add",
  subtract: "subtract",
  multiply: "multiply",
  "+": "add",
  "-": "subtract",
  "*": "multiply",
};

/** Solving goes past 2^53, because Datalog's values do. */
const UNBOUNDED: Partial<Record<IntegerOperator, Operation["operator"]>> = {
  add: "+",
  subtract: "-",
  multiply: "*",
  quotient: "//",
};

export function restricted(bindings: Bindings, names: readonly string[]): Bindings {
  const kept = new Map<string, TermId>();
  for (const name of names) {
    const value = bindings.get(name);
    if (value !== undefined) kept.set(name, value);
  }
  return kept;
}

export class Terms {
  readonly store: TermStore;
  readonly any: TermId;
  readonly #trees: Trees;
  readonly #patterns = new Set<TermId>();
  readonly #run: Run;

  constructor(run: Run, dialect: Dialect) {
    this.store = new TermStore(dialect);
    this.any = this.store.constant(ANY);
    this.#trees = new Trees(this.store);
    this.#patterns.add(this.any);
    this.#run = run;
  }

  isPattern(term: TermId): boolean {
    return this.#patterns.has(term);
  }

  tree(term: TermId): Term {
    const tree = this.#trees.of(term);
    if (!this.isPattern(term)) return tree;
    return rewriteTerm(tree, (each) =>
      each.kind === "function" && each.name === ANY ? build.variable(ANONYMOUS) : each,
    );
  }

  /** The atom or pattern that a term spells. */
  atom(term: TermId): Atom {
    return termAsAtom(this.tree(term)) ?? build.atom(ANY);
  }

  /** Adds the terms and all their parts to a set. */
  subtermsOf(roots: readonly TermId[], found: Set<TermId> = new Set()): Set<TermId> {
    const pending = [...roots];
    for (let term = pending.pop(); term !== undefined; term = pending.pop()) {
      if (term === NO_TERM || found.has(term)) continue;
      found.add(term);
      for (const part of this.store.partsOf(term)) pending.push(part);
      this.#run.meter.charge(1);
    }
    return found;
  }

  /** The value of a term that has exactly one. A variable with no binding becomes `any`. */
  instance(root: Term, bindings: Bindings): TermId {
    return foldTerm<TermId>(root, (term, args) => this.#node(term, args, bindings));
  }

  /** An interval has many values, and `1/0` has none. */
  valuesOf(root: Term, bindings: Bindings): TermId[] {
    return foldTerm<TermId[]>(root, (term, lists) =>
      product(lists).flatMap((args) => {
        if (term.kind === "interval") return this.#members(args);
        if (term.kind === "call") return this.#call(term.name, args);
        const value = this.#node(term, args, bindings);
        return value === NO_TERM ? [] : value;
      }),
    );
  }

  /** The same term with other parts. */
  withParts(term: TermId, parts: readonly TermId[]): TermId {
    const { store } = this;
    const rebuilt =
      store.kindOf(term) === "negated"
        ? store.negation(parts[0])
        : store.compound(store.functorOf(term), Int32Array.from(parts), firstSlots(parts.length));
    if (parts.some((part) => this.isPattern(part))) this.#patterns.add(rebuilt);
    return rebuilt;
  }

  /**
   * Binds the variables whose values follow from the term's having this value, and fails where it
   * cannot have it. Arithmetic that cannot be solved is passed over, for the caller to test later.
   */
  match(root: Term, whole: TermId, given: Bindings): Bindings | undefined {
    const { store } = this;
    const bindings = new Map(given);
    const pending: [Term, TermId][] = [[root, whole]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [term, value] = next;
      if (value === this.any || term.kind === "interval" || term.kind === "call") continue;
      if (term.kind === "variable") {
        if (term.name === ANONYMOUS || this.isPattern(value)) continue;
        if ((bindings.get(term.name) ?? value) !== value) return undefined;
        bindings.set(term.name, value);
      } else if (term.kind === "operation") {
        const operand = this.#solve(term, value, bindings);
        if (operand?.[1] === NO_TERM) return undefined;
        if (operand) pending.push(operand);
      } else if (term.kind === "function" && term.args.length > 0) {
        if (!store.hasFunctor(value, store.functor(term.name, term.args.length))) return undefined;
        for (const [at, arg] of term.args.entries())
          pending.push([arg, store.argumentOf(value, at)]);
      } else if (intern(store, term) !== value) {
        return undefined;
      }
    }
    return bindings;
  }

  /** Whether a ground term is an instance of a pattern. */
  covers(pattern: TermId, term: TermId): boolean {
    const { store } = this;
    const pending = [[pattern, term]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [general, special] = next;
      if (general === special || general === this.any) continue;
      if (!this.isPattern(general)) return false;
      const isAlike =
        store.kindOf(general) === "negated"
          ? store.kindOf(special) === "negated"
          : store.hasFunctor(special, store.functorOf(general));
      if (!isAlike) return false;
      const parts = store.partsOf(special);
      for (const [at, part] of store.partsOf(general).entries()) pending.push([part, parts[at]]);
    }
    return true;
  }

  #node(term: Term, args: readonly TermId[], bindings: Bindings): TermId {
    const { store } = this;
    if (term.kind === "variable") return bindings.get(term.name) ?? this.any;
    if (args.length === 0) return intern(store, term);

    const value =
      term.kind === "function"
        ? store.compound(
            store.functor(term.name, args.length),
            Int32Array.from(args),
            firstSlots(args.length),
          )
        : term.kind === "operation"
          ? this.#operate(term.operator, args[0], args[1])
          : NO_TERM;
    if (value !== NO_TERM && args.some((arg) => this.isPattern(arg))) this.#patterns.add(value);
    return value;
  }

  /** Values are tried here that the engine never met, so an overflow is no fault of the program. */
  #operate(operator: Operation["operator"], left: TermId, right: TermId = 0): TermId {
    try {
      return operate(this.store, { operator }, left, right);
    } catch (error) {
      if (error instanceof ProgramError) return NO_TERM;
      throw error;
    }
  }

  /** The one open operand, and the value that it must have. */
  #solve(
    { operator, args }: Operation,
    value: TermId,
    bindings: Bindings,
  ): [Term, TermId] | undefined {
    if (operator === "negate") return [args[0], this.#operate(operator, value)];
    const isOpen = args.map((arg) => variablesIn([arg]).some(({ name }) => !bindings.has(name)));
    if (args.length !== 2 || isOpen[0] === isOpen[1]) return undefined;

    const [open, closed] = isOpen[0] ? args : args.toReversed();
    const [known, ...others] = this.valuesOf(closed, bindings);
    if (known === undefined || others.length > 0) return undefined;
    if ([known, value].some((each) => this.store.kindOf(each) !== "integer")) return undefined;

    const linear = LINEAR[operator];
    if (!linear || (linear === "multiply" && known === this.store.integer(0))) return undefined;
    const solved = solveFor(isOpen[0] ? "left" : "right", linear, known, value, (step, x, y) => {
      const result = this.#operate(UNBOUNDED[step] ?? step, x, y);
      return result === NO_TERM ? undefined : result;
    });
    return [open, solved ?? NO_TERM];
  }

  #members(ends: readonly TermId[]): TermId[] {
    const { store } = this;
    if (ends.some((end) => store.kindOf(end) !== "integer")) return [];
    const [low, high] = ends.map((end) => Number(store.numberOf(end)));
    const members: TermId[] = [];
    for (let value = low; value <= high; value++) {
      members.push(store.integer(value));
      this.#run.meter.tick();
    }
    return members;
  }

  #call(name: string, args: readonly TermId[]): TermId[] {
    const values = args.map((arg) => toValue(this.tree(arg)));
    try {
      const returned = this.#run.options.functions?.[name](...values) ?? new Set<never>();
      const results = isSet(returned) ? [...returned] : [returned];
      return results.map((result) => intern(this.store, toTerm(result)));
    } catch {
      // As with an overflow: had the engine met these arguments, there would be no model to explain.
      return [];
    }
  }
}

function isSet<Item>(value: Item | ReadonlySet<Item>): value is ReadonlySet<Item> {
  return value instanceof Set;
}
