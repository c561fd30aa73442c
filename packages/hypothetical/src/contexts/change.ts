/**
 * What the premises so far have done to one predicate.
 *
 * Layers leave their trace in which exceptions block which clause: an exception blocks all clauses
 * that are there when it comes, and none that comes later. So different sequences of premises may
 * make the same change, and since there are only finitely many, recursion through `=>` ends.
 */

import type { Assumption, PredicateSymbol, Rule } from "@nonmono/rules/internal";
import type { Exception } from "./exception.js";
import { type Trie, Tries, valuesOf } from "./trie.js";

export interface Change {
  /** The same for equal changes. */
  readonly number: number;
  /** Those that block the program's own facts and rules. */
  readonly exceptions: readonly Exception[];
  /** By the number of their assumption. */
  readonly assumed: Trie<readonly Assumed[]>;
  /** The assumptions that may alter the dependencies. */
  readonly shaping: readonly Assumption[];
}

interface Assumed {
  readonly assumption: Assumption;
  readonly exceptions: readonly Exception[];
  /** More than one only where duplicates count. */
  readonly copies: number;
}

/** A premise whose global variables have values. */
export type Hypothesis =
  | Assumption
  | {
      readonly kind: "exception";
      readonly predicate: PredicateSymbol;
      readonly exception: Exception;
    };

/** Makes changes, and makes equal ones the same object. */
export class Changes {
  readonly #tries = new Tries<readonly Assumed[]>((clauses) =>
    clauses
      .map((each) => `${keyOf(each)}*${each.copies}`)
      .sort()
      .join(";"),
  );
  readonly #changes = new Map<PredicateSymbol, Map<string, Change>>();
  #changesMade = 0;

  /** With `copying`, a clause that is there is added once more. */
  extend(
    predicate: PredicateSymbol,
    before: Change | undefined,
    layer: readonly Hypothesis[],
    copying: boolean,
  ): Change {
    const fresh = layer.filter((each) => each.kind === "assumption");
    const added = layer.flatMap((each) => (each.kind === "exception" ? each.exception : []));

    let assumed = before?.assumed;
    for (const assumption of fresh) {
      const clause = { assumption, exceptions: [], copies: 1 };
      // A new copy of a clause is blocked no more than an old one, so it can stand for both.
      assumed = this.#tries.update(assumed, assumption.number, (old = []) =>
        copying ? merged([...old, clause], copying) : [clause],
      );
    }
    if (added.length > 0) {
      const block = (each: Assumed): Assumed => ({
        ...each,
        exceptions: union(each.exceptions, added),
      });
      assumed = this.#tries.map(assumed, (clauses) => merged(clauses.map(block), copying));
    }

    const exceptions = union(before?.exceptions ?? [], added);
    const shaping = new Set([...(before?.shaping ?? []), ...fresh.filter(isShaping)]);
    return this.#intern(predicate, { exceptions, assumed, shaping: [...shaping] });
  }

  #intern(predicate: PredicateSymbol, parts: Omit<Change, "number">): Change {
    const key = [parts.assumed?.number, ...parts.exceptions.map((each) => `(${each.key})`)].join();
    const changes = this.#changes.get(predicate) ?? new Map<string, Change>();
    const change = changes.get(key) ?? { number: this.#changesMade++, ...parts };
    this.#changes.set(predicate, changes.set(key, change));
    return change;
  }
}

/** In the order in which they were read. */
export function assumedIn(change: Change | undefined): Assumed[] {
  return valuesOf(change?.assumed)
    .flat()
    .sort((a, b) => a.assumption.number - b.assumption.number);
}

/** All but a plain fact, which reads nothing, restricts nothing and makes no term. */
function isShaping({ predicate, written, rules }: Assumption): boolean {
  const isFlat = ({ args }: Rule): boolean =>
    args.every((term) => !("args" in term) || term.args.length === 0);
  return written.body.length > 0 || predicate.signature.negated || !rules.every(isFlat);
}

function merged(clauses: readonly Assumed[], copying: boolean): Assumed[] {
  const byKey = new Map<string, Assumed>();
  for (const clause of clauses) {
    const others = copying ? (byKey.get(keyOf(clause))?.copies ?? 0) : 0;
    byKey.set(keyOf(clause), { ...clause, copies: clause.copies + others });
  }
  return [...byKey.values()];
}

function union(first: readonly Exception[], second: readonly Exception[]): readonly Exception[] {
  if (second.length === 0) return first;
  const byKey = new Map([...first, ...second].map((each) => [each.key, each]));
  return [...byKey.values()].sort((a, b) => (a.key < b.key ? -1 : 1));
}

function keyOf({ assumption, exceptions }: Assumed): string {
  return `${assumption.number}${exceptions.map((each) => `(${each.key})`).join("")}`;
}
