/**
 * The state of a search: registers, a continuation, choice points and a trail.
 *
 * Frames and choice points are immutable lists on the heap, so the depth of a recursion is no
 * concern of JavaScript's stack, a last call pushes nothing, and the host collects what is dead.
 *
 * One clock stamps variables and choice points. A binding is trailed only if its variable is older
 * than the newest choice point, and a cut removes the choice points made since a *mark*, which is
 * just a reading of the clock.
 */
import type { Place } from "@nonmono/syntax";
import type { Database } from "../compile/database.js";
import type { Store } from "../domains/store.js";
import type { State } from "../effects/state.js";
import type { Doubt } from "../negation/doubt.js";
import type { Suspension, Watchers } from "../negation/suspension.js";
import { type Cell, Var } from "../terms/cells.js";
import { SmallCopier } from "../terms/copy.js";
import { rename } from "../terms/walks.js";
import { Assumptions, type Context } from "./assumptions.js";
import type { Cleanup } from "./cleanup.js";
import { Reset, type Reversible } from "./reversible.js";

/** Does a little work. Returns where to go on, or `undefined` to backtrack. */
export type Code = (machine: Machine) => Label | undefined;

/** What tabling must know of a place in a clause, to suspend the clause there. */
export interface Point {
  /** The slots that hold marks. */
  readonly marks: readonly number[];
  /** Whether it is in a negation, in a condition with an else, or in a search for all solutions. */
  readonly restsOnFailure: boolean;
  readonly place: Place | undefined;
}

/** A place at which to go on. `fast` may assume that nothing is delayed, doubted or bounded. */
export class Label {
  fast: Code;

  constructor(
    readonly careful: Code,
    readonly point: Point | undefined = undefined,
  ) {
    this.fast = careful;
  }
}

/** What remains to be done after a call. */
export class Frame {
  declare readonly label: Label;
  declare readonly env: Cell[];
  declare readonly parent: Frame | undefined;
  declare readonly context: Context | undefined;

  constructor(label: Label, env: Cell[], parent: Frame | undefined, context: Context | undefined) {
    this.label = label;
    this.env = env;
    this.parent = parent;
    this.context = context;
  }
}

export interface Choice {
  label: Label;
  /** A clause's variables, or a call's arguments. */
  readonly env: Cell[];
  /** The next clause to try. */
  readonly index: number;
  /** Whether the alternative is right only if what was tried before it really has failed. */
  readonly isElse: boolean;
  readonly stamp: number;
  trailTop: number;
  readonly frame: Frame | undefined;
  readonly context: Context | undefined;
  readonly delayed: Suspension | undefined;
  readonly doubt: Doubt | undefined;
  readonly length: number;
  readonly previous: Choice | undefined;
}

/** The goal that an error is blamed on. */
export interface Site {
  readonly predicate: string;
  readonly place: Place | undefined;
}

/** A trail entry that gives a variable its earlier watchers back. */
export interface Unwatch {
  readonly variable: Var;
  readonly watchers: Watchers | undefined;
}

export interface Settings {
  readonly occursCheck: boolean;
  readonly constructive: boolean;
  /** The most resolution steps in a derivation. */
  readonly bound: number;
  /** Whether a derivation that reaches the bound is given up, rather than the whole search. */
  readonly deepening: boolean;
  /** Throws at a limit of the time or the memory. */
  readonly checkLimits: () => void;
}

export type Status = "running" | "answer" | "exhausted";

const TURNS = 50_000;
const PATIENCE = 200_000;

export class Machine {
  readonly args: Cell[] = [""];
  env: Cell[] = [];
  frame: Frame | undefined = undefined;
  context: Context | undefined = undefined;
  choice: Choice | undefined = undefined;
  /** The `index` of the choice point that was taken last. */
  index: number = 0;
  readonly trail: (Var | Unwatch | Reset)[] = [];
  clock: number = 1;
  /** The stamp of the newest choice point, or `frozen` if that is later. */
  horizon: number = 0;
  /** The variables before this may belong to a suspended clause. See `Continuation`. */
  frozen: number = 0;
  /** Calls left in this slice. */
  fuel: number = 0;
  /** Resolution steps in this derivation. They are counted only where there is a bound. */
  length: number = 0;
  delayed: Suspension | undefined = undefined;
  readonly woken: Watchers[] = [];
  /** Backtracking does not take this back. */
  doubt: Doubt | undefined = undefined;
  /** Those that are pending. */
  cleanups: readonly Cleanup[] | undefined = undefined;
  site: Site | undefined = undefined;
  /** Made by the first constraint on integers. */
  store: Store | undefined = undefined;
  status: Status = "running";
  next: Label | undefined = undefined;
  /** See `occurs`. */
  witness: Var = new Var(-1);
  witnessAt: number = -1;
  readonly assumptions: Assumptions = new Assumptions();
  /** Variables that belong to a premise inside a term that has yet to be called. */
  readonly owned: WeakSet<Var> = new WeakSet();
  readonly occursCheck: boolean;
  readonly database: Database;
  readonly #copier = new SmallCopier(this);
  #granted = 0;
  #patience = PATIENCE;

