import type { GroundTheoryAtom, Model } from "@nonmono/core";
import type { Atom, Dialect, Signature, Term } from "@nonmono/syntax";
import type { Rules } from "./rules.js";

/** The truth value of each atom, by its number. */
export type Valuation = Uint8Array;

export const FALSE = 0;
export const TRUE = 1;
export const UNDEFINED = 2;

export interface GroundRules {
  /** Atoms are 1 to `atomCount`. */
  readonly atomCount: number;
  readonly rules: Rules;
}

/**
 * What is left for a solver. Facts are no atoms here: they live in `symbols`.
 *
 * Classical negation has become constraints, and an external atom a fact, a choice or nothing. An
 * atom that heads no rule is false. Every auxiliary atom is determined by the named ones and the
 * theory atoms.
 */
export interface GroundProgram extends GroundRules {
  /** What to minimise, the highest priority first. */
  readonly objective: readonly ObjectiveLevel[];
  /** The edges whose literals hold in a model must form no cycle. */
  readonly edges: readonly GroundEdge[];
  readonly heuristics: readonly GroundHeuristic[];
  /** The atoms of the `#project` statements, if there are any such statements. */
  readonly projection: readonly number[] | undefined;
  readonly theoryAtoms?: readonly NumberedTheoryAtom[];
  readonly symbols: Symbols;
}

/** Its atom is an auxiliary one, or 0 for a directive. One in no head has a choice as its rule. */
export interface NumberedTheoryAtom extends Omit<GroundTheoryAtom, "elements" | "literal"> {
  readonly atom: number;
  readonly elements: readonly NumberedTheoryElement[];
}

export interface NumberedTheoryElement {
  readonly terms: readonly Term[];
  readonly condition: readonly number[];
}

/** The cost of a model is `offset` plus the weights, of either sign, of its true literals. */
export interface ObjectiveLevel {
  readonly priority: number;
  readonly offset: number;
  readonly literals: readonly number[];
  readonly weights: readonly number[];
}

/** Nodes count from 0. Here and in a heuristic the condition is a conjunction of literals. */
export interface GroundEdge {
  readonly from: number;
  readonly to: number;
  readonly condition: readonly number[];
}

export type HeuristicModifier = "level" | "sign" | "factor" | "init" | "true" | "false";

export interface GroundHeuristic {
  readonly atom: number;
  readonly modifier: HeuristicModifier;
  readonly weight: number;
  readonly priority: number;
  readonly condition: readonly number[];
}

/** What the numbers stand for. */
export interface Symbols {
  readonly dialect: Dialect;
  /** The user's atoms that grounding has found true. */
  facts(): Iterable<Atom>;
  /** Whether a numbered atom has turned out to be one of `facts`. It then has a rule too. */
  isFact(atom: number): boolean;
  /** The predicates whose atoms are shown, or undefined if all are. */
  shownPredicates(): Signature[] | undefined;
  /** The instances of `#show t : body`, with their atoms as in `outputs`. */
  shownTerms(): Iterable<readonly [term: Term, atom: number]>;
  /** The user's atom behind a number. An auxiliary atom has none. */
  nameOf(atom: number): Term | undefined;
  /** The number of a user's atom, or its truth value where it has no number. */
  find(atom: Atom): number | boolean;
  /** Like `nameOf(atom) === undefined`, and far cheaper. */
  isAuxiliary(atom: number): boolean;
  /** Each term that may be shown, once, with the atom that decides it, or 0 if it always is. */
  outputs(): Iterable<readonly [term: Term, atom: number]>;
  /** The atoms that decide what is shown. */
  shownAtoms(): Int32Array;
  /** Takes constant time, and keeps the valuation: the caller must not change it afterwards. */
  model(valuation: Valuation, cost?: readonly number[]): Model;
}
