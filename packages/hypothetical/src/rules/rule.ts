/**
 * Rules as the engine sees them. Every compound goal has become an auxiliary predicate, so a body
 * is a flat list of tests and calls, and every `_` has a name of its own.
 */
import type * as tree from "@nonmono/syntax";
import type { Literal, Place, Summary, Term, Variable } from "@nonmono/syntax";
import type { PredicateSymbol } from "./symbols.js";

export interface Rule {
  readonly head: PredicateSymbol;
  readonly args: readonly Term[];
  readonly body: readonly Subgoal[];
  /** The head of the user's rule that it is or comes from. That predicate is read unrestricted. */
  readonly owner: PredicateSymbol | undefined;
  /** Whether it gives each tuple once, even where duplicates count. */
  readonly isDistinct?: boolean;
  readonly place?: Place;
}

export type Subgoal = Test | Call;
export type Call = Read | Absence | Supposition | Summation;

/** A comparison, `true` or `false`, perhaps under `not`. */
export interface Test {
  readonly kind: "test";
  readonly literal: Literal;
}

interface Calling {
  readonly predicate: PredicateSymbol;
  readonly args: readonly Term[];
  readonly place?: Place;
}

export interface Read extends Calling {
  readonly kind: "read";
  /** Whether tuples are taken from it afterwards, so that it must lie in a lower stratum. */
  readonly isRestricted?: boolean;
}

/** No tuple matches. An argument that is no input is a variable that occurs nowhere else. */
export interface Absence extends Calling {
  readonly kind: "absence";
  readonly inputs: Adornment;
}

/** `layer => layer => goal`. The arguments are the predicate's, then the other global variables. */
export interface Supposition extends Calling {
  readonly kind: "supposition";
  readonly args: readonly Variable[];
  readonly layers: readonly (readonly Premise[])[];
  /** The variables that its exceptions share with the rule. */
  readonly globals: readonly string[];
}

/**
 * The predicate has a tuple for each answer of the goal: its parameters, its keys, a column for
 * each summary, and what tells it from other answers. The arguments are the parameters, the keys
 * and the results.
 */
export interface Summation extends Calling {
  readonly kind: "summation";
  readonly parameters: number;
  readonly keys: number;
  readonly functions: readonly Summary["function"][];
}

export type Premise = Assumption | Exclusion;

/** An assumed fact or rule. Two that read the same are one object, unless they assume rules too. */
export interface Assumption {
  readonly kind: "assumption";
  readonly number: number;
  readonly predicate: PredicateSymbol;
  /** One for each branch of its body. */
  readonly rules: readonly Rule[];
  readonly written: tree.Rule;
}

export interface Exclusion {
  readonly kind: "exclusion";
  readonly predicate: PredicateSymbol;
  readonly globals: readonly string[];
  readonly written: tree.Exception;
}

/** For each argument `b` where a call gives its value, and `f` where it is free. */
export type Adornment = string;

export function allFree(arity: number): Adornment {
  return "f".repeat(arity);
}

export function boundOf<Item>(items: readonly Item[], adornment: Adornment): Item[] {
  return items.filter((_, column) => adornment[column] === "b");
}

export function callsOf(rules: readonly Rule[]): Call[] {
  return rules.flatMap(({ body }) => body).filter((subgoal) => subgoal.kind !== "test");
}

export function assumptionsOf(call: Call): Assumption[] {
  if (call.kind !== "supposition") return [];
  return call.layers.flat().filter((premise) => premise.kind === "assumption");
}
