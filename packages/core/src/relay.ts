import type { Diagnostic } from "@nonmono/syntax";
import type { Budget } from "./budget.js";
import { Meter } from "./meter.js";
import type { Options, Run } from "./run.js";

/** The run of an engine that outlives its calls. It stands for the run of the present one. */
export class Relay implements Run {
  readonly #meter = new RelayMeter();
  #run: Run = { options: {}, meter: new Meter(), report() {} };

  get meter(): Meter {
    return this.#meter;
  }

  get options(): Options {
    return this.#run.options;
  }

  readonly report = (diagnostic: Diagnostic): void => this.#run.report(diagnostic);

  follow(run: Run): void {
    this.#run = run;
    this.#meter.follow(run.meter);
  }
}

/** Its steps go on from call to call, while the limits are those of the present one. */
class RelayMeter extends Meter {
  override budget: Budget = {};
  #meter = new Meter();
  #earlierSteps = 0;

  follow(meter: Meter): void {
    this.#earlierSteps = this.steps;
    this.#meter = meter;
    this.budget = meter.budget;
    this.tally = meter.tally;
  }

  override get phase(): string {
    return this.#meter.phase;
  }

  override set phase(phase: string) {
    this.#meter.phase = phase;
  }

  override get steps(): number {
    return this.#earlierSteps + this.#meter.steps;
  }

  override tick(units?: number): boolean {
    return this.#meter.tick(units);
  }

  override charge(units: number): void {
    this.#meter.charge(units);
  }

  override grow(count: number = 1): void {
    this.atoms += count;
    this.#meter.grow(count);
  }

  override check(): void {
    this.#meter.check();
  }
}
