/**
 * A statement as joins see it. All terms are flattened into the slots of one frame, so that
 *
 *     q(X+1) :- p(f(X)).
 *
 * becomes `q(B) :- p(A), A = f(X), B = X+1`. Each premise is then a small relation between slots,
 * which the planner may run in whichever direction it can, and no step recurses into a term.
 */
import type {
  AggregateFunction,
  Comparator,
  ExternalCall,
  Interval,
  Operation,
  Place,
  Statement,
} from "@nonmono/syntax";
import type { Predicate } from "../storage/database.js";
import type { KeyPart } from "../storage/index-table.js";
import type { Slot } from "../storage/relation.js";
import type { Functor, TermId } from "../storage/terms.js";

export interface Clause {
  readonly statement: Statement;
  /** The first frame: a constant's value, and `NO_TERM` in every other slot. */
  readonly template: readonly TermId[];
  /** The slots that the user has named. */
  readonly variables: readonly Slot[];
  readonly premises: readonly Premise[];
  /** Compute the terms of the conclusion, once all premises hold. */
  readonly epilogue: readonly Premise[];
  readonly conclusion: Conclusion;
}

export type Premise = Match | Negation | Compose | Operate | Range | Call | Compare | Quantifier;

/** A premise with variables of its own. */
export type Quantifier = Aggregation | Universal;

export interface Pattern {
  readonly predicate: Predicate;
  readonly slots: readonly Slot[];
  /** For each argument that is a compound term with variables, its functor. */
  readonly functors: readonly (Functor | undefined)[];
}

interface Reading extends Pattern {
  /** Whether all clauses that can derive such an atom run before this one. The schedule sets it. */
  isComplete: boolean;
}

/** A positive atom. */
export interface Match extends Reading {
  readonly kind: "match";
  /** Receives the row that matched. */
  readonly row: Slot;
  /** The slots inside its compound arguments, on which it can be indexed as well. */
  readonly inner: readonly (KeyPart & { readonly slot: Slot })[];
  /** The premises that spell out its arguments. */
  readonly definitions: readonly Premise[];
}

/** `not atom`, or `not not atom`. */
export interface Negation extends Reading {
  readonly kind: "negation";
  readonly isDouble: boolean;
}

/** `result = functor(args)` */
export interface Compose {
  readonly kind: "compose";
  readonly result: Slot;
  readonly functor: Functor;
  readonly args: readonly Slot[];
}

interface Computation<Kind, Node> {
  readonly kind: Kind;
  readonly result: Slot;
  readonly term: Node;
  readonly args: readonly Slot[];
}

export type Operate = Computation<"operate", Operation>;
export type Range = Computation<"range", Interval>;
export type Call = Computation<"call", ExternalCall>;

/** A chain of comparisons between neighbouring slots. With no comparator it is just true. */
export interface Compare {
  readonly kind: "compare";
  readonly slots: readonly Slot[];
  readonly comparators: readonly Comparator[];
  readonly isNegated: boolean;
}

export interface Aggregation {
  readonly kind: "aggregation";
  readonly function: AggregateFunction;
  readonly negations: number;
  readonly guards: readonly { readonly comparator: Comparator; readonly slot: Slot }[];
  readonly elements: readonly Element[];
  /** The global variables of the elements. */
  readonly key: readonly Slot[];
  readonly place?: Place;
}

/** Elements give the same tuple only where they have the same functor. */
export interface Element {
  readonly functor: Functor;
  readonly tuple: readonly Slot[];
  readonly premises: readonly Premise[];
}

/** A conditional literal: for each solution of the condition, some alternative has one too. */
export interface Universal {
  readonly kind: "universal";
  readonly condition: readonly Premise[];
  readonly alternatives: readonly (readonly Premise[])[];
  readonly key: readonly Slot[];
}

export type Conclusion = RuleHead | Directive;

/** A disjunction or a choice. With no atom at all, it is that of a constraint. */
export interface RuleHead {
  readonly kind: "head";
  readonly atoms: readonly Pattern[];
  readonly isChoice: boolean;
  readonly conditionals: readonly ConditionalHead[];
}

/** One disjunct for each solution of the condition. It stands for all the atoms spelt out then. */
export interface ConditionalHead {
  readonly condition: readonly Premise[];
  readonly atoms: readonly {
    readonly pattern: Pattern;
    readonly definitions: readonly Premise[];
  }[];
  readonly key: readonly Slot[];
  /** Its own variables. Solutions of the condition that agree on them make one disjunct. */
  readonly locals: readonly Slot[];
}

export type Directive =
  | { readonly kind: "weak-constraint"; readonly functor: Functor; readonly tuple: readonly Slot[] }
  | { readonly kind: "external"; readonly atom: Pattern; readonly value: Slot }
  | { readonly kind: "project-atom"; readonly atom: Match }
  | { readonly kind: "edge"; readonly from: Slot; readonly to: Slot }
  | {
      readonly kind: "heuristic";
      readonly atom: Match;
      readonly weight: Slot;
      readonly priority: Slot;
      readonly modifier: Slot;
    };

/** The atoms that a clause can derive. */
export function headsOf({ conclusion }: Clause): readonly Pattern[] {
  if (conclusion.kind !== "head") return conclusion.kind === "external" ? [conclusion.atom] : [];
  const { atoms, conditionals } = conclusion;
  if (conditionals.length === 0) return atoms;
  return [...atoms, ...conditionals.flatMap((each) => each.atoms.map(({ pattern }) => pattern))];
}

/** The conjunctions that a quantifier joins. */
export function conjunctionsOf(quantifier: Quantifier): (readonly Premise[])[] {
  if (quantifier.kind === "aggregation") return quantifier.elements.map(({ premises }) => premises);
  return quantifier.alternatives.map((alternative) => [...quantifier.condition, ...alternative]);
}

export function isQuantifier(premise: Premise): premise is Quantifier {
  return premise.kind === "aggregation" || premise.kind === "universal";
}

/** A positive atom that the clause's own component may still derive. */
export function isRecursive(premise: Premise): premise is Match {
  return premise.kind === "match" && !premise.isComplete;
}

/** The slots that a premise needs or binds. */
export function slotsOf(premise: Premise): readonly Slot[] {
  switch (premise.kind) {
    case "match":
    case "negation":
    case "compare":
      return premise.slots;
    case "compose":
    case "operate":
    case "range":
    case "call":
      return [premise.result, ...premise.args];
    case "aggregation":
      return [...premise.key, ...premise.guards.map(({ slot }) => slot)];
    case "universal":
      return premise.key;
  }
}
