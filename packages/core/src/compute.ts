/** Drives a task that has one result. With nothing partial to give, a limit is thrown. */
import type { Diagnostic } from "@nonmono/syntax";
import { checkOptions, unknownOptions } from "./check-options.js";
import { finish, Meter, type Task } from "./meter.js";
import { progressReporter, Turn } from "./pace.js";
import type { Options, Run } from "./run.js";

export interface Computed<Value> {
  readonly value: Value;
  readonly diagnostics: readonly Diagnostic[];
}

/** The task under the options' budget, for `finish` or `finishAsync` to run. */
export function* metered<Value>(
  task: (run: Run) => Task<Value>,
  options: Options = {},
): Task<Computed<Value>> {
  checkOptions(options);
  const diagnostics = unknownOptions(options);
  const meter = new Meter(options.budget, options.signal);
  const reportProgress = progressReporter(options, meter);
  meter.check();

  const steps = task({ options, meter, report: (diagnostic) => diagnostics.push(diagnostic) });
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return { value: step.value, diagnostics };
    reportProgress(0);
    yield;
  }
}

export function compute<Value>(
  task: (run: Run) => Task<Value>,
  options: Options = {},
): Computed<Value> {
  return finish(metered(task, options));
}

/** Runs a task to its end, and lets the event loop turn at its pauses. */
export async function finishAsync<Result>(task: Task<Result>): Promise<Result> {
  const turn = new Turn();
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    if (turn.isOver) await turn.awaitNext();
  }
}
