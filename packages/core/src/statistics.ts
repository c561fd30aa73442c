/** What the option `stats` tells of a run, and the tally in which the engines keep it. */
import type { Place } from "@nonmono/syntax";

/** What one statement has cost in grounding or evaluation. */
export interface RuleStatistics {
  readonly place?: Place;
  /** The ground instances that it made. One that only repeats a fact does not count. */
  readonly instances: number;
  readonly seconds: number;
}

/** Where the time of a run went. */
export interface Statistics {
  /** By phase, such as `grounding` or `solving`, in the order in which they first came. */
  readonly seconds: Readonly<Record<string, number>>;
  /** What grounding left for a solver, if it ran. Facts are no part of it. */
  readonly ground?: { readonly atoms: number; readonly rules: number };
  /** The ten statements with the most instances, and any other that took a tenth of the time. */
  readonly rules: readonly RuleStatistics[];
  /** The work of all searches, if there were any. */
  readonly solver?: {
    readonly choices: number;
    readonly conflicts: number;
    readonly restarts: number;
  };
}

type SolverStatistics = NonNullable<Statistics["solver"]>;

const LISTED = 10;

export class Tally {
  ground: Statistics["ground"];
  readonly #seconds: Record<string, number> = {};
  readonly #rules = new Map<Place | undefined, RuleStatistics>();
  #solver: SolverStatistics | undefined;
  /** When the clock was last read. It stands still while the caller has the turn. */
  #since = 0;

  resume(): void {
    this.#since = performance.now();
  }

  /** Books the time since the last call to a phase. */
  book(phase: string): void {
    const since = this.#since;
    this.resume();
    this.#seconds[phase] = (this.#seconds[phase] ?? 0) + (this.#since - since) / 1000;
  }

  noteRule(place: Place | undefined, instances: number, seconds: number): void {
    const known = this.#rules.get(place);
    this.#rules.set(place, {
      place,
      instances: instances + (known?.instances ?? 0),
      seconds: seconds + (known?.seconds ?? 0),
    });
  }

  noteSearch({ choices, conflicts, restarts }: SolverStatistics): void {
    const known = this.#solver;
    this.#solver = {
      choices: choices + (known?.choices ?? 0),
      conflicts: conflicts + (known?.conflicts ?? 0),
      restarts: restarts + (known?.restarts ?? 0),
    };
  }

  get statistics(): Statistics {
    const total = Object.values(this.#seconds).reduce((sum, each) => sum + each, 0);
    const rules = [...this.#rules.values()]
      .sort((a, b) => b.instances - a.instances)
      .filter((rule, rank) => (rank < LISTED && rule.instances > 0) || rule.seconds > total / 10);
    return { seconds: { ...this.#seconds }, ground: this.ground, rules, solver: this.#solver };
  }
}
