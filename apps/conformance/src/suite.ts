/** The theorems and engines that the flags ask for. */

import { closest } from "@nonmono/base/internal";
import { defineSemantics, type Semantics } from "@nonmono/core";
import { programError } from "@nonmono/syntax/internal";
import type { Feature, RunOptions, Theorem, Trial } from "@nonmono/testkit";
import { DEFAULT_BUDGET, EngineError } from "@nonmono/testkit/internal";
import { builtInSemantics } from "@nonmono/toolkit";
import { catalogue } from "./catalogue/index.js";
import { DEFAULT_RUNS, type Flags } from "./flags.js";
import { iccmaClaim } from "./iccma.js";
import { ALWAYS_READ, outsideEngine } from "./outside-engine.js";
import { loadPlugin } from "./plugins.js";

export interface Suite {
  readonly theorems: readonly Theorem[];
  readonly options: RunOptions;
}

export async function suiteOf(flags: Flags): Promise<Suite> {
  const plugins = await Promise.all((flags.plugin ?? []).map(loadPlugin));
  const added = plugins
    .flatMap(({ semantics }) => semantics)
    .map((each) => ("definition" in each ? each : defineSemantics(each)));
  const inside: Semantics[] = [...builtInSemantics, ...added];
  const { name: adapter, command = "" } = flags.adapter ?? {};
  const all = [
    ...(adapter === "iccma" ? [iccmaClaim(command, flags.timeout)] : catalogue),
    ...plugins.flatMap(({ theorems }) => theorems),
  ];
  refuseRepeats(
    "semantics",
    inside.map(({ name }) => name),
  );
  refuseRepeats(
    "theorem",
    all.map(({ id }) => id),
  );

  const features = [...ALWAYS_READ, ...(flags.engineAccepts ?? [])];
  const known = [...new Set(all.flatMap(({ semantics = [] }) => semantics))];
  const outside = (flags.engine ?? []).map((engine) => {
    if (!known.includes(engine.semantics))
      throw unknown("semantics", engine.semantics, known, `choose from ${known.join(", ")}`);
    return outsideEngine(engine, features, flags.timeout);
  });
  if (flags.engineAccepts && outside.length === 0) {
    throw programError("usage", "--engine-accepts says what an engine reads, and needs --engine");
  }

  const isTested = ({ semantics = [] }: Theorem): boolean =>
    outside.some(({ name }) => semantics.includes(name));
  const chosen = flags.only
    ? named(flags.only, all)
    : all.filter((each) => outside.length === 0 || isTested(each));
  const { index = 1, count = 1 } = flags.shard ?? {};
  const theorems = chosen
    .filter((_, at) => at % count === index - 1)
    .map((theorem) => (isTested(theorem) ? forOutside(theorem, features, outside) : theorem));

  const options: RunOptions = {
    seed: flags.seed,
    runs: flags.runs ?? DEFAULT_RUNS,
    case: flags.case,
    exhaustive: flags.exhaustive,
    budget: { ...DEFAULT_BUDGET, steps: flags.stepLimit ?? DEFAULT_BUDGET.steps },
    engines: [...outside, ...inside],
  };
  return { theorems, options };
}

/**
 * Narrows the inputs to what the outside engines read; they decline what is still beyond them. A run
 * that asks none of them says nothing about them, and counts as declined too.
 */
function forOutside(
  theorem: Theorem,
  features: readonly Feature[],
  outside: readonly Semantics[],
): Theorem {
  return {
    ...theorem,
    given: theorem.given.within?.(features) ?? theorem.given,
    async check(input, trial) {
      let isAsked = false;
      const models: Trial["models"] = (semantics, program, options) => {
        isAsked ||= outside.some(
          ({ name }) => name === (typeof semantics === "string" ? semantics : semantics.name),
        );
        return trial.models(semantics, program, options);
      };
      const result = await theorem.check(input, { ...trial, models });
      if (isAsked || result === false) return result;
      throw new EngineError("declined", "the check did not ask the engine");
    },
  };
}

function named(wanted: readonly string[], all: readonly Theorem[]): Theorem[] {
  const ids = all.map(({ id }) => id);
  const missing = wanted.find((id) => !ids.includes(id));
  if (missing !== undefined) throw unknown("theorem", missing, ids, "--list shows them all");
  return all.filter(({ id }) => wanted.includes(id));
}

function unknown(kind: string, name: string, names: readonly string[], advice: string): Error {
  const meant = closest(name, names);
  const hint = `${meant ? `did you mean ${meant}? ` : ""}${advice}`;
  return programError(`unknown-${kind}`, `there is no ${kind} named ${name}`, undefined, hint);
}

function refuseRepeats(kind: string, names: readonly string[]): void {
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated) throw programError("plugin", `there already is a ${kind} named ${repeated}`);
}
