import type { Answer, Outcome, Results } from "@nonmono/core";
import { type Dialect, printConstraint, printTerm } from "@nonmono/syntax";
import { builtInProcedures, defaultSemantics, type PrologMemory, query } from "@nonmono/toolkit";
import { showTable } from "../csv.js";
import { reportFailure } from "../failure.js";
import { type CommonFlags, DEFAULT_COUNT, type Job, jobOf, watchedJob } from "../flags.js";
import { colours, report, sorted, statusOf, stopText, write, writeJson } from "../output.js";
import { reportStatistics, statisticsJson, withReading } from "../statistics.js";
import { Transcript } from "../transcript.js";

export interface QueryFlags extends CommonFlags {
  readonly query: string;
  readonly semantics?: string;
  readonly stats?: boolean;
  readonly csv?: boolean;
  readonly answers?: number;
  readonly occursCheck: boolean;
  readonly fair?: boolean;
  readonly duplicates?: boolean;
  readonly memory?: PrologMemory;
}

interface AnswerJson {
  readonly bindings: Readonly<Record<string, string>>;
  readonly constraints: readonly string[];
  readonly truth: Answer["truth"];
}

export async function queryCommand(files: readonly string[], flags: QueryFlags): Promise<number> {
  return watchedJob(await jobOf(files, flags), (job) => queryJob(job, flags));
}

export async function queryJob(job: Job, flags: QueryFlags): Promise<number> {
  const { program, options, all, reading } = job;
  const semantics = flags.semantics ?? defaultSemantics(program, flags.query, flags);
  const limit = flags.answers ?? (isTopDown(semantics) && !flags.csv ? DEFAULT_COUNT : undefined);
  const search = flags.fair ? "iterative-deepening" : "depth-first";
  const transcript = new Transcript(flags.json ?? false);
  const found = query(program, flags.query, {
    ...options,
    semantics,
    limit,
    search,
    stats: flags.stats,
    duplicates: flags.duplicates,
    occursCheck: flags.occursCheck,
    memory: flags.memory,
    // What a program writes must not land among the rows.
    onOutput: flags.csv ? (text) => transcript.onOutput(text, "error") : transcript.onOutput,
  });
  if (flags.csv) {
    const status = await showTable(found, program, flags.query, isTopDown(semantics));
    reportStatistics(withReading(found.outcome.stats, reading));
    return status;
  }
  return showAnswers(found, {
    semantics,
    dialect: program.dialect,
    all,
    reading,
    json: flags.json,
    transcript,
  });
}

interface Showing extends Pick<Job, "all" | "reading">, Pick<CommonFlags, "json"> {
  readonly semantics: string;
  readonly dialect: Dialect;
  readonly transcript?: Transcript;
}

export async function showAnswers(found: Results<Answer>, showing: Showing): Promise<number> {
  const { semantics, dialect, all, transcript = new Transcript(false) } = showing;
  const answers: AnswerJson[] = [];
  try {
    for await (const answer of found) {
      const json = answerJson(answer, dialect);
      if (isTopDown(semantics) && !showing.json) await write(transcript.below(answerText(json)));
      else answers.push(json);
    }
  } catch (error) {
    if (transcript.text === "") throw error;
    return reportFailure(error, true, transcript.text);
  }

  const { outcome } = found;
  const stats = withReading(outcome.stats, showing.reading);
  if (showing.json) {
    const { verdict, exhausted, stopped } = outcome;
    const output = transcript.text || undefined;
    await writeJson(
      { semantics, answers, output, verdict, exhausted, stopped, stats: statisticsJson(stats) },
      outcome.diagnostics,
    );
  } else {
    const lines = sorted(answers.map(answerText)).join("");
    await write(transcript.below(`${lines}${verdictText(outcome, all)}\n`));
    report(outcome.diagnostics);
    reportStatistics(stats);
  }
  return statusOf(outcome);
}

/** Resolution may have answers without end, and their order means something. */
function isTopDown(semantics: string): boolean {
  return builtInProcedures.some(({ name }) => name === semantics);
}

export function answerJson({ bindings, constraints, truth }: Answer, dialect: Dialect): AnswerJson {
  const entries = Object.entries(bindings).map(([name, term]) => [name, printTerm(term, dialect)]);
  return {
    bindings: Object.fromEntries(entries),
    constraints: constraints.map((constraint) => printConstraint(constraint, dialect)),
    truth,
  };
}

/** An answer that binds nothing has no line: the verdict says it all. */
export function answerText({ bindings, constraints, truth }: AnswerJson): string {
  const equations = Object.entries(bindings).filter(([name, term]) => name !== term);
  const parts = [...equations.map(([name, term]) => `${name} = ${term}`), ...constraints];
  if (parts.length === 0) return "";
  return `${parts.join(", ")}${truth === "undefined" ? colours.yellow("  (undefined)") : ""}\n`;
}

function verdictText({ verdict = "unknown", exhausted, stopped }: Outcome, all: string): string {
  const word = colours.bold(verdict);
  if (stopped) return `${word}; ${stopText(stopped)}`;
  return exhausted ? word : `${word}; there may be more answers (${all} lists all)`;
}
