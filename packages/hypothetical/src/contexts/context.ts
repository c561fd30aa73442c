/**
 * A context is what the premises so far have changed, predicate by predicate. It holds no tuple.
 *
 * Layers leave their trace in which exceptions block which clause: an exception blocks all clauses
 * that are there when it comes, and none that comes later. So different sequences of premises may
 * make the same context, and since there are only finitely many, recursion through `=>` ends.
 */
import type { Assumption, Rule } from "../rules/rule.js";
import type { PredicateSymbol } from "../rules/symbols.js";
import type { Exception } from "./exception.js";

/** A change to one predicate. */
export interface Change {
  /** The same for equal changes. */
  readonly number: number;
  /** Those that block the program's own facts and rules. */
  readonly exceptions: readonly Exception[];
  readonly assumed: readonly Assumed[];
}

export interface Assumed {
  readonly assumption: Assumption;
  readonly exceptions: readonly Exception[];
  /** More than one only where duplicates count. */
  readonly copies: number;
}

export type Context = ReadonlyMap<PredicateSymbol, Change>;

/** A premise whose global variables have values. */
export type Hypothesis =
  | Assumption
  | {
      readonly kind: "exception";
      readonly predicate: PredicateSymbol;
      readonly exception: Exception;
    };

/** Makes contexts, and makes equal ones the same object. */
export class Contexts {
  readonly root: Context;
  readonly #changes = new Map<PredicateSymbol, Map<string, Change>>();
  readonly #contexts = new Map<string, Context>();
  #changesMade = 0;

  constructor() {
    this.root = this.#intern(new Map());
  }

  /** The context with one more layer. With `copying`, a clause that is there is added once more. */
  extend(context: Context, layer: readonly Hypothesis[], copying: boolean): Context {
    const byPredicate = new Map<PredicateSymbol, Hypothesis[]>();
    for (const each of layer) {
      if (!byPredicate.get(each.predicate)?.push(each)) byPredicate.set(each.predicate, [each]);
    }
    const extended = new Map(context);
    for (const [predicate, hypotheses] of byPredicate) {
      const change = changed(context.get(predicate), hypotheses, copying);
      extended.set(predicate, this.#number(predicate, change));
    }
    return this.#intern(extended);
  }

  /** The context with just its changes to the relevant predicates. */
  project(context: Context, isRelevant: (predicate: PredicateSymbol) => boolean): Context {
    const kept = new Map([...context].filter(([predicate]) => isRelevant(predicate)));
    return kept.size === context.size ? context : this.#intern(kept);
  }

  /** The context without its exceptions and plain facts, which leave the dependencies as they are. */
  outline(context: Context): Context {
    const assumed = [...context.values()].flatMap((change) => change.assumed);
    const shaping = assumed
      .map(({ assumption }) => assumption)
      .filter((each) => !isPlainFact(each));
    return this.extend(this.root, shaping, false);
  }

  #number(predicate: PredicateSymbol, { exceptions, assumed }: Omit<Change, "number">): Change {
    const clauses = assumed.map((each) => `${keyOf(each)}*${each.copies}`).sort();
    const key = [exceptions.map((each) => `(${each.key})`), ...clauses].join(";");
    const changes = this.#changes.get(predicate) ?? new Map<string, Change>();
    const change = changes.get(key) ?? { number: this.#changesMade++, exceptions, assumed };
    this.#changes.set(predicate, changes.set(key, change));
    return change;
  }

  #intern(context: Context): Context {
    const key = Int32Array.from(context.values(), ({ number }) => number)
      .sort()
      .join();
    const known = this.#contexts.get(key) ?? context;
    this.#contexts.set(key, known);
    return known;
  }
}

/** It reads nothing, restricts nothing and makes no term. */
function isPlainFact({ predicate, written, rules }: Assumption): boolean {
  const isFlat = ({ args }: Rule): boolean =>
    args.every((term) => !("args" in term) || term.args.length === 0);
  return written.body.length === 0 && !predicate.signature.negated && rules.every(isFlat);
}

function changed(
  before: Change | undefined,
  layer: readonly Hypothesis[],
  copying: boolean,
): Omit<Change, "number"> {
  const added = layer.flatMap((each) => (each.kind === "exception" ? each.exception : []));
  const fresh = layer.filter((each) => each.kind === "assumption");
  const renewed = new Set(fresh);
  const clauses = [
    // A new copy of a clause is blocked no more than an old one, so it can stand for both.
    ...(before?.assumed ?? []).filter(({ assumption }) => copying || !renewed.has(assumption)),
    ...fresh.map((assumption) => ({ assumption, exceptions: [], copies: 1 })),
  ];

  const merged = new Map<string, Assumed>();
  for (const { assumption, exceptions, copies } of clauses) {
    const clause = { assumption, exceptions: union(exceptions, added), copies };
    const others = copying ? (merged.get(keyOf(clause))?.copies ?? 0) : 0;
    merged.set(keyOf(clause), { ...clause, copies: copies + others });
  }
  return { exceptions: union(before?.exceptions ?? [], added), assumed: [...merged.values()] };
}

function union(first: readonly Exception[], second: readonly Exception[]): readonly Exception[] {
  if (second.length === 0) return first;
  const byKey = new Map([...first, ...second].map((each) => [each.key, each]));
  return [...byKey.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
}

function keyOf({ assumption, exceptions }: Assumed): string {
  return `${assumption.number}${exceptions.map((each) => `(${each.key})`).join("")}`;
}
