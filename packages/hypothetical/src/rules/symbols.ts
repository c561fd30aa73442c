import type { Signature } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";
import type { Rule } from "./rule.js";

/** A predicate apart from any context. Two mentions of one predicate are one object. */
export class PredicateSymbol {
  readonly signature: Signature;
  /** For `p` it is `-p`, and for `-p` it is `p`. An auxiliary predicate has none. */
  readonly twin: PredicateSymbol | undefined;
  /** The rules of an auxiliary predicate, which stands for a goal. They hold in every context. */
  readonly definition: Rule[] = [];

  constructor(signature: Signature, twin?: (self: PredicateSymbol) => PredicateSymbol) {
    this.signature = signature;
    this.twin = twin?.(this);
  }

  get arity(): number {
    return this.signature.arity;
  }

  /** Whether nonmono made it up. No user's predicate starts with `#`. */
  get isHidden(): boolean {
    return this.signature.name.startsWith("#");
  }

  get isAuxiliary(): boolean {
    return this.twin === undefined;
  }
}

export function auxiliary(arity: number): PredicateSymbol {
  return new PredicateSymbol({ name: "#goal", arity, negated: false });
}

/** The user's predicates. A question adds its own to a layer, and leaves the database's alone. */
export class Vocabulary {
  readonly #parent: Vocabulary | undefined;
  readonly #byName = new Map<string, PredicateSymbol>();

  constructor(parent?: Vocabulary) {
    this.#parent = parent;
  }

  find(signature: Signature): PredicateSymbol | undefined {
    return this.#parent?.find(signature) ?? this.#byName.get(signatureText(signature));
  }

  symbol(signature: Signature): PredicateSymbol {
    const known = this.find(signature);
    if (known) return known;
    const opposite = { ...signature, negated: !signature.negated };
    return this.#add(
      new PredicateSymbol(signature, (self) =>
        this.#add(new PredicateSymbol(opposite, () => self)),
      ),
    );
  }

  #add(symbol: PredicateSymbol): PredicateSymbol {
    this.#byName.set(signatureText(symbol.signature), symbol);
    return symbol;
  }
}
