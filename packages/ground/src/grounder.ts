/**
 * Instantiates clauses, component by component, over the atoms that may be true. A literal that is
 * settled by then never enters a rule, so a stratified program leaves nothing but facts.
 */
import type { Run, Task } from "@nonmono/core";
import {
  type Clause,
  type Component,
  Context,
  compile,
  conclude,
  Database,
  type Derivation,
  derivationOf,
  fill,
  fillDomain,
  headsOf,
  isQuantifier,
  isRecursive,
  Joiner,
  type Predicate,
  type Premise,
  type Quantifier,
  type Stratum,
  saturate,
  schedule,
  TermStore,
} from "@nonmono/fixpoint/internal";
import { RANGE } from "@nonmono/rules/internal";
import type { Dialect, Statement, Term } from "@nonmono/syntax";
import type { FactTable } from "@nonmono/syntax/internal";
import { Atoms } from "./atoms.js";
import { Directives } from "./directives.js";
import { Evidence } from "./evidence.js";
import type { Grounding, Mode } from "./grounding.js";
import { headStep } from "./heads.js";
import { orderSensitive } from "./order-sensitive.js";
import { hasRecursiveQuantifier, possibleDerivations, seedDerivations } from "./possible.js";
import { PossibleReader } from "./reader.js";
import { Simplifier } from "./simplify.js";
import { lowerTheoryAtoms, type Occurrence } from "./theory/lowering.js";
import { Writer } from "./writer.js";

export interface Universes {
  /** The values of an unsafe variable. */
  readonly constants: Iterable<Term>;
  /** In the completion, the values of a variable that only a positive loop binds. */
  readonly terms?: () => Task<Iterable<Term>>;
}

export class Grounder implements Grounding {
  readonly context: Context;
  readonly writer: Writer;
  readonly directives: Directives;
  readonly occurrences: Occurrence[] = [];
  readonly mode: Mode;
  readonly #run: Run;
  readonly #universes: Universes;
  readonly #simplifier: Simplifier;
  #terms: Predicate | undefined;

  constructor(run: Run, dialect: Dialect, mode: Mode, universes: Universes) {
    this.context = new Context(run, new Database(new TermStore(dialect)));
    this.writer = new Writer(new Atoms(this.context.database, run.meter), run.meter);
    this.directives = new Directives(this.context, this.writer);
    this.mode = mode;
    this.#run = run;
    this.#universes = universes;
    this.#simplifier = new Simplifier(this.writer, run.meter);
  }

  /** A later call builds on the atoms of the earlier ones. No table may hold one that has a number. */
  *ground(
    statements: readonly Statement[],
    tables: readonly FactTable[] = [],
  ): Task<readonly Clause[]> {
    const { database, meter } = this.context;
    meter.phase = "grounding";
    for (const table of tables) yield* database.load(table, meter);
    const { propagators } = this.#run.options;
    const plain = lowerTheoryAtoms(statements, propagators, this.context, this.occurrences);
    // Only asp can hide the auxiliary atoms where the ground program is printed.
    const isProjecting = this.mode === "derivable" && database.store.dialect === "asp";
    const clauses = yield* compile(plain, database, meter, isProjecting);
    yield* fillDomain(this.#universes.constants, this.context);
    for (const predicate of this.#unsettled(clauses)) yield* this.#keep(predicate);
    for (const stratum of schedule(clauses, database.store)) yield* this.#groundStratum(stratum);
    meter.phase = "solving";
    return clauses;
  }

  /** The predicates of the user's about which the mode lets nothing be settled. */
  #unsettled(clauses: readonly Clause[]): Predicate[] {
    if (this.#simplifies) return [];
    const { predicates } = this.context.database;
    const all = this.mode === "whole" ? predicates : [...orderSensitive(clauses)];
    return all.filter(({ isAuxiliary }) => !isAuxiliary);
  }

  *#keep(predicate: Predicate): Task<void> {
    for (const fact of this.writer.atoms.keep(predicate)) {
      this.writer.rule([fact], []);
      if (this.context.meter.tick()) yield;
    }
  }

  get #simplifies(): boolean {
    return this.mode !== "stages" && this.mode !== "whole";
  }

