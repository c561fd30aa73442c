import {
  type Abducer,
  type Explanation,
  eshghiKowalski,
  generalisedStable,
  kakasMancarella,
  type Step,
} from "@nonmono/abduction";
import type { Outcome } from "@nonmono/core";
import { type Atom, type Dialect, printGoal, printTerm, programError } from "@nonmono/syntax";
import { Command, Option } from "commander";
import { type CommonFlags, count, DEFAULT_COUNT, type Job, jobOf, watchedJob } from "../flags.js";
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

export interface AbduceFlags extends CommonFlags {
  readonly query: string;
  readonly procedure?: string;
  readonly explanations?: number;
  readonly minimal?: boolean;
  readonly trace?: boolean;
}

interface ExplanationJson {
  readonly assumed: readonly string[];
  readonly denied: readonly string[];
  readonly withdrawn?: readonly string[];
  readonly query?: string;
  readonly answers: readonly Readonly<Record<string, string>>[];
}

const ABDUCERS: readonly Abducer[] = [generalisedStable, kakasMancarella, eshghiKowalski];

/** A loop takes many steps to reach a limit, and its start says it all. */
const MOST_STEPS = 10_000;
const DEEPEST = 30;

export function abduceUsage(): Command {
  const names = ABDUCERS.map(({ name }) => name);
  return new Command("abduce")
    .description("find the assumptions that explain a goal")
    .requiredOption("-q, --query <goal>", "what to explain")
    .addOption(new Option("--procedure <name>", "by default models").choices(names))
    .option("--minimal", "only explanations that assume no more than they need")
    .option("-n, --explanations <n>", "the most to list, 0 for all (default: 10)", count)
    .option("--trace", "show each step of a goal-directed procedure");
}

export async function abduceCommand(files: readonly string[], flags: AbduceFlags): Promise<number> {
  const abducer = ABDUCERS.find(({ name }) => name === flags.procedure) ?? generalisedStable;
  if (flags.trace && abducer === generalisedStable) {
    const hint = "add --procedure kakas-mancarella or --procedure eshghi-kowalski";
    throw programError("usage", "only a goal-directed procedure has a trace", undefined, hint);
  }

  return watchedJob(await jobOf(files, flags), (job) => abduceJob(job, abducer, flags));
}

async function abduceJob(
  { program, options }: Job,
  abducer: Abducer,
  flags: AbduceFlags,
): Promise<number> {
  const isGoalDirected = abducer !== generalisedStable;
  const minimal = flags.minimal || program.dialect === "datalog";
  const steps: Step[] = [];
  let stepCount = 0;
  const onStep = (step: Step): void => {
    if (stepCount++ < MOST_STEPS) steps.push(step);
  };
  const found = abducer.explanations(program, flags.query, {
    ...options,
    limit: flags.explanations ?? DEFAULT_COUNT,
    minimal: flags.minimal,
    onStep: flags.trace ? onStep : undefined,
  });
  const takeTrace = (): string => steps.splice(0).map(stepText).join("");

  const explanations: ExplanationJson[] = [];
  let total = 0;
  for await (const explanation of found) {
    const json = explanationJson(explanation, program.dialect);
    total++;
    if (flags.json) explanations.push(json);
    else await write(`${takeTrace()}${explanationText(json, total, isGoalDirected)}`);
  }

  const { outcome } = found;
  const diagnostics = [...outcome.diagnostics];
  if (stepCount > MOST_STEPS) {
    const message = `the trace shows the first ${MOST_STEPS} of ${stepCount} steps`;
    diagnostics.push({ severity: "note", code: "long-trace", message });
  }
  if (flags.json) {
    const { verdict, exhausted, stopped } = outcome;
    const trace = flags.trace ? steps : undefined;
    const procedure = abducer.name;
    await writeJson({ procedure, explanations, trace, verdict, exhausted, stopped }, diagnostics);
  } else {
    await write(`${takeTrace()}${summaryOf(total, { ...flags, minimal }, outcome)}\n`);
    report(diagnostics);
  }
  return statusOf(outcome);
}

function explanationJson(
  { assumed, denied, withdrawn, query, answers }: Explanation,
  dialect: Dialect,
): ExplanationJson {
  const texts = (atoms: readonly Atom[]): readonly string[] =>
    sorted(atoms.map((atom) => printGoal([atom], dialect)));
  return {
    assumed: texts(assumed),
    denied: texts(denied),
    withdrawn: withdrawn && texts(withdrawn),
    query: query && printGoal(query, dialect),
    answers: answers.map((bindings) =>
      Object.fromEntries(
        Object.entries(bindings).map(([name, term]) => [name, printTerm(term, dialect)]),
      ),
    ),
  };
}

/** A model denies all that it does not assume, which goes without saying. */
function explanationText(json: ExplanationJson, number: number, showsDenied: boolean): string {
  const denied = showsDenied ? json.denied.map((atom) => `not ${atom}`) : [];
  const withdrawn = (json.withdrawn ?? []).map((atom) => `without ${atom}`);
  const query =
    json.query && json.assumed.length + withdrawn.length > 0 ? `  ?- ${json.query}.\n` : "";
  const literals = [...json.assumed, ...denied, ...withdrawn].join(", ") || "nothing is assumed";
  const answers = json.answers
    .map((bindings) => Object.entries(bindings).map(([name, term]) => `${name} = ${term}`))
    .filter((equations) => equations.length > 0)
    .map((equations) => `  ${equations.join(", ")}\n`);
  return `${colours.bold(`Explanation ${number}:`)} ${literals}\n${sorted(answers).join("")}${query}`;
}

function stepText({ rule, level, goal, effect, fails }: Step): string {
  const indent = "  ".repeat(Math.min(level, DEEPEST));
  return `${rule.padEnd(7)}${indent}${goal}: ${effect}${fails ? colours.red(" ✗") : ""}\n`;
}

function summaryOf(total: number, { minimal, procedure }: AbduceFlags, outcome: Outcome): string {
  const isComplete = procedure === undefined || procedure === generalisedStable.name;
  if (outcome.verdict === "no") {
    return isComplete ? "No explanation." : "No explanation found: every derivation fails.";
  }
  if (outcome.verdict === "floundered") return "No explanation found: the procedure floundered.";
  const among = minimal && !isComplete ? " among those found" : "";
  const found = plural(total, minimal ? "minimal explanation" : "explanation") + among;
  if (outcome.stopped) return `${found}; ${stopText(outcome.stopped)}.`;
  return outcome.exhausted ? `${found}.` : `${found}; there may be more (-n 0 lists all).`;
}
