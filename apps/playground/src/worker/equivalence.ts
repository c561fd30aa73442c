/** Whether the editor's program and another may stand for each other. */
import { type Dialect, printProgram, printTerm, type Term } from "@nonmono/syntax";
import { type Difference, equivalentAsync, type Notion } from "@nonmono/toolkit";
import type { Block } from "../report.js";
import { NOTIONS } from "../tools.js";
import { chosen, type Findings, type Input, programOf } from "./input.js";
import { byReading, clipped, note } from "./wording.js";

const WORDS: Readonly<Record<Notion, { title: string; contexts: string }>> = {
  ordinary: { title: "equivalent", contexts: "as they are, or with any declared inputs" },
  uniform: { title: "uniformly equivalent", contexts: "whatever facts are added" },
  strong: { title: "strongly equivalent", contexts: "whatever rules are added" },
};

export async function equivalence({ session, options }: Input): Promise<Findings> {
  const first = programOf(session);
  if (session.other.trim() === "") {
    const offer = { label: "Start from a copy", change: { other: session.program } };
    return { blocks: [{ ...note("Type the other program above."), offer }], diagnostics: [] };
  }

  const second = programOf({ ...session, program: session.other }, "the other program");
  const notion = chosen(session.notion, NOTIONS);
  const found = await equivalentAsync(first, second, { ...options, notion });
  const { difference, domain, diagnostics } = found;
  const { title, contexts } = WORDS[notion];
  if (difference) {
    const verdict: Block = { kind: "verdict", tone: "false", text: `Not ${title}` };
    return { blocks: [verdict, ...differenceBlocks(difference, first.dialect)], diagnostics };
  }

  const text = title[0].toUpperCase() + title.slice(1);
  const detail = `they show the same stable models ${contexts}`;
  const blocks: Block[] = [{ kind: "verdict", tone: "true", text, detail }];
  if (domain) {
    const values = setText(domain, first.dialect);
    blocks.push(note(`That holds over the values ${values}. More values may tell them apart.`));
  }
  return { blocks, diagnostics };
}

function differenceBlocks({ context, model, onlyIn }: Difference, dialect: Dialect): Block[] {
  const owner = onlyIn === "first" ? "the editor's program" : "the other program";
  const claim = `${owner} has the model ${setText(model, dialect)}`;
  const text = printProgram(context);
  if (text === "") return [note(`Only ${claim}.`)];
  return [note(`With this added to both, only ${claim}:`), { kind: "code", text }];
}

function setText(terms: readonly Term[], dialect: Dialect): string {
  const texts = terms.map((term) => printTerm(term, dialect)).sort(byReading);
  return `{${clipped(texts.join(", "))}}`;
}
