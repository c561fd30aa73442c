import type { Adornment, PredicateSymbol } from "@nonmono/rules/internal";
import type * as tree from "@nonmono/syntax";
import type { Program, Term } from "@nonmono/syntax";
import { rewriteRule, rewriteTerm } from "@nonmono/syntax/internal";
import { FreshNames } from "./names.js";

/** Names that can be read and written, for the predicates and variables that are made up. */
export class ReadableNames {
  readonly #fresh: FreshNames;
  readonly #given = new Map<string, string>();

  constructor(program: Program) {
    this.#fresh = FreshNames.forPredicates(program);
  }

  guardOf({ signature }: PredicateSymbol, adornment: Adornment): string {
    const parts = ["magic", this.#nameFor(signature.name), adornment];
    return this.#fresh.take(parts.filter(Boolean).join("_"));
  }

  readable(rule: tree.Rule): tree.Rule {
    const fresh = FreshNames.forVariables(rule);
    const variables = new Map<string, string>();
    const rename = (term: Term): Term => {
      if (term.kind !== "variable" || !term.name.includes("#")) return term;
      const name = variables.get(term.name) ?? fresh.take("V");
      variables.set(term.name, name);
      return { ...term, name };
    };
    return rewriteRule(rule, {
      term: (term) => rewriteTerm(term, rename),
      atom: (atom) => ({ ...atom, name: this.#nameFor(atom.name) }),
    });
  }

  #nameFor(name: string): string {
    if (!name.startsWith("#")) return name;
    const given = this.#given.get(name) ?? this.#fresh.take("goal");
    this.#given.set(name, given);
    return given;
  }
}
