/**
 * The rule form of all dialects. Every compound goal has become an auxiliary predicate, so a body
 * is a flat list of tests and calls, and every `_` has a name of its own.
 */

import type * as tree from "@nonmono/syntax";
import {
  type AggregateFunction,
  build,
  type Goal,
  type Literal,
  type Place,
  type Signature,
  type Summary,
  type Term,
  type Variable,
} from "@nonmono/syntax";
import { isGround, rewriteLiteral, termsOf } from "@nonmono/syntax/internal";

/** A predicate apart from any context. Two mentions of one predicate are one object. */
export class PredicateSymbol {
  readonly signature: Signature;
  /** Whether it stands for a goal, or for the calls of another predicate. */
  readonly isAuxiliary: boolean;
  /** The rules of an auxiliary predicate. They hold in every context. */
  readonly definition: Rule[] = [];
  /** In datalog, where `-p` restricts `p`, each of the two has the other here. */
  twin: PredicateSymbol | undefined;

  constructor(signature: Signature, isAuxiliary: boolean) {
    this.signature = signature;
    this.isAuxiliary = isAuxiliary;
  }

  get arity(): number {
    return this.signature.arity;
  }

  /** Whether nonmono made it up. No user's predicate starts with `#`. */
  get isHidden(): boolean {
    return this.signature.name.startsWith("#");
  }
}

export function auxiliary(arity: number, name: string = "#goal"): PredicateSymbol {
  return new PredicateSymbol({ name, arity, negated: false }, true);
}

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

export type Subgoal = Test | Call | Verbatim;
export type Call = Read | Absence | Supposition | Summation;

/** A comparison, `true` or `false`, perhaps under `not`. */
export interface Test {
  readonly kind: "test";
  readonly literal: Literal;
}

/** A goal that stays as it is written, for a reader of trees. */
export interface Verbatim {
  readonly kind: "verbatim";
  readonly goal: Goal;
  readonly needs: readonly Variable[];
  readonly gives: readonly Variable[];
  /** It needs all their tuples. */
  readonly reads: readonly PredicateSymbol[];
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
  /** The place of the whole negation, where `place` is that of the goal under it. */
  readonly negation?: Place;
}

/**
 * `layer => layer => goal`. The arguments are the predicate's, and then those that must have values
 * before: the other global variables, and all that its assumptions need.
 */
export interface Supposition extends Calling {
  readonly kind: "supposition";
  readonly args: readonly Variable[];
  readonly layers: readonly (readonly Premise[])[];
  /** The variables that its exceptions share with the rule. */
  readonly globals: readonly string[];
}

/**
 * The predicate has a tuple for each answer of the goal: its parameters, its keys, a column for
 * each function, and what tells it from other answers. The arguments are the parameters, the keys
 * and the results.
 */
export interface Summation extends Calling {
  readonly kind: "summation";
  readonly parameters: number;
  readonly keys: number;
  readonly functions: readonly SummaryFunction[];
}

/** One of Datalog's, whose column has the value, or one of clingo's, whose column has the tuple. */
export type SummaryFunction = Summary["function"] | { readonly overTuples: AggregateFunction };

export type Premise = Assumption | Exclusion;

/** An assumed fact or rule. Two that read the same are one object, unless they assume rules too. */
export interface Assumption {
  readonly kind: "assumption";
  readonly number: number;
  readonly predicate: PredicateSymbol;
  /** The variables that it gives no value itself, and so shares with the goals around it. */
  readonly needs: readonly string[];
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

export function allBound(arity: number): Adornment {
  return "b".repeat(arity);
}

export function boundOf<Item>(items: readonly Item[], adornment: Adornment): Item[] {
  return items.filter((_, column) => adornment[column] === "b");
}

export function isCall(subgoal: Subgoal): subgoal is Call {
  return subgoal.kind !== "test" && subgoal.kind !== "verbatim";
}

export function callsOf(rules: readonly Rule[]): Call[] {
  return rules.flatMap(({ body }) => body).filter(isCall);
}

export function termsIn(subgoal: Subgoal): readonly Term[] {
  if (subgoal.kind === "verbatim") return [...subgoal.needs, ...subgoal.gives];
  return subgoal.kind === "test" ? termsOf(subgoal.literal, rewriteLiteral) : subgoal.args;
}

/** Whether it may derive or ask for a term that the program does not have. */
export function makesTerms({ args, body }: Rule): boolean {
  return [...args, ...body.flatMap(termsIn)].some((term) => "args" in term && !isGround(term));
}

export function assumptionsOf(call: Call): Assumption[] {
  if (call.kind !== "supposition") return [];
  return call.layers.flat().filter((premise) => premise.kind === "assumption");
}

/** Whether the rule is one for this predicate or for its twin. */
export function isOwn(predicate: PredicateSymbol, { owner }: Rule): boolean {
  return owner !== undefined && (owner === predicate || owner === predicate.twin);
}

/** `V0`, `V1`, and so on. */
export function columnVariables(count: number): Variable[] {
  return Array.from({ length: count }, (_, column) => build.variable(`V${column}`));
}
