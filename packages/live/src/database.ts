/** The calls of a live database: their checks, their budgets, and when garbage is collected. */

import { type Answer, LimitError, type Query, type Results, type Run } from "@nonmono/core";
import {
  checkOptions,
  finish,
  goalsOf,
  goalsWithUpdates,
  Meter,
  resolveGoals,
  results,
  unknownOptions,
} from "@nonmono/core/internal";
import type { Explanation } from "@nonmono/explain";
import { atomOf, explainingInBase } from "@nonmono/explain/internal";
import { Base, consistentAnswers, premisesOf, Workspace } from "@nonmono/hypothetical/internal";
import { wellFoundedAnswersUnder } from "@nonmono/queries/internal";
import { cycleText, premisesIn, type RuleSet } from "@nonmono/rules/internal";
import {
  type Atom,
  type Diagnostic,
  type Goal,
  type Implication,
  type Program,
  ProgramError,
  programError,
  type Row,
  type Rows,
  type Schema,
  type Signature,
  type TypedProgram,
} from "@nonmono/syntax";
import { badArgument, checkProgram, selectionOf, signatureOf } from "@nonmono/syntax/internal";
import type { UpdateOptions } from "@nonmono/updates";
import { type Ending, execute, planOf, type State } from "@nonmono/updates/internal";
import { admitLive, KnownPredicates, keepsStrata, tablesOf } from "./admission.js";
import type {
  Change,
  LiveAskOptions,
  LiveCallOptions,
  LiveDatabase,
  LiveOptions,
  LiveTransacted,
  Unsubscribe,
  Update,
  Updated,
} from "./contract.js";
import type { Batch } from "./generation.js";
import { type Applied, type Asked, Generation } from "./generation.js";
import { drained, replayed } from "./replay.js";
import { RowWarnings } from "./row-warnings.js";
import { asTables, presentFacts, withFactsReplaced } from "./snapshot.js";
import { Standing } from "./standing.js";
import { Dispatcher } from "./subscriptions.js";

/**
 * Opens a program of any dialect that has one well-founded model. Throws a `ProgramError` on bad input
 * and where a constraint is broken, and a `LimitError` at a limit.
 */
export function openDatabase<Declared extends Schema = Schema>(
  program: TypedProgram<Declared> | Program,
  options?: LiveOptions,
): LiveDatabase<Declared>;
export function openDatabase(program: Program, options: LiveOptions = {}): LiveDatabase {
  checkProgram(program);
  checkOptions(options);
  const { keep = [] } = options;
  if (!Array.isArray(keep) || keep.some((each) => typeof each !== "string")) {
    throw badArgument("keep", "an array of predicates", keep);
  }
  return new OpenDatabase(program, options);
}

/** A run, and what it has reported. */
interface Call extends Run {
  readonly diagnostics: Diagnostic[];
}

class OpenDatabase implements LiveDatabase {
  readonly diagnostics: readonly Diagnostic[];
  readonly #options: LiveOptions;
  readonly #rules: RuleSet;
  /** As it was written, for its constants and operators, and without its facts. */
  readonly #written: Program;
  readonly #warnings: RowWarnings;
  readonly #known: KnownPredicates;
  readonly #kept: readonly Signature[];
  readonly #dispatcher = new Dispatcher();
  #generation: Generation;
  #isBusy = false;

