/** Queries, and what-if questions as the difference between two queries. */
import type { Answer, Outcome, Verdict as Word } from "@nonmono/core";
import {
  build,
  type Dialect,
  type Program,
  printConstraint,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import { defaultSemantics, query } from "@nonmono/toolkit";
import type { Block, Row, Tone, Verdict } from "../report.js";
import { PROCEDURES } from "../tools.js";
import { collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { byReading, clipped, counted, ending } from "./wording.js";

const TONES: Readonly<Record<Word, Tone>> = {
  yes: "true",
  no: "false",
  inconsistent: "false",
  unknown: "undefined",
  floundered: "undefined",
};

/** More than a cell of the table shows. */
const MOST_SYMBOLS = 1000;
const MOST_OUTPUT = 100_000;

interface Asked {
  readonly semantics: string;
  readonly answers: readonly Printed[];
  readonly outcome: Outcome;
  /** What a Prolog program wrote. */
  readonly output: string;
}

interface Printed {
  /** By variable, with any constraints under one further name. */
  readonly values: ReadonlyMap<string, string>;
  readonly key: string;
  readonly tag?: Row["tag"];
}

export async function answers(input: Input): Promise<Findings> {
  const asked = await ask(programOf(input.session), input.goal ?? "", input);
  const blocks = [verdictOf(asked), ...outputOf(asked), ...answerTable(asked.answers)];
  return { blocks, diagnostics: asked.outcome.diagnostics };
}

export async function whatIf(input: Input): Promise<Findings> {
  const { session, goal = "" } = input;
  const premises = session.premises.trim().replace(/\.$/, "");
  if (premises === "") return answers(input);

  // Asp has no implication, so there the premises join the program.
  const program = programOf(session);
  const supposed = await (program.dialect === "asp"
    ? ask(programOf(session, { file: "premises", text: statementsOf(premises) }), goal, input)
    : ask(program, `${premises} => (${goal.replace(/\.$/, "")})`, input));
  const actual = await ask(program, goal, input);

  const verdict = verdictOf(supposed);
  const before = `Without the premises: ${actual.outcome.verdict}${tally(actual)}.`;
  const blocks: Block[] = [
    verdict,
    { kind: "note", text: before },
    ...outputOf(supposed),
    ...answerTable(difference(actual, supposed)),
  ];
  return { blocks, diagnostics: supposed.outcome.diagnostics };
}

/** A weak constraint ends in its weight, and all else in a full stop. */
function statementsOf(premises: string): string {
  return premises.endsWith("]") ? premises : `${premises}.`;
}

/** An answer counts as new or lost only where the other list is whole. */
function difference(actual: Asked, supposed: Asked): Printed[] {
  const missingFrom = ({ answers, outcome }: Asked): ((answer: Printed) => boolean) => {
    const keys = new Set(answers.map(({ key }) => key));
    const isWhole = outcome.exhausted && outcome.verdict !== "floundered";
    return ({ key }) => isWhole && !keys.has(key);
  };
  const tagged = (answer: Printed, text: string, tone: Tone): Printed => ({
    ...answer,
    tag: { text: answer.tag ? `${text}, ${answer.tag.text}` : text, tone },
  });
  const isNew = missingFrom(actual);
  return [
    ...supposed.answers.map((each) => (isNew(each) ? tagged(each, "new", "true") : each)),
    ...actual.answers.filter(missingFrom(supposed)).map((each) => tagged(each, "lost", "false")),
  ];
}

async function ask(program: Program, goal: string, { session, options }: Input): Promise<Asked> {
  const semantics = session.semantics || defaultSemantics(program, goal);
  const limit = countOf(session.answers, 1000);
  let output = "";
  const onOutput = (text: string): void => {
    if (output.length <= MOST_OUTPUT) output += text;
  };
  const found = query(program, goal, { ...options, semantics, limit, onOutput });
  const answers = (await collect(found)).map((answer) => printed(answer, program.dialect));

  // The order in which resolution finds its answers means something.
  if (!PROCEDURES.includes(semantics)) answers.sort((a, b) => byReading(a.key, b.key));
  return { semantics, answers, outcome: found.outcome, output };
}

function outputOf({ output }: Asked): Block[] {
  if (output === "") return [];
  const text = output.length > MOST_OUTPUT ? `${output.slice(0, MOST_OUTPUT)}…` : output;
  return [{ kind: "code", text }];
}

export function printed({ bindings, constraints, truth }: Answer, dialect: Dialect): Printed {
  const values = new Map(
    Object.entries(bindings).map(([name, term]) => [name, abridged(term, dialect)]),
  );
  if (constraints.length > 0) {
    values.set(
      "provided",
      constraints.map((each) => abridged(each, dialect, printConstraint)).join(", "),
    );
  }
  const tag = truth === "undefined" ? { text: truth, tone: truth } : undefined;
  return { values, key: `${[...values].join(" ")} ${truth}`, tag };
}

/** Resolution shares subterms, so an answer that is quick to find may have no end in print. */
function abridged(root: Term, dialect: Dialect, print: typeof printConstraint = printTerm): string {
  let left = MOST_SYMBOLS;
  const copy = (term: Term): Term => {
    if (left-- <= 0) return build.variable("…");
    return term.kind === "function" ? { ...term, args: term.args.map(copy) } : term;
  };
  return print(copy(root), dialect);
}

/** Where no answer binds anything, the verdict says it all. */
export function answerTable(answers: readonly Printed[]): Block[] {
  const head = [...new Set(answers.flatMap(({ values }) => [...values.keys()]))];
  const rows = answers.map(({ values, tag }) => {
    return { cells: head.map((name) => clipped(values.get(name) ?? "")), tag };
  });
  return head.length > 0 ? [{ kind: "table", head, rows }] : [];
}

function tally({ answers, outcome }: Asked): string {
  const binds = answers.some(({ values }) => values.size > 0);
  return `${binds ? `, with ${counted(answers.length, "answer")}` : ""}${ending(outcome)}`;
}

function verdictOf(asked: Asked): Verdict {
  const { verdict = "unknown" } = asked.outcome;
  const detail = `under ${asked.semantics}${tally(asked)}`;
  return { kind: "verdict", tone: TONES[verdict], text: verdict, detail };
}
