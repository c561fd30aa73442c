import { NIL } from "@nonmono/syntax/internal";
import type { Doubt } from "../negation/doubt.js";
import type { Cell } from "../terms/cells.js";
import type { Continuation } from "./continuation.js";

/** How a table merges two values of an argument. With `index` it keeps both. */
export type Mode =
  | { readonly kind: "index" | "min" | "max" | "first" | "last" | "sum" }
  | { readonly kind: "lattice" | "po"; readonly name: string };

/** The literals that a derivation has put off, the latest first. */
export interface Delay {
  /** An answer that was used while it was conditional, or a table that was negated. */
  readonly literal: Conditional | Table;
  readonly previous: Delay | undefined;
  readonly count: number;
}

/** An answer whose every derivation has put something off. */
export class Conditional {
  bodies: Delay[] = [];
  truth: "true" | "false" | "undefined" = "undefined";

  constructor(
    readonly table: Table,
    readonly position: number,
  ) {}
}

/** A call that waits for the answers of a table. */
export interface Consumer {
  readonly table: Table;
  readonly continuation: Continuation;
  /** What each answer is unified with. */
  readonly template: Cell;
  /** The position of the first answer that it has not had. */
  next: number;
  isScheduled: boolean;
}

/** The answers to one call and all its variants. */
export class Table {
  status: "incomplete" | "complete" | "abandoned" = "incomplete";
  /** Values for the call's template. One that is withdrawn leaves a gap. */
  answers: (Cell | undefined)[] = [];
  /** By position. */
  conditionals: Map<number, Conditional> | undefined = undefined;
  /** The positions of the answers by their variants, until the table is complete. */
  #positions: Map<number, number> | undefined = undefined;
  /** That of the first answer. Most tables have no other, and are spared the map. */
  #firstVariant: number | undefined = undefined;
  consumers: Consumer[] | undefined = undefined;
  hasTrueAnswer: boolean = false;
  /** Set where a branch floundered or was cut off, so that answers may be missing. */
  doubt: Doubt | undefined = undefined;

  constructor(
    /** The number of the call, among the variants. */
    readonly variant: number,
    /** The call, with variables that nothing binds. */
    public goal: Cell,
    /** The variables of that call, in the form of an answer. */
    public template: Cell,
    /** Its place among the incomplete tables. */
    readonly depth: number,
    readonly isGround: boolean,
  ) {}

  positionOf(variant: number): number | undefined {
    if (this.#positions) return this.#positions.get(variant);
    return variant === this.#firstVariant ? 0 : undefined;
  }

  /** Returns its position. */
  add(variant: number, answer: Cell): number {
    if (this.#firstVariant === undefined) {
      this.#firstVariant = variant;
      this.answers = [answer];
      return 0;
    }
    this.#positions ??= new Map([[this.#firstVariant, 0]]);
    this.#positions.set(variant, this.answers.length);
    return this.answers.push(answer) - 1;
  }

  complete(doubt: Doubt | undefined): void {
    this.status = "complete";
    this.doubt = doubt;
    this.#positions = this.consumers = undefined;
    // Only a residual program would name the call.
    if (!this.conditionals) this.goal = this.template = NIL;
  }

  /** A ground call that is true needs no further work. */
  get isSettled(): boolean {
    return this.status === "complete" || (this.isGround && this.hasTrueAnswer);
  }
}
