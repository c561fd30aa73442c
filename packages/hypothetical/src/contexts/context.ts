/** A context is what the premises so far have changed, predicate by predicate. It holds no tuple. */

import { append } from "@nonmono/base/internal";
import type { PredicateSymbol } from "@nonmono/rules/internal";
import { type Change, Changes, type Hypothesis } from "./change.js";

export type Context = ReadonlyMap<PredicateSymbol, Change>;

/** Makes contexts, and makes equal ones the same object. */
export class Contexts {
  readonly root: Context;
  readonly #changes = new Changes();
  readonly #contexts = new Map<string, Context>();

  constructor() {
    this.root = this.#intern(new Map());
  }

  /** The context with one more layer. With `copying`, a clause that is there is added once more. */
  extend(context: Context, layer: readonly Hypothesis[], copying: boolean): Context {
    const byPredicate = new Map<PredicateSymbol, Hypothesis[]>();
    for (const each of layer) {
      append(byPredicate, each.predicate, each);
    }
    const extended = new Map(context);
    for (const [predicate, hypotheses] of byPredicate) {
      const change = this.#changes.extend(predicate, context.get(predicate), hypotheses, copying);
      extended.set(predicate, change);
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
    const shaping = [...context.values()].flatMap((change) => change.shaping);
    return this.extend(this.root, shaping, false);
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
