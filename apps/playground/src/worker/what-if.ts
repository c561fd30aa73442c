/** A what-if question as the difference between two queries. */
import { ProgramError, parseWhatIf } from "@nonmono/syntax";
import type { Block, Tone } from "../report.js";
import { findsPremises } from "../tools.js";
import {
  type Asked,
  answers,
  answerTable,
  ask,
  outputOf,
  type Printed,
  tally,
  verdictOf,
} from "./answers.js";
import { countOf, type Findings, type Input, programOf } from "./input.js";
import { premises } from "./premises.js";
import { clipped, note, omission } from "./wording.js";

/** Far more than are listed, as a change may lie anywhere among them. */
const MOST_COMPARED = 20_000;
/** Prolog's answers may have no end, and grow from one to the next. */
const MOST_RESOLVED = 2000;

export async function whatIf(given: Input): Promise<Findings> {
  const { session, goal = "" } = given;
  if (findsPremises(session)) return premises(given);
  if (session.premises.trim() === "") return answers(given);

  const most = countOf(session.answers, 1000);
  const program = programOf(session);
  const question = parseWhatIf(session.premises, goal, program);
  const limit = program.dialect === "prolog" ? MOST_RESOLVED : MOST_COMPARED;
  const input = withHalfTheTime(given);
  const supposed = await ask(question.program, question.goal, limit, input);
  const actual = await ask(program, goal, limit, input).catch(refusal);

  const isRefused = actual instanceof ProgramError;
  const before = isRefused
    ? `an error, as ${clipped(actual.diagnostics[0].message)}`
    : `${actual.outcome.verdict}${tally(actual)}`;
  const rows = isRefused ? supposed.answers.map(unchanged) : difference(actual, supposed);
  const blocks: Block[] = [
    verdictOf(supposed),
    note(`Without the premises: ${before}.`),
    ...(isRefused || [actual, supposed].every(isWhole) ? [] : [note(PARTIAL)]),
    ...answerTable(changesFirst(rows, most)),
    ...omission(rows.length, most, "answer", "The changes come first."),
    ...outputOf(supposed),
  ];
  const limits = isRefused ? [] : actual.outcome.diagnostics.filter(({ code }) => code === "limit");
  return { blocks, diagnostics: [...supposed.outcome.diagnostics, ...limits] };
}

const PARTIAL = "Not all answers are known, so more may be new or lost than are marked.";

function withHalfTheTime(input: Input): Input {
  const { options } = input;
  const time = options.budget?.time;
  return {
    ...input,
    options: { ...options, budget: { ...options.budget, time: time && time / 2 } },
  };
}

/** The premises may be just what the program lacks. */
function refusal(error: unknown): ProgramError {
  if (error instanceof ProgramError) return error;
  throw error;
}

interface Compared extends Printed {
  readonly isChanged: boolean;
}

function isWhole({ outcome }: Asked): boolean {
  return outcome.exhausted && outcome.verdict !== "floundered";
}

/** An answer counts as new or lost only where the other list is whole. */
function difference(actual: Asked, supposed: Asked): Compared[] {
  const [before, after] = [actual, supposed].map(truthsOf);
  const kept = supposed.answers.map((answer) => {
    const [was, is] = [before.get(answer.key), after.get(answer.key)];
    if (!was) return isWhole(actual) ? marked(answer, "new", "true") : unchanged(answer);
    if (was === is) return unchanged(answer);
    return changed(answer, `was ${was}, now ${is}`, answer.truth);
  });
  const lost = actual.answers.filter(({ key }) => isWhole(supposed) && !after.has(key));
  return [...kept, ...lost.map((answer) => marked(answer, "lost", "false"))];
}

/** Of an answer that comes twice, the greater truth counts. */
function truthsOf({ answers }: Asked): Map<string, Printed["truth"]> {
  const truths = new Map<string, Printed["truth"]>();
  for (const { key, truth } of answers) if (truths.get(key) !== "true") truths.set(key, truth);
  return truths;
}

function unchanged(answer: Printed): Compared {
  return { ...answer, isChanged: false };
}

function changed(answer: Printed, text: string, tone: Tone): Compared {
  return { ...answer, tag: { text, tone }, isChanged: true };
}

function marked(answer: Printed, word: string, tone: Tone): Compared {
  return changed(answer, answer.tag ? `${word}, ${answer.tag.text}` : word, tone);
}

/** A list that fits keeps its order. */
function changesFirst(rows: readonly Compared[], most: number): readonly Compared[] {
  if (rows.length <= most) return rows;
  return rows.toSorted((a, b) => Number(b.isChanged) - Number(a.isChanged)).slice(0, most);
}