  constructor(program: Program, options: LiveOptions) {
    const { budget, constants, functions, keep = [] } = options;
    this.#options = { budget, constants, functions };
    const call = this.#callWith(options);
    this.#rules = admitLive(program, call);
    this.#written = withFactsReplaced(program, []);
    this.#warnings = new RowWarnings(program, this.#written);
    this.#known = new KnownPredicates(this.#rules);
    this.#kept = keep.flatMap((text) => this.#known.named(text));
    const base = finish(Base.load(this.#rules, call, false));
    this.#generation = new Generation(base, this.#kept, call);
    this.diagnostics = call.diagnostics;
  }

  ask(goal: Query, options: LiveAskOptions = {}): Results<Answer> {
    return this.#alone(options, (call) => {
      const goals = this.#goalsOf(goal);
      const premises = premisesOf(options, this.#rules.program);
      const hasPremises = premises.length > 0 || premisesIn(goals).length > 0;
      const asked = hasPremises
        ? this.#askWhatIf(goals, premises, call)
        : this.#generation.ask(this.#standingOf(goals, call), call);
      return replayed({ ...asked, diagnostics: call.diagnostics }, options);
    });
  }

  subscribe(
    goal: Query,
    listener: (change: Change) => void,
    options: LiveCallOptions = {},
  ): Unsubscribe {
    if (typeof listener !== "function") throw badArgument("the listener", "a function", listener);
    return this.#alone(options, (call) => {
      const subscription = { goals: this.#goalsOf(goal), listener, isActive: true };
      this.#generation.subscribe(subscription, this.#standingOf(subscription.goals, call), call);
      const stop = (): void => {
        if (!subscription.isActive) return;
        this.#alone({}, () => {
          subscription.isActive = false;
          this.#generation.unsubscribe(subscription);
        });
      };
      return Object.assign(stop, { diagnostics: call.diagnostics });
    });
  }

  rows(predicate: string, where: object = {}, options: LiveCallOptions = {}): Row[] {
    const { goal, rowOf } = selectionOf(this.#written, predicate, where);
    return [...this.ask([goal], options)].filter(isTrue).map(rowOf);
  }

  subscribeRows(
    predicate: string,
    where: object,
    listener: (change: Change<Row>) => void,
    options: LiveCallOptions = {},
  ): Unsubscribe {
    if (typeof listener !== "function") throw badArgument("the listener", "a function", listener);
    const { goal, rowOf } = selectionOf(this.#written, predicate, where);
    const tell = (change: Change): void => {
      const [added, removed] = [change.added, change.removed].map((each) =>
        each.filter(isTrue).map(rowOf),
      );
      if (added.length + removed.length > 0) listener({ added, removed });
    };
    return this.subscribe([goal], tell, options);
  }

  update(update: Update<Rows>, options: LiveCallOptions = {}): Updated {
    checkUpdate(update);
    const { applied, diagnostics } = this.#alone(options, (call) => {
      const batch = {
        deleted: tablesOf(update.delete, this.#rules),
        inserted: tablesOf(update.insert, this.#rules),
      };
      for (const { signature } of [...batch.deleted, ...batch.inserted]) {
        const warning = this.#known.warningFor(signature);
        if (warning) call.report(warning);
      }
      this.#warnings.ofRows(batch.inserted).forEach(call.report);
      call.meter.check();
      return { applied: this.#apply(batch, call), diagnostics: call.diagnostics };
    });
    return this.#concluded(applied, diagnostics);
  }

  transact(goal: Query, options: LiveCallOptions & UpdateOptions = {}): LiveTransacted {
    const { applied, net, answers, diagnostics } = this.#alone(options, (call) => {
      const tried = this.#tryTransaction(goal, options, call);
      const { ending, inserted, deleted } = tried;
      const batch = { deleted: asTables(deleted), inserted: asTables(inserted) };
      const applied = ending.committed ? this.#apply(batch, call) : ending;
      const answers = ending.committed ? ending.answers : [];
      return { applied, net: { inserted, deleted }, answers, diagnostics: call.diagnostics };
    });
    const updated = this.#concluded(applied, diagnostics);
    return updated.committed
      ? { ...updated, ...net, answers }
      : { ...updated, inserted: [], deleted: [], answers: [] };
  }

  explain(atom: string | Atom, options: LiveCallOptions = {}): Results<Explanation> {
    return this.#alone(options, (call) => {
      const { base } = this.#generation.network;
      const [asked] = this.#goalsOf([
        typeof atom === "string" ? atomOf(atom, this.#written) : atom,
      ]);
      if (asked.kind !== "atom") throw badArgument("the atom", "a string or an atom", atom);
      const warning = this.#known.warningFor(signatureOf(asked), asked.place);
      const rules = withFactsReplaced(this.#rules.program, []);
      const { items, cut } = drained(explainingInBase(rules, base, asked, call));
      return results(function* ({ report }) {
        for (const each of [...(warning ? [warning] : []), ...call.diagnostics]) report(each);
        yield* items;
        if (cut) throw cut;
      });
    });
  }

  toProgram(): Program {
    return withFactsReplaced(this.#rules.program, presentFacts(this.#generation.network.base));
  }

  #callWith(options: LiveCallOptions): Call {
    checkOptions(options);
    const diagnostics = unknownOptions(options);
    const meter = new Meter(options.budget ?? this.#options.budget, options.signal);
    const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
    return { options: this.#options, meter, report, diagnostics };
  }

  /** Runs one call, which no host function may interrupt with another, and then collects garbage. */
  #alone<Result>(options: LiveCallOptions, act: (call: Call) => Result): Result {
    if (this.#isBusy) {
      throw programError("usage", "a function of the rules cannot use the database that calls it");
    }
    const call = this.#callWith(options);
    this.#isBusy = true;
    try {
      return act(call);
    } finally {
      if (this.#generation.isMostlyGarbage) this.#collectGarbage();
      this.#isBusy = false;
    }
  }

  /** It is no part of the call that happens to set it off, and so has no budget but the memory. */
  #collectGarbage(): void {
    const old = this.#generation;
    const call = this.#callWith({ budget: { atoms: Infinity } });
    try {
      const base = finish(Base.load(this.#rules, call, false, presentFacts(old.network.base)));
      const next = new Generation(base, this.#kept, call);
      for (const subscription of old.routes.subscriptions) {
        next.subscribe(subscription, Standing.of(next.network, subscription.goals), call);
      }
      this.#generation = next;
    } catch (error) {
      if (!(error instanceof LimitError || error instanceof ProgramError)) throw error;
      old.postponeCollection();
    }
  }

  /** A call that nobody needs any more may be what overflows, or never ends. It gets no say. */
  #apply(batch: Batch, call: Call): Applied {
    const { atoms } = call.meter;
    try {
      return this.#generation.apply(batch, call);
    } catch (error) {
      const isEndless = error instanceof LimitError && ["atoms", "depth"].includes(error.limit);
      if (!this.#generation.hasStaleCalls || !(isEndless || error instanceof ProgramError))
        throw error;
      this.#collectGarbage();
      call.meter.atoms = atoms;
      return this.#generation.apply(batch, call);
    }
  }

  #goalsOf(goal: Query, read: typeof goalsOf = goalsOf): readonly Goal[] {
    return resolveGoals(read(goal, this.#written), this.#written, this.#options.constants);
  }

  #standingOf(goals: readonly Goal[], call: Call): Standing {
    const standing = Standing.of(this.#generation.network, goals);
    this.#warnings.ofGoals(goals).forEach(call.report);
    this.#warnOfUnknown(standing.reads, call);
    return standing;
  }

  #warnOfUnknown(reads: Standing["reads"], call: Call): void {
    for (const { predicate, place } of reads) {
      this.#known.refuseTransaction(predicate.signature, place);
      const warning = this.#known.warningFor(predicate.signature, place);
      if (warning) call.report(warning);
    }
  }

  /** Premises change what every table means, so tables of their own answer, over the same facts. */
  #askWhatIf(goals: readonly Goal[], premises: Implication["premises"], call: Call): Asked {
    const { base } = this.#generation.network;
    // A context's tables need strata. Without them, the changed program is evaluated.
    const { items, cut } = drained(
      keepsStrata(this.#rules, [...premises, ...premisesIn(goals)])
        ? consistentAnswers(base, this.#rules.question(goals, base.vocabulary, premises), call)
        : wellFoundedAnswersUnder(premises, this.toProgram(), goals, call),
    );
    return { answers: items, cut };
  }

  /** Finds what a transaction would change, and leaves the facts as they were. */
  #tryTransaction(
    goal: Query,
    options: UpdateOptions,
    call: Call,
  ): { ending: Ending; inserted: Atom[]; deleted: Atom[] } {
    const plan = planOf(this.#rules.program, this.#goalsOf(goal, goalsWithUpdates), options);
    const cycle = this.#rules.strata.cycleBelow(this.#rules.predicates);
    if (cycle) {
      const message = `a transaction needs stratified views, and these have the cycle ${cycleText(cycle)}`;
      throw programError("undefined-construct", message, cycle[0].place, "update takes rows");
    }
    const workspace = new Workspace(this.#generation.network.base, call);
    // The network checks the constraints afterwards, at the cost of the change.
    const state: State = {
      derive: (head, body) => workspace.derive(head, body),
      has: (fact) => workspace.has(fact),
      change: (change, facts) => workspace.change(change, facts),
    };
    try {
      const ending = finish(execute(plan, state, options.strong ?? false, call.report));
      return { ending, ...workspace.netChange() };
    } finally {
      workspace.undo();
      this.#generation.noteLeftovers();
    }
  }

  #concluded(applied: Applied, diagnostics: readonly Diagnostic[]): Updated {
    if (!applied.committed)
      return { committed: false, reason: applied.reason, changed: 0, diagnostics };
    return {
      committed: true,
      changed: applied.changed,
      diagnostics: [...diagnostics, ...this.#dispatcher.tell(applied.news)],
    };
  }
}

function isTrue({ truth }: Answer): boolean {
  return truth === "true";
}

function checkUpdate(update: Update<Rows>): void {
  if (typeof update !== "object" || update === null || Array.isArray(update)) {
    throw badArgument("an update", "{ insert, delete }", update);
  }
  const stray = Object.keys(update).find((key) => key !== "insert" && key !== "delete");
  if (stray === undefined) return;
  const hint = `write { insert: { ${stray}: rows } } or { delete: { ${stray}: rows } }`;
  throw programError("bad-argument", `an update has no part named ${stray}`, undefined, hint);
}
