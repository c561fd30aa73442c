/** The answers to a goal. */
import type { Answer, Outcome, Query, Verdict as Word } from "@nonmono/core";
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
/** The column of the constraints. No variable has this name. */
const PROVIDED = "provided";

export interface Asked {
  readonly semantics: string;
  readonly answers: readonly Printed[];
  readonly outcome: Outcome;
  /** What a Prolog program wrote. */
  readonly output: string;
}

export interface Printed {
  /** By variable, with any constraints under one further name. */
  readonly values: ReadonlyMap<string, string>;
  /** The same for two answers with the same values. */
  readonly key: string;
  readonly truth: Answer["truth"];
  readonly tag?: Row["tag"];
}

export async function answers(input: Input): Promise<Findings> {
  const limit = countOf(input.session.answers, 1000);
  const asked = await ask(programOf(input.session), input.goal ?? "", limit, input);
  const blocks = [verdictOf(asked), ...answerTable(asked.answers), ...outputOf(asked)];
  return { blocks, diagnostics: asked.outcome.diagnostics };
}

export async function ask(
  program: Program,
  goal: Query,
  limit: number,
  { session, options }: Input,
): Promise<Asked> {
  const semantics = session.semantics || defaultSemantics(program, goal);
  let output = "";
  const onOutput = (text: string): void => {
    if (output.length <= MOST_OUTPUT) output += text;
  };
  const found = query(program, goal, { ...options, semantics, limit, onOutput });
  const { items, outcome } = await collect(found, () => output !== "");
  const answers = items.map((answer) => printed(answer, program.dialect));

  // The order in which resolution finds its answers means something.
  if (!PROCEDURES.includes(semantics)) answers.sort((a, b) => byReading(a.key, b.key));
  return { semantics, answers, outcome, output };
}

export function outputOf({ output }: Asked): Block[] {
  if (output === "") return [];
  const text = output.length > MOST_OUTPUT ? `${output.slice(0, MOST_OUTPUT)}…` : output;
  return [
    { kind: "heading", text: "Output" },
    { kind: "code", text },
  ];
}

export function printed({ bindings, constraints, truth }: Answer, dialect: Dialect): Printed {
  const values = new Map(
    Object.entries(bindings).map(([name, term]) => [name, abridged(term, dialect)]),
  );
  if (constraints.length > 0) {
    values.set(
      PROVIDED,
      constraints.map((each) => abridged(each, dialect, printConstraint)).join(", "),
    );
  }
  const tag = truth === "undefined" ? { text: truth, tone: truth } : undefined;
  return { values, key: [...values].join(" "), truth, tag };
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
    const cell = (name: string): string => values.get(name) ?? (name === PROVIDED ? "" : "_");
    return { cells: head.map((name) => clipped(cell(name))), tag };
  });
  return head.length > 0 ? [{ kind: "table", head, rows }] : [];
}

export function tally({ answers, outcome }: Asked): string {
  const binds = answers.some(({ values }) => values.size > 0);
  return `${binds ? `, with ${counted(answers.length, "answer")}` : ""}${ending(outcome)}`;
}

export function verdictOf(asked: Asked): Verdict {
  const { verdict = "unknown" } = asked.outcome;
  const detail = `under ${asked.semantics}${tally(asked)}`;
  return { kind: "verdict", tone: TONES[verdict], text: verdict, detail };
}
