/**
 * How code of the caller's takes part in the search for stable models. A literal here is a number
 * other than 0, and `-literal` is its negation. The literal 1 is always true.
 */
import type { Atom, Diagnostic, Place, Term } from "@nonmono/syntax";

/** The value that a theory gives each of its variables. */
export type Values = Readonly<Record<string, number | string>>;

/** A constraint that is written as code. It keeps no state, as it may serve many solvers. */
export interface TheoryPropagator {
  readonly name: string;
  /** A `#theory` definition of its atoms, for the programs that have none of their own. */
  readonly grammar?: string;
  /** Keeps an atom of `grammar` in a body apart from the same one in a head, for the propagator to decide. */
  readonly strict?: boolean;
  /** Called once for each solver. Returns nothing where it need not follow the search. */
  attach(setup: PropagatorSetup): TheorySolver | undefined;
}

/** What a propagator may ask and do during `attach`. */
export interface PropagatorSetup {
  /** Those of all theories. */
  readonly theoryAtoms: readonly GroundTheoryAtom[];
  /** That of a fact is 1, and that of an atom that was never grounded is -1. */
  literalOf(atom: Atom | string): number;
  /** The atoms that may be true of a predicate, which is written `p`, `-p` or `p/2`. */
  atomsOf(predicate: string): { readonly atom: Atom; readonly literal: number }[];
  /** A new literal. Models that differ only in such literals are listed once. */
  addLiteral(): number;
  /** Requires one of the literals to be true. */
  addClause(literals: readonly number[]): void;
  /** Asks to hear when the literal becomes true. */
  watch(literal: number): void;
  /** Records a warning or a note. An error is thrown instead, as a `ProgramError`. */
  report(diagnostic: Diagnostic): void;
}

/**
 * `&name(args) { terms : condition; … } operator term`, ground. In its terms an operator is the name
 * of a function, also in `-1`, and so are `{}` and `[]`.
 */
export interface GroundTheoryAtom {
  /** Without the `&`. */
  readonly name: string;
  readonly args: readonly Term[];
  /** The literal of an element is that of its condition. */
  readonly elements: readonly { readonly terms: readonly Term[]; readonly literal: number }[];
  readonly guard?: { readonly operator: string; readonly term: Term };
  /** Rules define it if it stands in some head. One that stands in bodies only is free. */
  readonly occurrence: "head" | "body" | "directive";
  readonly literal: number;
  readonly place?: Place;
}

/** A propagator's state in one solver. */
export interface TheorySolver {
  /** Gets the watched literals that have become true. */
  propagate?(changes: readonly number[], control: PropagatorControl): void;
  /** Takes back one call of `propagate`, the latest first, even if that call ended in a conflict. */
  undo?(changes: readonly number[]): void;
  /** Called when all literals are assigned. To reject the model, add a clause that it falsifies. */
  check?(control: PropagatorControl): void;
  /** Called on each model, with the name of the variable that is being minimised, if any. */
  values?(control: PropagatorControl, minimised?: string): Values;
  /** One of its integer variables, for `minimiseVariable`. Undefined if it has none of that name. */
  variable?(name: string): TheoryVariable | undefined;
}

/** What it takes to minimise a variable. */
export interface TheoryVariable {
  /** Its least value in the model just found, which may be `-Infinity`. */
  least(): number;
  /** From now on it is at most the bound wherever the literal, which is new and watched, is true. */
  limit(bound: number, literal: number): void;
}

/** What a propagator may ask and do during the search. */
export interface PropagatorControl {
  /** A literal that is neither true nor false is open. */
  isTrue(literal: number): boolean;
  isFalse(literal: number): boolean;
  /**
   * Adds a clause that follows from the constraint, and that the solver may forget again. Returns
   * false on a conflict, and the propagator should then return.
   */
  addClause(literals: readonly number[]): boolean;
  /** As `addClause` for "these true premises imply the literal", but cheaper, as nothing is kept. */
  imply(literal: number, premises: readonly number[]): boolean;
  /** Counts work against the budget. */
  spend(units: number): void;
}
