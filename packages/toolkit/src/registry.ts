/** The semantics by name. The built-in ones come through the same door as a plug-in's. */

import { closest } from "@nonmono/base/internal";
import { fitting, supported } from "@nonmono/completion";
import {
  defineSemantics,
  type Options,
  type Procedure,
  type Query,
  type Results,
  type Semantics,
  type SemanticsDefinition,
} from "@nonmono/core";
import { checkOptions, goalsOf } from "@nonmono/core/internal";
import { kowalskiSadri, ordered } from "@nonmono/defaults";
import { hasComponents } from "@nonmono/defaults/internal";
import { difference } from "@nonmono/difference";
import { least } from "@nonmono/fixpoint";
import { modusPonens } from "@nonmono/hypothetical";
import { perfect } from "@nonmono/hypothetical/internal";
import { suitsTables } from "@nonmono/queries/internal";
import { constructive, type ResolutionOptions, sldnf, slg } from "@nonmono/resolution";
import { needsResolution } from "@nonmono/resolution/internal";
import { answerSet, lStable, partialStable, regular, stable } from "@nonmono/stable";
import { type Dialect, type Program, ProgramError } from "@nonmono/syntax";
import { badArgument, checkProgram, isTabled, programError } from "@nonmono/syntax/internal";
import { wellFounded } from "@nonmono/well-founded";

/** The default export of a plug-in module. Its `theorems` are for the conformance app. */
export interface Plugin {
  readonly semantics?: readonly (Semantics | SemanticsDefinition)[];
  /** They are attached under `stable` and `answer-set`. */
  readonly propagators?: Options["propagators"];
  /** What `@name(…)` calls. The option of the same name wins. */
  readonly functions?: Options["functions"];
}

/** The options with the functions and propagators of their plug-ins, and with difference constraints. */
export function withPlugins<Given extends Options & { readonly plugins?: readonly Plugin[] }>(
  options: Given,
): Given {
  checkOptions(options);
  const { plugins = [] } = options;
  if (!Array.isArray(plugins)) throw badArgument("plugins", "an array", plugins);
  const suppliers: Pick<Options, "functions" | "propagators">[] = [...plugins, options];
  for (const { functions, propagators } of plugins) checkOptions({ functions, propagators });
  const supplied = suppliers.flatMap(({ propagators = [] }) => propagators);
  // A plug-in may bring its own copy of `difference`.
  const hasOwn = supplied.some(({ name }) => name === difference.name);
  const propagators = [...new Set(supplied), ...(hasOwn ? [] : [difference])];
  const functions = Object.fromEntries(
    suppliers.flatMap((each) => Object.entries(each.functions ?? {})),
  );
  return { ...options, propagators, functions };
}

/** Results that say which semantics or procedure gives them. */
export interface ResultsUnder<Item> extends Results<Item> {
  readonly semantics: string;
}

/** What `solve` takes by name, in the order in which `compare` goes through them. */
export const builtInSemantics: readonly Semantics[] = [
  least,
  perfect,
  supported,
  fitting,
  wellFounded,
  partialStable,
  regular,
  lStable,
  stable,
  answerSet,
  ordered,
  kowalskiSadri,
];

/** What proves goals, and has no models to list. */
export const builtInProcedures: readonly Procedure<ResolutionOptions>[] = [
  sldnf,
  constructive,
  modusPonens,
  slg,
];

export class Registry {
  readonly semantics: readonly Semantics[];

  constructor(plugins: readonly Plugin[] = []) {
    if (!Array.isArray(plugins)) throw badArgument("plugins", "an array", plugins);
    this.semantics = [{ semantics: builtInSemantics }, ...plugins]
      .flatMap(({ semantics = [] }) => semantics)
      .map((each) => ("definition" in each ? each : defineSemantics(each)));
    const names = [...this.semantics, ...builtInProcedures].map(({ name }) => name);
    const repeated = names.find((name, index) => names.indexOf(name) < index);
    if (repeated) throw programError("plugin", `there already is a semantics named ${repeated}`);
  }

  find(chosen: string | Semantics): Semantics {
    if (typeof chosen !== "string") {
      if (chosen?.definition) return chosen;
      throw badArgument("semantics", "a name, or what defineSemantics gives", chosen);
    }
    const found = this.semantics.find(({ name }) => name === chosen);
    if (found) return found;
    if (builtInProcedures.some(({ name }) => name === chosen)) {
      throw programError(
        "unknown-semantics",
        `${chosen} answers queries, and has no models to list`,
      );
    }
    const names = [...this.semantics, ...builtInProcedures].map(({ name }) => name);
    throw unknownName("semantics", chosen, names);
  }

  /** Adds to a refusal the semantics that do take the program, unless its cause lies elsewhere, as in a goal. */
  withAlternatives(error: unknown, program: Program, failed: string): unknown {
    if (!(error instanceof ProgramError)) return error;
    const isRefusal = (code: string): boolean => code === "undefined-construct";
    if (!error.diagnostics.some(({ code }) => isRefusal(code))) return error;
    const takers = this.semantics.filter((each) => each.refusals(program).length === 0);
    if (takers.some(({ name }) => name === failed)) return error;
    const names = takers.map(({ name }) => name).join(", ");
    const hint = takers.length > 0 ? `this program has a meaning under ${names}` : undefined;
    return new ProgramError(
      error.diagnostics.map((each) => (isRefusal(each.code) ? { ...each, hint } : each)),
    );
  }
}

export function unknownName(kind: string, name: string, names: readonly string[]): ProgramError {
  const meant = closest(name, names);
  const hint = `${meant ? `did you mean ${meant}? ` : ""}choose from ${names.join(", ")}`;
  return programError(`unknown-${kind}`, `there is no ${kind} named ${name}`, undefined, hint);
}

const DEFAULTS: Readonly<Record<Dialect, string>> = {
  asp: "stable",
  datalog: "perfect",
  prolog: "well-founded",
};

/**
 * The name of what `solve` takes when no semantics is given, or with a goal, of what `query` takes.
 * A goal in Prolog is resolved, unless the program asks for tabling and can be evaluated bottom-up.
 */
export function defaultSemantics(
  program: Program,
  goal?: Query,
  options: Pick<ResolutionOptions, "memory"> = {},
): string {
  checkProgram(program);
  if (goal === undefined || program.dialect !== "prolog") {
    return hasComponents(program) ? ordered.name : DEFAULTS[program.dialect];
  }
  if (!isTabled(program)) return sldnf.name;
  if (options.memory?.isChanged) return slg.name;
  const goals = goalsOf(goal, program);
  return suitsTables(program, goals) && !needsResolution(program, goals)
    ? wellFounded.name
    : slg.name;
}