  constructor(
    readonly state: State,
    readonly settings: Settings,
  ) {
    this.database = state.database;
    this.occursCheck = settings.occursCheck;
  }

  /** Runs until an answer, the end or the end of the fuel. */
  run(fuel: number): void {
    const isBounded = this.settings.bound !== Infinity;
    this.status = "running";
    this.fuel = this.#granted = fuel;
    let label = this.next;
    for (let turn = 0; turn < TURNS && this.fuel > 0; turn++) {
      label ??= this.#backtrack();
      if (label === undefined) break;
      const isCareful =
        isBounded ||
        this.delayed !== undefined ||
        this.doubt !== undefined ||
        this.cleanups !== undefined;
      label = isCareful ? label.careful(this) : label.fast(this);
    }
    this.next = label;
  }

  /** The number of calls in this slice. */
  get calls(): number {
    return this.#granted - this.fuel;
  }

  /** Ends the slice early. */
  pause(): void {
    this.#granted -= this.fuel;
    this.fuel = 0;
  }

  /** Counts work that is done within one call, such as a walk over a long list. */
  toil(units: number): void {
    this.#patience -= units;
    if (this.#patience > 0) return;
    this.#patience = PATIENCE;
    this.settings.checkLimits();
    this.pause();
  }

  variable(): Var {
    return new Var(this.clock++);
  }

  /** A new variable that stands for this one in a copy. */
  successorOf(variable: Var): Var {
    const copy = this.variable();
    if (this.owned.has(variable)) this.owned.add(copy);
    return copy;
  }

  /** The term with new variables. */
  copy(term: Cell): Cell {
    return this.#copier.copy(term) ?? this.copyExcept(term, () => false);
  }

  /** The term with new variables in place of those that `isKept` does not pass. */
  copyExcept(term: Cell, isKept: (variable: Var) => boolean): Cell {
    const copies = new Map<Var, Var>();
    const replace = (variable: Var): Var => {
      if (isKept(variable)) return variable;
      const copy = copies.get(variable) ?? this.successorOf(variable);
      copies.set(variable, copy);
      return copy;
    };
    return rename(term, replace, this);
  }

  bind(variable: Var, value: Cell): void {
    variable.value = value;
    if (variable.stamp < this.horizon) this.trail.push(variable);
    if (variable.watchers !== undefined) this.woken.push(variable.watchers);
  }

  assign<Value>(target: Reversible<Value>, value: Value): void {
    this.trail.push(new Reset(target, target.value));
    target.value = value;
  }

  undo(trailTop: number): void {
    const { trail } = this;
    while (trail.length > trailTop) {
      const entry = trail.pop();
      if (entry instanceof Var) entry.value = undefined;
      else if (entry instanceof Reset) entry.target.value = entry.value;
      else if (entry) entry.variable.watchers = entry.watchers;
    }
  }

  /** Makes `label` the first thing to do after the next call. */
  pushFrame(label: Label, env: Cell[]): void {
    this.frame = new Frame(label, env, this.frame, this.context);
  }

  proceed(): Label | undefined {
    const { frame } = this;
    if (frame === undefined) return undefined;
    this.frame = frame.parent;
    this.env = frame.env;
    this.context = frame.context;
    return frame.label;
  }

  pushChoice(label: Label, env: Cell[], index: number, isElse: boolean): void {
    const stamp = this.clock++;
    this.horizon = stamp;
    this.choice = {
      label,
      env,
      index,
      isElse,
      stamp,
      trailTop: this.trail.length,
      frame: this.frame,
      context: this.context,
      delayed: this.delayed,
      doubt: this.doubt,
      length: this.length,
      previous: this.choice,
    };
  }

  /** The first choice point made since the mark. */
  oldestSince(mark: number): Choice | undefined {
    let oldest: Choice | undefined;
    for (let each = this.choice; each && each.stamp >= mark; each = each.previous) oldest = each;
    return oldest;
  }

  cut(mark: number): void {
    let { choice } = this;
    while (choice !== undefined && choice.stamp >= mark) choice = choice.previous;
    this.choice = choice;
    this.horizon = Math.max(choice === undefined ? 0 : choice.stamp, this.frozen);
  }

  /** Returns to the state before the choice point was made. */
  restore(choice: Choice): void {
    const { previous } = choice;
    this.undo(choice.trailTop);
    this.choice = previous;
    this.horizon = Math.max(previous === undefined ? 0 : previous.stamp, this.frozen);
    this.env = choice.env;
    this.index = choice.index;
    this.frame = choice.frame;
    this.context = choice.context;
    this.delayed = choice.delayed;
    this.length = choice.length;
    if (this.woken.length > 0) this.woken.length = 0;
  }

  #backtrack(): Label | undefined {
    for (let { choice } = this; choice !== undefined; choice = this.choice) {
      this.restore(choice);
      if (!choice.isElse || choice.doubt === this.doubt) return choice.label;
    }
    this.status = "exhausted";
    return undefined;
  }
}
