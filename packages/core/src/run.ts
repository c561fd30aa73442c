import type { Diagnostic, Value } from "@nonmono/syntax";
import type { Budget } from "./budget.js";
import type { Meter } from "./meter.js";
import type { TheoryPropagator } from "./propagator.js";

/** What `@name(args)` calls. It returns the term's one value, or a `Set` of its several values. */
export type ExternalFunction = (...args: Value[]) => Value | ReadonlySet<Value>;

/** What `onProgress` hears of a run. */
export interface Progress {
  /** What the engine is doing, such as `grounding` or `solving`. */
  readonly phase: string;
  /** Units of work so far, as the budget counts them. */
  readonly steps: number;
  /** Ground atoms and rules so far. */
  readonly atoms: number;
  /** Models or answers so far. */
  readonly found: number;
}

/** The options of every engine. One that does not apply to an engine is ignored by it. */
export interface Options {
  /** Limits on time, size and work. */
  readonly budget?: Budget;
  /** Stops the run. Only `for await` and the `…Async` calls leave room to raise it in mid-run. */
  readonly signal?: AbortSignal;
  /** Called some twenty times a second while the run lasts. */
  readonly onProgress?: (progress: Progress) => void;
  /** Makes the `outcome` of models or answers tell where the time went. */
  readonly stats?: boolean;
  /** The most models or answers to give. The default is all. */
  readonly limit?: number;
  /** Values that replace constants, and win over `#const`. */
  readonly constants?: Readonly<Record<string, Value>>;
  /** What `@name(…)` calls, by name. */
  readonly functions?: Readonly<Record<string, ExternalFunction>>;
  /** Constraints in code, and the theories that they define. `stable` and `answerSet` obey them. */
  readonly propagators?: readonly TheoryPropagator[];
  /** Lets a variable that nothing binds range over the program's constants. */
  readonly herbrand?: boolean;
  /** Gives one model for each projection onto the `#project` atoms, or else the shown ones. */
  readonly project?: boolean;
  /** The component whose models ordered logic gives. The default is the one lowest. */
  readonly component?: string;
}

/** What an engine gets beside the program. */
export interface Run {
  readonly options: Options;
  readonly meter: Meter;
  /** Records a warning or a note. An error is thrown instead, as a `ProgramError`. */
  report(diagnostic: Diagnostic): void;
}
