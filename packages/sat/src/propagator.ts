import type { Task } from "@nonmono/core";
import type { Literal } from "./literal.js";

/** The solver's current assignment. It changes as the search goes on. */
export interface Assignment {
  /** A literal that is neither true nor false is open. */
  isTrue(literal: Literal): boolean;
  isFalse(literal: Literal): boolean;
}

/** What a propagator sees of the search, and may do to it. */
export interface Propagation extends Assignment {
  /** The length of the trail, which lists the true literals in the order of their assignment. */
  readonly size: number;
  literalAt(position: number): Literal;
  /** Where an assigned literal, or its negation, stands on the trail. */
  positionOf(literal: Literal): number;
  /**
   * Makes a literal true. `explain` gets the tag, a 32-bit integer, if the reason is ever needed.
   * Returns false on a conflict, and the propagator must then return at once.
   */
  imply(literal: Literal, tag: number): boolean;
  /**
   * Adds a clause that the propagator's constraint entails, and that the solver may forget again.
   * Returns false on a conflict, and the propagator must then return at once.
   */
  learn(clause: ArrayLike<Literal>): boolean;
  /** Counts work against the budget. */
  spend(units: number): void;
}

/** A clause under construction. */
export interface Reason {
  push(literal: Literal): void;
}

/** A constraint that is not written out as clauses. */
export interface Propagator {
  /** Called whenever the clauses, and the propagators added before this one, imply no more. */
  propagate?(): void;
  /** Called just before the trail is cut back to the given size. */
  undo?(size: number): void;
  /**
   * Gives the rest of a clause that forced an implied literal: literals that are false, and stand
   * on the trail before the position `before`. A propagator that calls `imply` must have it.
   */
  explain?(tag: number, before: number, reason: Reason): void;
  /** Called on each total assignment. To reject it, `learn` a clause that it falsifies. */
  check?(): Task<void>;
}
