/** A compiled program with its facts loaded: what all questions and all contexts have in common. */

import { append } from "@nonmono/base/internal";
import type { Meter, Run, Task } from "@nonmono/core";
import { intern, NO_TERM, TermStore, universeOf } from "@nonmono/fixpoint/internal";
import type {
  Constraint,
  PredicateSymbol,
  Rule,
  RuleSet,
  Vocabulary,
} from "@nonmono/rules/internal";
import type { FactTable } from "@nonmono/syntax/internal";
import { packedOf, signatureOf } from "@nonmono/syntax/internal";
import { Exception } from "./contexts/exception.js";
import type { Stated } from "./contexts/theory.js";
import { Facts } from "./facts.js";
import type { Table } from "./tabling/table.js";

const STATEMENT_WORK = 64;

export class Base implements Stated {
  readonly rules: RuleSet;
  readonly hasDuplicates: boolean;
  readonly store: TermStore;
  /** It also has the predicates that only an update has mentioned. */
  readonly vocabulary: Vocabulary;
  readonly facts: Map<PredicateSymbol, Facts> = new Map();
  /** The complete tables of the outermost context, where the database has been evaluated. */
  readonly tables: Map<PredicateSymbol, Table> = new Map();
  readonly #exceptions = new Map<PredicateSymbol, Exception[]>();

  private constructor(rules: RuleSet, hasDuplicates: boolean) {
    this.rules = rules;
    this.hasDuplicates = hasDuplicates;
    this.store = new TermStore(rules.program.dialect);
    this.vocabulary = rules.vocabulary.layer();
  }

  /** Where there are `replacements`, they stand for all the facts of the program. */
  static *load(
    rules: RuleSet,
    { meter }: Run,
    hasDuplicates: boolean,
    replacements?: readonly FactTable[],
  ): Task<Base> {
    const base = new Base(rules, hasDuplicates);
    for (const table of replacements ?? packedOf(rules.program).tables) {
      yield* base.factsOf(base.vocabulary.symbol(table.signature)).load(table, meter);
    }
    for (const fact of replacements ? [] : rules.facts) {
      base.factsOf(base.vocabulary.symbol(signatureOf(fact))).insert(fact.args);
      meter.grow();
      if (meter.tick(STATEMENT_WORK)) yield;
    }
    for (const { predicate, written } of rules.exceptions) {
      append(base.#exceptions, predicate, new Exception(written.atom, new Map(), base.store));
    }
    if (rules.domain) yield* base.#loadConstants(rules.domain, meter);
    return base;
  }

  get constraints(): readonly Constraint[] {
    return this.rules.constraints;
  }

  rulesOf(predicate: PredicateSymbol): readonly Rule[] {
    return this.rules.rulesOf(predicate);
  }

  exceptionsTo(predicate: PredicateSymbol): readonly Exception[] {
    return this.#exceptions.get(predicate) ?? [];
  }

  /** From now on the predicate counts as defined. */
  factsOf(predicate: PredicateSymbol): Facts {
    const facts =
      this.facts.get(predicate) ?? new Facts(predicate.signature, this.store, this.hasDuplicates);
    this.facts.set(predicate, facts);
    return facts;
  }

  defines(predicate: PredicateSymbol): boolean {
    return this.facts.has(predicate) || this.rules.defines(predicate);
  }

  *#loadConstants(predicate: PredicateSymbol, meter: Meter): Task<void> {
    const domain = this.factsOf(predicate);
    const seen = new Set([NO_TERM]);
    for (const constant of universeOf(this.rules.program)) {
      if (seen.size < seen.add(intern(this.store, constant)).size) domain.insert([constant]);
      if (meter.tick()) yield;
    }
  }
}
