/** Between interned terms and syntax trees. */

import { build, type Term } from "@nonmono/syntax";
import type { Cell } from "@nonmono/syntax/internal";
import { foldTerm } from "@nonmono/syntax/internal";
import { operate } from "./arithmetic.js";
import { firstSlots } from "./relation.js";
import { isSmall, NO_TERM, type TermId, type TermStore } from "./terms.js";

/** `NO_TERM` unless the tree is ground and has exactly one value. */
export function intern(store: TermStore, tree: Term): TermId {
  if (tree.kind === "function" && tree.args.length === 0) return store.constant(tree.name);
  if (tree.kind === "integer") return store.integer(tree.value);
  return foldTerm<TermId>(tree, (term, args) => internNode(store, term, args));
}

export function internCell(store: TermStore, cell: Cell): TermId {
  return typeof cell === "number" ? store.integer(cell) : intern(store, cell);
}

/** One node, given the values of its arguments. */
export function internNode(store: TermStore, term: Term, args: readonly TermId[]): TermId {
  if (args.includes(NO_TERM)) return NO_TERM;
  switch (term.kind) {
    case "integer":
      return store.integer(term.value);
    case "float":
      return store.float(term.value);
    case "string":
      return store.string(term.value);
    case "infimum":
      return store.infimum;
    case "supremum":
      return store.supremum;
    case "function": {
      if (args.length === 0) return store.constant(term.name);
      const functor = store.functor(term.name, args.length);
      return store.compound(functor, new Int32Array(args), firstSlots(args.length));
    }
    case "operation":
      return operate(store, term, args[0], args[1] ?? 0);
    case "variable":
    case "interval":
    case "call":
      return NO_TERM;
  }
}

/** Makes trees for interned terms, each once, so that trees share what the terms share. */
export class Trees {
  readonly #store: TermStore;
  readonly #known = new Map<TermId, Term>();

  constructor(store: TermStore) {
    this.#store = store;
  }

  of(root: TermId): Term {
    if (isSmall(root)) return build.integer(root >> 1);
    const known = this.#known.get(root);
    if (known) return known;
    const pending = [root];
    for (let term = pending.at(-1); term !== undefined; term = pending.at(-1)) {
      const parts = this.#store.partsOf(term);
      const missing = parts.filter((part) => !isSmall(part) && !this.#known.has(part));
      for (const part of missing) pending.push(part);
      if (missing.length > 0) continue;
      this.#known.set(
        term,
        this.#node(
          term,
          parts.map((part) => this.of(part)),
        ),
      );
      pending.pop();
    }
    return this.of(root);
  }

  #node(term: TermId, args: Term[]): Term {
    const store = this.#store;
    const kind = store.kindOf(term);
    switch (kind) {
      case "integer":
        return build.integer(store.numberOf(term));
      case "float":
        return { kind, value: Number(store.numberOf(term)) };
      case "constant":
        return build.func(store.textOf(term));
      case "string":
        return build.string(store.textOf(term));
      case "compound":
        return build.func(store.functorOf(term).name, args);
      case "negated":
        return { kind: "operation", operator: "negate", args };
      case "infimum":
      case "supremum":
        return { kind };
    }
  }
}
