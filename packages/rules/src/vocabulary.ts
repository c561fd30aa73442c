import type { Dialect, Signature } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";
import { PredicateSymbol } from "./rule.js";

/** The user's predicates. A question adds its own to a layer, and leaves the program's alone. */
export class Vocabulary {
  readonly dialect: Dialect;
  readonly #parent: Vocabulary | undefined;
  readonly #byName = new Map<string, PredicateSymbol>();

  constructor(dialect: Dialect, parent?: Vocabulary) {
    this.dialect = dialect;
    this.#parent = parent;
  }

  layer(): Vocabulary {
    return new Vocabulary(this.dialect, this);
  }

  find(signature: Signature): PredicateSymbol | undefined {
    return this.#parent?.find(signature) ?? this.#byName.get(signatureText(signature));
  }

  symbol(signature: Signature): PredicateSymbol {
    const known = this.find(signature);
    if (known) return known;
    const symbol = this.#add(signature);
    if (this.dialect === "datalog") {
      symbol.twin = this.#add({ ...signature, negated: !signature.negated });
      symbol.twin.twin = symbol;
    }
    return symbol;
  }

  #add(signature: Signature): PredicateSymbol {
    const symbol = new PredicateSymbol(signature, false);
    this.#byName.set(signatureText(signature), symbol);
    return symbol;
  }
}
