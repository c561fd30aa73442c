import type { Model, Outcome, Reasoning } from "@nonmono/core";
import { defaultSemantics, solve } from "@nonmono/toolkit";
import { assumptionsOf } from "../assumptions.js";
import { type CommonFlags, DEFAULT_COUNT, type Job, jobOf, watchedJob } from "../flags.js";
import {
  colours,
  plural,
  report,
  sorted,
  statusOf,
  stopText,
  write,
  writeJson,
} from "../output.js";
import { reportStatistics, statisticsJson, withReading } from "../statistics.js";

export interface SolveFlags extends CommonFlags {
  readonly semantics?: string;
  readonly stats?: boolean;
  readonly models?: number;
  readonly brave?: boolean;
  readonly cautious?: boolean;
  readonly project?: boolean;
  readonly assume?: readonly string[];
  readonly optimise?: boolean;
  readonly minimal?: boolean;
  readonly minimiseVariable?: string;
  readonly quiet?: boolean;
}

export async function solveCommand(files: readonly string[], flags: SolveFlags): Promise<number> {
  return watchedJob(await jobOf(files, flags), (job) => solveJob(job, flags));
}

export async function solveJob(job: Job, flags: SolveFlags): Promise<number> {
  const { program, options, all, reading } = job;
  const semantics = flags.semantics ?? defaultSemantics(program);
  const reasoning = flags.brave ? "brave" : flags.cautious ? "cautious" : undefined;
  const limit = flags.models ?? DEFAULT_COUNT;
  const { project, optimise, minimal, minimiseVariable } = flags;
  const selection = {
    project,
    optimise,
    minimal,
    minimiseVariable,
    stats: flags.stats,
    assume: assumptionsOf(flags.assume, program),
  };
  const found = solve(program, { ...options, ...selection, semantics, reasoning, limit });

  const models: Model[] = [];
  let count = 0;
  let cost: Model["cost"];
  for await (const model of found) {
    count++;
    cost = model.cost;
    if (flags.quiet) continue;
    if (flags.json) models.push(model);
    else await write(modelText(model, titleOf(count, reasoning)));
  }

  const { outcome } = found;
  const stats = withReading(outcome.stats, reading);
  if (flags.json) {
    const { contradictory, exhausted, stopped } = outcome;
    const listed = flags.quiet ? undefined : models;
    await writeJson(
      {
        semantics,
        models: listed,
        count,
        cost,
        contradictory,
        exhausted,
        stopped,
        stats: statisticsJson(stats),
      },
      outcome.diagnostics,
    );
  } else {
    if (!reasoning || count === 0)
      await write(`${summaryOf(count, cost, outcome, semantics, all)}\n`);
    report(outcome.diagnostics);
    reportStatistics(stats);
  }
  return statusOf(outcome);
}

function titleOf(count: number, reasoning: Reasoning | undefined): string {
  if (!reasoning) return `Model ${count}`;
  return reasoning === "brave" ? "In some model" : "In every model";
}

function modelText(model: Model, title: string): string {
  const shown = model.toJSON();
  const line = [colours.bold(`${title}:`), ...sorted(shown.true)].join(" ");
  const values = Object.entries(model.values ?? {}).map(([name, value]) => `${name}=${value}`);
  if (values.length > 0)
    return `${line}\n  ${colours.cyan("values:")} ${sorted(values).join(" ")}\n`;
  if (shown.undefined.length === 0) return `${line}\n`;
  return `${line}\n  ${colours.yellow("undefined:")} ${sorted(shown.undefined).join(" ")}\n`;
}

function summaryOf(
  count: number,
  cost: Model["cost"],
  outcome: Outcome,
  semantics: string,
  all: string,
): string {
  if (outcome.contradictory) return "Contradictory: the one answer set is the set of all literals.";
  if (count === 0 && outcome.exhausted) return `No model under ${semantics}.`;
  const noun = cost && !outcome.stopped ? "optimal model" : "model";
  const found = `${plural(count, noun)} under ${semantics}${cost ? `, cost ${cost.join(" ")}` : ""}`;
  if (outcome.stopped)
    return `${found}${cost ? ", the best so far" : ""}; ${stopText(outcome.stopped)}.`;
  return outcome.exhausted ? `${found}.` : `${found}; there may be more (${all} lists all).`;
}
