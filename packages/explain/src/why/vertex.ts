/** The graph of all reasons, from which a justification is chosen. */
import type { Truth } from "@nonmono/core";
import type { TermId } from "@nonmono/fixpoint/internal";
import type { Statement } from "@nonmono/syntax";
import type { Finding } from "../instances/cases.js";
import type { Clause } from "../instances/clauses.js";
import type { Body, Quantifier } from "../instances/premises.js";
import type { Bindings } from "../instances/terms.js";

export type Subject =
  | {
      readonly kind: "atom";
      /** Ground, or a pattern. */
      readonly atom: TermId;
      readonly predicate: string;
      /** The pattern leaves out the false atoms that the valuation lists. */
      readonly isRest: boolean;
    }
  | {
      readonly kind: "quantifier";
      readonly premise: Quantifier;
      readonly bindings: Bindings;
      readonly clause: Clause;
    }
  | { readonly kind: "constraint"; readonly bindings: Bindings; readonly clause: Clause };

export class Vertex {
  readonly subject: Subject;
  readonly truth: Truth;
  /** How many atoms in a row, down to this one, have terms that the model does not know. */
  readonly strangeness: number;
  isExpanded: boolean = false;
  isSettled: boolean = false;
  /** Its value was taken for granted, to get past a cycle through negation. */
  isAssumed: boolean = false;
  /** No well-founded order reaches it. */
  isForced: boolean = false;
  fact: Statement | undefined;
  value: TermId | undefined;
  /** All its grounds at first, and once it is settled those that are shown. */
  grounds: Ground[] = [];
  /**
   * What settles it: `one` ground, `all`, or as many as a tally finds enough. An undefined vertex
   * needs `none`.
   */
  need: "one" | "all" | "none" | Tally = "none";

  constructor(subject: Subject, truth: Truth, strangeness: number) {
    this.subject = subject;
    this.truth = truth;
    this.strangeness = strangeness;
  }
}

export interface Tally {
  isEnough(): boolean;
  /** Returns whether the ground adds anything. */
  add(ground: Ground): boolean;
}

/** A case of a rule or of an element. */
export interface Ground {
  readonly clause: Clause;
  /** The element's body. A rule's ground has none. */
  readonly element?: Body;
  readonly bindings: Bindings;
  readonly truth: Truth;
  /** Whether any one link will do, as where a body fails. */
  readonly isEither: boolean;
  readonly links: readonly Link[];
  /** It is shown, but the vertex does not wait for it. */
  readonly isAside?: boolean;
  /** Another disjunct holds too, so it derives nothing by itself. */
  readonly isShared?: boolean;
  /** Of the links of which any will do, the one that is shown. */
  chosen?: Link;
}

export interface Link {
  readonly finding: Finding;
  readonly target: Vertex | undefined;
  /** The target may depend on the source, so their order matters. */
  readonly isRecursive: boolean;
  /** An assumption about the target is enough. */
  readonly isNegative: boolean;
}

export function shownLinks({ isEither, chosen, links }: Ground): readonly Link[] {
  return isEither ? [chosen ?? links[0]] : links;
}
