import type { Diagnostic } from "@nonmono/syntax";
import { finish, Meter, type Task } from "./meter.js";
import type { Options, Run } from "./run.js";

export interface Computed<Value> {
  readonly value: Value;
  readonly diagnostics: readonly Diagnostic[];
}

/** Runs a task that has one result. With nothing partial to give, a limit is thrown. */
export function compute<Value>(
  task: (run: Run) => Task<Value>,
  options: Options = {},
): Computed<Value> {
  const diagnostics: Diagnostic[] = [];
  const meter = new Meter(options.budget, options.signal);
  meter.check();
  const value = finish(
    task({ options, meter, report: (diagnostic) => diagnostics.push(diagnostic) }),
  );
  return { value, diagnostics };
}
