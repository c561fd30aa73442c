/** Explanations are plain data: `JSON.stringify` loses nothing, and no part of one nests deeply. */
import type { Truth } from "@nonmono/core";

/** Why atoms have their values, or why there is no model. */
export type Explanation = Justification | Conflict;

/** Why atoms have the values that they have in one model. */
export interface Justification extends ReasonGraph {
  readonly kind: "justification";
  readonly semantics: string;
  readonly model: ExplainedModel;
  /**
   * Where the value of the one atom asked for rests on a choice of this model: either the rules
   * allow the opposite value too, or these statements rule it out. Absent if that is hard to tell.
   */
  readonly opposite?: "possible" | Clash;
  /**
   * Where the opposite is possible and the model has a cost: that cost, and the least of any model
   * with the opposite. Absent if that is hard to tell.
   */
  readonly costs?: { readonly own: readonly number[]; readonly opposite: readonly number[] };
}

/** Which model a justification is about. */
export interface ExplainedModel {
  /** Its position among the models, from 1. Absent for a model that the caller has passed. */
  readonly number?: number;
  /** Whether there is no other model. Absent where that is not known. */
  readonly isOnly?: boolean;
  /** What it shows as true, unless it is the only one. */
  readonly shown?: readonly string[];
}

/** Why there is no model. */
export interface Conflict extends Clash {
  readonly kind: "conflict";
  readonly semantics: string;
  /** The one answer set is the set of all literals. */
  readonly contradictory: boolean;
  /** Where the rules leave no choice: why the body of a constraint holds. */
  readonly violation?: ReasonGraph;
}

/** Statements that leave no model, whichever of the program's other statements join them. */
export interface Clash {
  readonly statements: readonly ClashingStatement[];
  /** The atoms `p` that take part by meeting `-p`. */
  readonly complementary: readonly string[];
  /** What was open to removal. All else stayed, as it could not be grounded with a switch. */
  readonly among: "statements" | "rules" | "constraints";
  /** No statement can be spared. False only where a limit cut the search short. */
  readonly minimal: boolean;
}

/** A fact, rule or constraint that takes part in a clash. */
export interface ClashingStatement extends Quotation {
  readonly role: "fact" | "rule" | "constraint";
  /** Of a statement with variables, the instances that are enough for the clash. */
  readonly instances: readonly Instance[];
}

/** A statement of the user's. It has a place if it comes from a text. */
export interface Quotation {
  readonly text: string;
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** Offsets into the file's text, as in a `Place`. */
  readonly start?: number;
  readonly end?: number;
}

/** A statement with values for its variables. */
export interface Instance {
  readonly text: string;
  /** A variable that is not listed may have any value. */
  readonly bindings: Readonly<Record<string, string>>;
}

/** Each claim stands once in `claims`, and all references are positions in a list. */
export interface ReasonGraph {
  /** The claims that were asked for. */
  readonly roots: readonly number[];
  readonly claims: readonly Claim[];
  readonly rules: readonly Quotation[];
  /** For an undefined atom, a cycle through negation. Each entry needs the next, and the last the first. */
  readonly cycle?: readonly { readonly claim: number; readonly negated: boolean }[];
}

/** That something has a truth value, and why. */
export interface Claim {
  /**
   * A `pattern` such as `move(d,_)` speaks of those of its instances that are false. A `condition`
   * is a conditional literal, or a compound goal under `not`.
   */
  readonly kind: "atom" | "pattern" | "aggregate" | "condition" | "constraint";
  readonly text: string;
  readonly truth: Truth;
  readonly reason: Reason;
  /** Of an aggregate, its value. */
  readonly value?: string;
  /**
   * Of a pattern, or an aggregate with a variable to assign: how many instances it leaves out, as they
   * hold or are dealt with one by one.
   */
  readonly except?: number;
  /** True: the one instance that derives it. False: all that could. Undefined: those that are. */
  readonly steps: readonly Step[];
}

/** The kind of ground for a claim. */
export type Reason =
  // True:
  | "fact"
  | "derived"
  | "chosen"
  | "external"
  /** No rule derives it from what comes before, but no smaller set satisfies the rules. */
  | "minimal"
  // False:
  | "no-rule"
  | "blocked"
  | "not-chosen"
  | "unfounded"
  /** On a cycle through negation or a disjunction, which this model decides against it. */
  | "assumed"
  // Undefined:
  | "undecided"
  // Of what is no atom:
  | "evaluated";

/** An instance of a rule, or of an element of an aggregate or a condition. */
export interface Step extends Instance {
  readonly rule: number;
  /** That of its body. Under a false atom, a true body belongs to a choice that was not taken. */
  readonly truth: Truth;
  /** The whole body, or else a literal that fails. */
  readonly literals: readonly Evidence[];
}

/** A literal of a step, with the claim that settles it. */
export interface Evidence {
  readonly text: string;
  readonly truth: Truth;
  /** Whether it reads its claim through `not`, or as another disjunct of the head. */
  readonly negated: boolean;
  /** A comparison needs none. */
  readonly claim?: number;
}
