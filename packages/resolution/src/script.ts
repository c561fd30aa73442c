/** A Prolog program as a script: its directives, and then its `initialization` goals. */
import type { Outcome, Run, Search } from "@nonmono/core";
import { results } from "@nonmono/core/internal";
import { build, type Program, ProgramError, type Term } from "@nonmono/syntax";
import { checkProgram, is, NIL, programError } from "@nonmono/syntax/internal";
import { load } from "./compile/load.js";
import { obey, whileLoading } from "./directives.js";
import { State } from "./effects/state.js";
import { checkResolutionOptions, type ResolutionOptions } from "./procedures.js";
import { Halt } from "./terms/fault.js";

/** How a script ended. An error in a directive is among the diagnostics, and the next one runs. */
export interface ScriptOutcome extends Outcome {
  /** What `halt/1` was given, unless that is 0. Otherwise 2 after an error, 1 if the main goal failed, or else 0. */
  readonly status: number;
}

/** Runs the directives of a Prolog program, until the last or `halt`. */
export async function runScript(
  program: Program,
  options: ResolutionOptions = {},
): Promise<ScriptOutcome> {
  checkProgram(program);
  checkResolutionOptions(options);
  if (program.dialect !== "prolog") {
    const message = `only Prolog has directives to run, and this program is ${program.dialect}`;
    throw programError("usage", message, undefined, "solve it, or ask a query");
  }
  const script = new Script(new State(load(program, options, true)), options);
  const steps = results((run) => script.steps(run), { ...options, limit: undefined });
  await steps[Symbol.asyncIterator]().next();
  return { ...steps.outcome, status: script.status };
}

class Script {
  status = 0;

  constructor(
    readonly state: State,
    readonly options: ResolutionOptions,
  ) {
    state.listener = options.onOutput;
  }

  *steps(run: Run): Search<never> {
    const { directives, warnings } = this.state.database;
    for (const warning of warnings) run.report(warning);
    if (directives.length === 0) {
      const hint = "add ':- initialization(main).', or ask a query";
      run.report({
        severity: "note",
        code: "no-directive",
        message: "there is nothing to run",
        hint,
      });
    }
    run.meter.phase = "proving";
    const later: Term[] = [];
    let main: Term | undefined;
    try {
      for (const directive of whileLoading(this.state, directives)) {
        if (is(directive, "initialization", 2) && is(directive.args[1], "main", 0)) {
          main = this.#withArguments(directive.args[0]);
        } else if (is(directive, "initialization", 1) || is(directive, "initialization", 2)) {
          later.push(directive.args[0]);
        } else yield* this.#attempt(directive, run);
      }
      for (const goal of later) yield* this.#attempt(goal, run);
      if (main && !(yield* this.#attempt(main, run))) this.status ||= 1;
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      this.status = thrown.status || this.status;
    }
  }

  /** A script may define `main/1` alone, which gets the arguments of its command line: none. */
  #withArguments(goal: Term): Term {
    const { database } = this.state;
    const isDefined = (arity: number): boolean =>
      database.predicate(database.functors.get("main", arity)).origin === "program";
    if (!is(goal, "main", 0) || isDefined(0) || !isDefined(1)) return goal;
    return { ...goal, args: [build.func(NIL)] };
  }

  *#attempt(goal: Term, run: Run): Search<never, boolean> {
    try {
      return yield* obey(this.state, goal, this.options, run);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      for (const diagnostic of error.diagnostics) run.report(diagnostic);
      this.status = 2;
      return false;
    }
  }
}
