import type { Options, Run, Task } from "@nonmono/core";
import {
  type Acceptor,
  admit,
  doubtfulFacts,
  finish,
  finishAsync,
  metered,
  warnOfRange,
} from "@nonmono/core/internal";
import type { Construct, Diagnostic, Program } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { aspifOf } from "./formats/aspif-writer.js";
import { groundToProgram, printGround } from "./formats/text.js";
import { groundProgram } from "./ground.js";
import type { GroundProgram } from "./ground-program.js";

/** All of clingo's language that has one ground program, and needs no propagator. */
export const GROUNDABLE: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "unstratified-negation",
  "disjunction",
  "choice",
  "aggregate",
  "aggregate-over-recursion",
  "unstratified-aggregate",
  "double-negation",
  "head-negation",
  "objective",
  "external",
  "edge",
];

/** A ground program, ready to be written in either format. */
export interface Grounded {
  /** Warnings and notes. */
  readonly diagnostics: readonly Diagnostic[];
  /** A program without variables that has the same stable models. */
  toProgram(): Program;
  /** That program as text, under a comment that says which semantics it keeps. */
  toText(): string;
  /** The text that clasp reads. */
  toAspif(): string;
}

/** Throws a `ProgramError` for bad input, and a `LimitError` at a limit of the budget. */
export function ground(program: Program, options: Options = {}): Grounded {
  return finish(grounding(program, options));
}

/** As `ground`, and the event loop turns meanwhile. */
export function groundAsync(program: Program, options: Options = {}): Promise<Grounded> {
  return finishAsync(grounding(program, options));
}

function* grounding(program: Program, options: Options): Task<Grounded> {
  checkProgram(program);
  const { value, diagnostics } = yield* metered(
    (run) => admitAndGround(program, { name: "ground", accepts: [...GROUNDABLE, "theory"] }, run),
    options,
  );
  let made: Program | undefined;
  const toProgram = (): Program => (made ??= groundToProgram(value));
  return {
    diagnostics,
    toProgram,
    toText: () => printGround(toProgram()),
    toAspif: () => aspifOf(value),
  };
}

/** For a call whose result is the ground program itself. */
export function* admitAndGround(
  program: Program,
  acceptor: Acceptor,
  run: Run,
): Task<GroundProgram> {
  for (const warning of doubtfulFacts(program)) run.report(warning);
  const admitted = admit(program, acceptor, run);
  warnOfRange(admitted, run);
  return yield* groundProgram(admitted, run);
}
