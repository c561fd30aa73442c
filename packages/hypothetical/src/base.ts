/** A datalog program, checked and loaded: what all questions and all contexts have in common. */
import { append } from "@nonmono/base/internal";
import type { Run, Task } from "@nonmono/core";
import { intern, NO_TERM, TermStore, universeOf } from "@nonmono/fixpoint/internal";
import type { Diagnostic, Program, Statement } from "@nonmono/syntax";
import {
  answeredVariables,
  constraintsOf,
  type FactTable,
  packedOf,
  programError,
  resolveConstants,
  signatureOf,
  withoutTransactions,
} from "@nonmono/syntax/internal";
import type { Constraint } from "./contexts/constraints.js";
import { Exception } from "./contexts/exception.js";
import { Facts, factOf } from "./facts.js";
import { Modes } from "./rules/modes.js";
import { Normaliser } from "./rules/normalise.js";
import type { Rule } from "./rules/rule.js";
import { overDomain, unsafeVariables } from "./rules/safety.js";
import { auxiliary, type PredicateSymbol, Vocabulary } from "./rules/symbols.js";
import type { Table } from "./tabling/table.js";

const STATEMENT_WORK = 64;

export class Base {
  readonly program: Program;
  readonly hasDuplicates: boolean;
  readonly store: TermStore = new TermStore();
  readonly vocabulary: Vocabulary = new Vocabulary();
  readonly normaliser: Normaliser = new Normaliser(this.vocabulary);
  readonly facts: Map<PredicateSymbol, Facts> = new Map();
  readonly exceptions: Map<PredicateSymbol, Exception[]> = new Map();
  readonly constraints: Constraint[] = [];
  /** The complete tables of the outermost context, where the database has been evaluated. */
  readonly tables: Map<PredicateSymbol, Table> = new Map();
  readonly #rules = new Map<PredicateSymbol, Rule[]>();
  /** Under `herbrand`, it holds of the program's constants. */
  #domain: PredicateSymbol | undefined;

  private constructor(program: Program, hasDuplicates: boolean) {
    this.program = program;
    this.hasDuplicates = hasDuplicates;
  }

  static *load(given: Program, run: Run, hasDuplicates: boolean): Task<Base> {
    if (given.dialect !== "datalog") {
      const hint = 'name the file .dl, or pass { dialect: "datalog" } to parse';
      throw programError(
        "usage",
        `what-if queries need the datalog dialect, not ${given.dialect}`,
        undefined,
        hint,
      );
    }
    const base = new Base(resolveConstants(given, run.options.constants), hasDuplicates);
    const { statements, tables } = packedOf(base.program);
    for (const table of tables) yield* base.#loadFacts(table, run);
    for (const statement of [...withoutTransactions(statements), ...constraintsOf(statements)]) {
      base.#add(statement, run);
      if (run.meter.tick(STATEMENT_WORK)) yield;
    }
    if (run.options.herbrand) yield* base.#rangeOverConstants(run);
    return base;
  }

  /** The user's predicates that have a fact or a rule. */
  get predicates(): PredicateSymbol[] {
    const defined = new Set([...this.facts.keys(), ...this.#rules.keys()]);
    return [...defined].filter(({ isAuxiliary }) => !isAuxiliary);
  }

  rulesOf(predicate: PredicateSymbol): readonly Rule[] {
    return this.#rules.get(predicate) ?? predicate.definition;
  }

  /** From now on the predicate counts as defined. */
  factsOf(predicate: PredicateSymbol): Facts {
    const facts =
      this.facts.get(predicate) ?? new Facts(predicate.signature, this.store, this.hasDuplicates);
    this.facts.set(predicate, facts);
    return facts;
  }

  defines(predicate: PredicateSymbol): boolean {
    return this.facts.has(predicate) || this.#rules.has(predicate);
  }

  modes(): Modes {
    return new Modes((predicate) => (this.tables.has(predicate) ? [] : this.rulesOf(predicate)));
  }

  /** Under `herbrand`, makes a goal's rules safe as those of the program are. */
  closeView({ definition }: PredicateSymbol): void {
    definition.splice(0, Infinity, ...this.#closed(definition));
  }

  /** With `areCalled`, a rule may count on its caller for the arguments of its head. */
  unsafeVariables(areCalled: boolean): Diagnostic[] {
    const rules = [...this.#rules.values()].flat();
    const standalone = [
      ...this.constraints.flatMap(({ predicate }) => predicate.definition),
      ...this.normaliser.assumedRules,
    ];
    return areCalled
      ? unsafeVariables(standalone, this.modes(), rules)
      : unsafeVariables([...rules, ...standalone], this.modes());
  }

  #add(statement: Statement, run: Run): void {
    const fact = factOf(statement);
    if (fact) {
      this.factsOf(this.vocabulary.symbol(signatureOf(fact))).insert(fact.args);
      run.meter.grow();
    } else if (statement.kind === "rule" && statement.head.kind === "atom") {
      for (const rule of this.normaliser.rulesOf(statement.head, statement))
        append(this.#rules, rule.head, rule);
    } else if (
      statement.kind === "rule" &&
      statement.head.kind === "disjunction" &&
      statement.head.elements.length === 0
    ) {
      const variables = answeredVariables(statement.body);
      const predicate = this.normaliser.view(variables, statement.body, statement.place);
      this.constraints.push({ predicate, variables, written: statement });
    } else if (statement.kind === "exception") {
      const { predicate } = this.normaliser.exclusion(statement);
      append(this.exceptions, predicate, new Exception(statement.atom, new Map(), this.store));
    } else if (statement.kind === "directive") {
      if (statement.term.kind !== "function" || statement.term.name !== "solve") return;
      const [message, hint] = ["a goal in a file is not run", "ask it as a query"];
      run.report({ severity: "note", code: "idle-goal", message, hint, place: statement.place });
    } else if (statement.kind !== "declaration") {
      throw programError("undefined-construct", "datalog has no such statement", statement.place);
    }
  }

  *#loadFacts({ signature, count, cells }: FactTable, run: Run): Task<void> {
    const facts = this.factsOf(this.vocabulary.symbol(signature));
    for (let row = 0; row < count; row++) {
      facts.insert(cells, row * signature.arity);
      run.meter.grow();
      if (run.meter.tick()) yield;
    }
  }

  *#rangeOverConstants(run: Run): Task<void> {
    this.#domain = auxiliary(1);
    const domain = this.factsOf(this.#domain);
    const seen = new Set([NO_TERM]);
    for (const constant of universeOf(this.program)) {
      if (seen.size < seen.add(intern(this.store, constant)).size) domain.insert([constant]);
      if (run.meter.tick()) yield;
    }
    for (const [predicate, rules] of this.#rules) this.#rules.set(predicate, this.#closed(rules));
    for (const { predicate } of this.constraints) this.closeView(predicate);
  }

  #closed(rules: readonly Rule[]): Rule[] {
    const domain = this.#domain;
    // Each of the user's predicates is about to be safe.
    const { accepts } = new Modes(({ definition }) => definition);
    return rules.map((rule) => (domain ? overDomain(rule, domain, accepts) : rule));
  }
}
