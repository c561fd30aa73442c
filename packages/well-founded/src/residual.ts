import type { Meter, Options, Task } from "@nonmono/core";
import { type Computed, finish, finishAsync, metered } from "@nonmono/core/internal";
import {
  admitAndGround,
  FALSE,
  type GroundProgram,
  groundToProgram,
  Rules,
  TRUE,
  UNDEFINED,
} from "@nonmono/ground/internal";
import type { Program } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { wellFoundedValuation } from "./valuation.js";
import { wellFounded } from "./well-founded.js";

/**
 * The ground program that the well-founded model leaves: its true atoms as facts, and the rules and
 * constraints that it does not settle, with only their undefined literals. It has the stable models
 * of the program. Throws a `ProgramError` where `wellFounded` does, and a `LimitError` at a limit.
 */
export function residualProgram(program: Program, options: Options = {}): Program {
  return finish(findResidual(program, options)).value;
}

/** As `residualProgram`, and the event loop turns meanwhile. */
export async function residualProgramAsync(
  program: Program,
  options: Options = {},
): Promise<Program> {
  return (await finishAsync(findResidual(program, options))).value;
}

export function* findResidual(program: Program, options: Options): Task<Computed<Program>> {
  checkProgram(program);
  return yield* metered(function* (run) {
    const ground = yield* admitAndGround(program, wellFounded.definition, run);
    return groundToProgram(yield* residualOf(ground, run.meter));
  }, options);
}

export function* residualOf(program: GroundProgram, meter: Meter): Task<GroundProgram> {
  const { valuation } = yield* wellFoundedValuation(program, meter);
  const rules = new Rules();
  const shown = new Set(program.symbols.shownAtoms());
  valuation.forEach((value, atom) => {
    if (value === TRUE && (shown.has(atom) || !program.symbols.isAuxiliary(atom)))
      rules.add([atom], []);
  });
  const isOpen = (literal: number): boolean => valuation[Math.abs(literal)] === UNDEFINED;
  const isFalse = (literal: number): boolean =>
    valuation[Math.abs(literal)] === (literal > 0 ? FALSE : TRUE);
  for (let rule = 0; rule < program.rules.count; rule++) {
    const head = program.rules.head(rule);
    const body = program.rules.body(rule);
    if (head.every(isOpen) && !body.some(isFalse)) rules.add(head, body.filter(isOpen));
    if (meter.tick(8 + body.length)) yield;
  }
  return { ...program, rules };
}
