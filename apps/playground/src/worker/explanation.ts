/** Why an atom has its value, and why there is no model. */
import type { Clash, Conflict, Justification, Quotation } from "@nonmono/explain";
import { explain, explainedSemantics } from "@nonmono/toolkit";
import type { Block, Question, Reason } from "../report.js";
import { collect, type Findings, type Input, programOf } from "./input.js";
import { MOST_LINES, outlineOf, spanOfQuotation } from "./outline.js";
import { clipped, counted, omission } from "./wording.js";

export const WHERE_EXPLAINED: string = `Atoms are explained under ${explainedSemantics.join(", ")}.`;

const MOST_INSTANCES = 12;

export async function explanation(input: Input, question: Question): Promise<Findings> {
  const { semantics, model, atom } = question;
  if (!explainedSemantics.includes(semantics)) {
    const text = `No explanation under ${semantics}`;
    const heading: Block = { kind: "verdict", tone: "plain", text };
    return { blocks: [heading, note(WHERE_EXPLAINED)], diagnostics: [] };
  }

  const options = { ...input.options, semantics, atom, model: model + 1 };
  const found = explain(programOf(input.session), options);
  const [given] = await collect(found);
  // The results have told the program's warnings already.
  const diagnostics = found.outcome.diagnostics.filter(({ code }) => code === "limit");
  if (!given) return { blocks: [], diagnostics };

  const [blocks, quotations]: [Block[], readonly Quotation[]] =
    given.kind === "conflict"
      ? [conflictBlocks(given), given.statements]
      : [justificationBlocks(given, question), rulesOfRoots(given)];
  const cited = quotations.slice(0, MOST_LINES).flatMap((each) => spanOfQuotation(each) ?? []);
  return { blocks, diagnostics, cited };
}

function rulesOfRoots({ roots, claims, rules }: Justification): Quotation[] {
  const numbers = roots.flatMap((root) => claims[root].steps.map(({ rule }) => rule));
  return [...new Set(numbers)].map((rule) => rules[rule]);
}

function justificationBlocks(justification: Justification, question: Question): Block[] {
  const { semantics, model, roots, claims, cycle, opposite } = justification;
  const { atom = "", truth } = question;
  if (truth !== undefined && roots.some((root) => claims[root].truth !== truth)) {
    const text = `${atom} is here a term that #show prints. Ask about the atoms of its condition.`;
    return [{ kind: "note", text }];
  }

  const detail = `in ${model.isOnly ? "the one model" : `model ${model.number}`} under ${semantics}`;
  const blocks: Block[] = [
    { kind: "verdict", tone: "plain", text: clipped(atom, 80), detail },
    ...outlineOf(justification),
  ];
  if (cycle) {
    const links = [...cycle.slice(1), cycle[0]].map(
      ({ claim, negated }) => `${negated ? "not " : ""}${claims[claim].text}`,
    );
    const path = clipped([claims[cycle[0].claim].text, ...links].join(" → "));
    blocks.push(note(`It rests on a cycle through negation: ${path}`));
  }
  if (opposite === "possible") blocks.push(note("The rules allow the opposite too."));
  if (typeof opposite === "object") {
    blocks.push({ kind: "heading", text: "No model has the opposite" }, ...clashBlocks(opposite));
  }
  return blocks;
}

function conflictBlocks(conflict: Conflict): Block[] {
  const { semantics, contradictory, statements, violation } = conflict;
  const text = contradictory ? "Why it is contradictory" : "Why there is no model";
  const detail = `under ${semantics}: a clash of ${counted(statements.length, "statement")}`;
  const blocks: Block[] = [
    { kind: "verdict", tone: "plain", text, detail },
    ...clashBlocks(conflict),
  ];
  if (!violation) return blocks;

  const heading: Block = { kind: "heading", text: "Without the constraints" };
  return [...blocks, heading, ...outlineOf(violation)];
}

function clashBlocks({ statements, complementary, minimal, among }: Clash): Block[] {
  const rulesFirst = statements.toSorted((a, b) => +(a.role === "fact") - +(b.role === "fact"));
  const listed = rulesFirst.slice(0, MOST_LINES / 4);
  const lines = listed.flatMap((statement): Reason[] => {
    const { text, instances } = statement;
    const rest = instances.length - MOST_INSTANCES;
    return [
      { depth: 0, code: clipped(text), span: spanOfQuotation(statement) },
      ...instances.slice(0, MOST_INSTANCES).map((each) => ({ depth: 1, code: clipped(each.text) })),
      ...(rest > 0 ? [{ depth: 1, remark: `and ${counted(rest, "more instance")}` }] : []),
    ];
  });

  const pairs = complementary.map((atom) => `${atom} and -${atom}`).join("; ");
  const remarks = [
    pairs && `These exclude each other: ${clipped(pairs)}.`,
    statements.length > 1 && minimal && "Each of these statements is needed for the clash.",
    !minimal && "The search was stopped, so fewer statements may do.",
    among !== "statements" && `Only ${among} were open to blame.`,
  ];
  return [
    { kind: "reasons", lines },
    ...omission(statements.length, listed.length, "statement"),
    ...remarks.flatMap((text) => (text ? [note(text)] : [])),
  ];
}

function note(text: string): Block {
  return { kind: "note", text };
}
