import type { Run } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";

/** A join keeps its meter for good, and each call of a database has its own. This one stands for those. */
export class Relay extends Meter {
  current: Run;
  /** What the joins are made with. */
  readonly run: Run;

  constructor(first: Run) {
    super({ depth: first.meter.budget.depth });
    this.current = first;
    this.run = {
      options: first.options,
      meter: this,
      report: (diagnostic) => this.current.report(diagnostic),
    };
  }

  override tick(units?: number): boolean {
    return this.current.meter.tick(units);
  }

  override charge(units: number): void {
    this.current.meter.charge(units);
  }

  override grow(count?: number): void {
    this.current.meter.grow(count);
  }
}