  *#groundStratum({ components, isRecursive }: Stratum): Task<void> {
    const { rules, atoms } = this.writer;
    const mark = { rules: rules.count, atoms: atoms.count };
    if (isRecursive) {
      for (const { predicate } of components.flat().flatMap(headsOf))
        atoms.noteRecursive(predicate);
    }
    for (const component of components) {
      if (this.mode === "completion" && component.some(isLooping))
        yield* this.#groundLoop(component);
      else yield* this.#groundComponent(component, component.filter(hasRecursiveQuantifier));
    }
    if (this.#simplifies && isRecursive && rules.count > mark.rules)
      yield* this.#simplifier.simplify(mark);
    this.writer.forgetDefinitions();
  }

  /** The deferred clauses write their rules only when all atoms of the component are known. */
  *#groundComponent(component: Component, deferred: readonly Clause[]): Task<void> {
    if (deferred.length === 0 && component.every((clause) => this.#isCertain(clause))) {
      yield* saturate(
        component.map((clause) => derivationOf(clause, this.context)),
        this.context,
      );
      return;
    }
    const isDeferred = new Set(deferred);
    const derivations = component.flatMap((clause) =>
      isDeferred.has(clause) ? possibleDerivations(clause, this) : this.#writingDerivation(clause),
    );
    yield* saturate(derivations, this.context);
    if (deferred.length === 0) return;
    yield* saturate(
      deferred.map((clause) => this.#writingDerivation(clause)),
      this.context,
    );
  }

  /** Whether a clause derives facts from facts, so that no rule need be written for it. */
  #isCertain({ premises, conclusion }: Clause): boolean {
    if (conclusion.kind !== "head" || conclusion.isChoice) return false;
    if (conclusion.atoms.length !== 1 || conclusion.conditionals.length > 0) return false;
    const { atoms } = this.writer;
    const isSettled = (premise: Premise): boolean => {
      if (premise.kind !== "match" && premise.kind !== "negation") return !isQuantifier(premise);
      return (premise.kind === "match" || premise.isComplete) && !atoms.isOpen(premise.predicate);
    };
    return atoms.isUnnumbered(conclusion.atoms[0].predicate) && premises.every(isSettled);
  }

  /** A loop can support atoms that no derivation reaches, so it starts from all that it might. */
  *#groundLoop(component: Component): Task<void> {
    const { context } = this;
    const isFilled = this.#terms !== undefined;
    const terms = (): Predicate => {
      this.#terms ??= context.database.predicate({ name: "#term", arity: 1, negated: false });
      return this.#terms;
    };
    const seeds = component.flatMap((clause) => seedDerivations(clause, terms, this));
    if (this.#terms && !isFilled && this.#universes.terms) {
      yield* fill(this.#terms, yield* this.#universes.terms(), context);
    }
    context.isMuted = true;
    yield* saturate(seeds, context);
    yield* this.#groundComponent(component, component);
    context.isMuted = false;
  }

  #writingDerivation(clause: Clause): Derivation {
    const { premises, epilogue, conclusion } = clause;
    const reader = new PossibleReader(this);
    const joiner = new Joiner(clause, this.context, reader);
    const denied = this.mode === "derivable" ? deniedAggregate(clause) : undefined;
    const subject = "atom" in conclusion ? conclusion.atom : denied;
    const conditions = isRange(clause) ? [] : premises.filter((premise) => premise !== subject);
    const body = new Evidence(conditions, joiner.frame, this.writer, reader.verdicts);
    const derivation = { joiner, premises, epilogue, instances: () => body.count };
    if (denied) {
      const write = (): void => reader.verdicts.get(denied)?.deny(body.literals);
      return { ...derivation, conclusion: conclude(() => body.gather() && write()) };
    }
    if (conclusion.kind === "head")
      return { ...derivation, conclusion: headStep(conclusion, body, joiner, this.writer) };
    const collect = this.directives.collectorFor(conclusion, clause, joiner.frame);
    return { ...derivation, conclusion: conclude(() => body.gather() && collect(body.literals)) };
  }
}

/** Each instance of such a clause that may apply makes a fact. */
function isRange(clause: Clause): boolean {
  return headsOf(clause).some(({ predicate }) => predicate.signature.name.startsWith(RANGE));
}

/** The last aggregate of a constraint. */
function deniedAggregate(clause: Clause): Quantifier | undefined {
  if (clause.conclusion.kind !== "head" || headsOf(clause).length > 0) return undefined;
  return clause.premises.findLast((premise) => premise.kind === "aggregation");
}

function isLooping(clause: Clause): boolean {
  return clause.premises.some(isRecursive) || hasRecursiveQuantifier(clause);
}
