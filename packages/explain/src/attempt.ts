import { LimitError, type Meter, type Task } from "@nonmono/core";
import { ProgramError } from "@nonmono/syntax";

/**
 * Runs a task that an explanation can do without, and gives up after so many steps. It may ground a
 * program other than the user's, whose overflows and endless terms are not the user's concern.
 */
export function* attempt<Result>(
  task: Task<Result>,
  steps: number,
  meter: Meter,
): Task<Result | undefined> {
  const { atoms } = meter;
  const end = meter.steps + steps;
  try {
    for (let step = task.next(); step.done || meter.steps < end; step = task.next()) {
      if (step.done) return step.value;
      yield;
    }
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof ProgramError)) throw error;
    meter.check();
  }
  meter.atoms = atoms;
  return undefined;
}

/** What an attempt may spend, given what solving the program took. */
export function allowance(spent: number): number {
  return 1_000_000 + 30 * spent;
}
