/** Why an atom has its value, and why there is no model. */
import { createModel, type Model } from "@nonmono/core";
import type { Clash, Conflict, Justification, Quotation } from "@nonmono/explain";
import { type Atom, type Program, printTerm } from "@nonmono/syntax";
import { explain, explainedSemantics } from "@nonmono/toolkit";
import type { Block, Question, Reason } from "../report.js";
import { costText, objectiveOf } from "./costs.js";
import { collect, type Findings, type Input, programOf } from "./input.js";
import { misspellings } from "./misspellings.js";
import { MOST_LINES, outlineOf, spanOfQuotation } from "./outline.js";
import { pinsOf } from "./pins.js";
import { spanOf } from "./problems.js";
import { clipped, counted, note, omission } from "./wording.js";

export const WHERE_EXPLAINED: string = `Atoms are explained under ${explainedSemantics.join(", ")}.`;

const MOST_INSTANCES = 12;

/** One for each model, still without its atom. */
export function questionsAbout(models: readonly Model[], semantics: string): Question[] {
  // A message holds an object once, however many models have it.
  const known = new Map<string, Atom>();
  const shared = (atom: Atom): Atom => {
    const text = printTerm(atom);
    if (!known.has(text)) known.set(text, atom);
    return known.get(text) ?? atom;
  };
  return models.map((each, model) => {
    const given = each.cost && { atoms: each.atoms().map(shared), cost: each.cost };
    return { semantics, model, given };
  });
}

export async function explanation(input: Input, question: Question): Promise<Findings> {
  const { semantics, atom } = question;
  if (!explainedSemantics.includes(semantics)) {
    const text = `No explanation under ${semantics}`;
    const heading: Block = { kind: "verdict", tone: "plain", text };
    return { blocks: [heading, note(WHERE_EXPLAINED)], diagnostics: [] };
  }

  const { session, options } = input;
  const program = programOf(session);
  const model = modelOf(question, program);
  const assume = session.tool === "configure" ? pinsOf(session, program) : undefined;
  const found = explain(program, { ...options, semantics, atom, model, assume });
  const { items, outcome } = await collect(found);
  const [given] = items;
  // The results have told the program's warnings already.
  const diagnostics = outcome.diagnostics.filter(({ code }) => code === "limit");
  if (!given) return { blocks: [], diagnostics };
  if (given.kind === "justification") diagnostics.push(...misspellings(given, outcome, program));

  const [blocks, quotations]: [Block[], readonly Quotation[]] =
    given.kind === "conflict"
      ? [conflictBlocks(given), given.statements]
      : [justificationBlocks(given, question, program), causesOf(given)];
  const cited = quotations.slice(0, MOST_LINES).flatMap((each) => spanOfQuotation(each) ?? []);
  return { blocks, diagnostics, cited };
}

function modelOf({ model, given }: Question, { dialect }: Program): Model | number {
  if (!given) return model + 1;
  return Object.assign(createModel(given.atoms, [], dialect), { cost: given.cost });
}

function causesOf({ roots, claims, rules, opposite }: Justification): Quotation[] {
  const numbers = roots.flatMap((root) => claims[root].steps.map(({ rule }) => rule));
  const clashing = typeof opposite === "object" ? opposite.statements : [];
  return [...[...new Set(numbers)].map((rule) => rules[rule]), ...clashing];
}

function justificationBlocks(
  justification: Justification,
  question: Question,
  program: Program,
): Block[] {
  const { semantics, model, roots, claims, cycle } = justification;
  const { atom = "", truth } = question;
  if (truth !== undefined && roots.some((root) => claims[root].truth !== truth)) {
    const text = `${atom} is here a term that #show prints. Ask about the atoms of its condition.`;
    return [{ kind: "note", text }];
  }

  const detail = `in ${model.isOnly ? "the one model" : `model ${question.model + 1}`} under ${semantics}`;
  const blocks: Block[] = [
    { kind: "verdict", tone: "plain", text: clipped(atom, 80), detail },
    ...oppositeBlocks(justification, program),
    ...outlineOf(justification),
  ];
  if (cycle) {
    const links = [...cycle.slice(1), cycle[0]].map(
      ({ claim, negated }) => `${negated ? "not " : ""}${claims[claim].text}`,
    );
    const path = clipped([claims[cycle[0].claim].text, ...links].join(" → "));
    blocks.push(note(`It rests on a cycle through negation: ${path}`));
  }
  return blocks;
}

/** Where a model has made a choice, what is to be said of the other choice is the real cause. */
function oppositeBlocks({ opposite, costs }: Justification, program: Program): Block[] {
  if (!opposite) return [];
  const heading = (text: string): Block => ({ kind: "heading", text });
  if (opposite !== "possible") {
    return [
      heading("No model has the opposite"),
      ...clashBlocks(opposite),
      heading("In this model"),
    ];
  }
  if (!costs) {
    const caveat = objectiveOf(program).length > 0 ? ", if the objective is set aside" : "";
    return [note(`The rules allow the opposite too${caveat}.`)];
  }

  const level = costs.own.findIndex((cost, at) => cost !== costs.opposite[at]);
  if (level < 0) return [note("The rules allow the opposite too, in a model that is as good.")];
  const [own, other] = [costs.own, costs.opposite].map((cost) => costText(cost, program));
  const figures = note(`The best model with the opposite has ${other}. This one has ${own}.`);
  if (costs.opposite[level] < costs.own[level]) {
    return [note("The search was stopped before it found a better model."), figures];
  }
  const lines = objectiveLines(program);
  return [
    heading("The objective decides"),
    figures,
    { kind: "reasons", lines },
    heading("In this model"),
  ];
}

/** The elements of one statement share its place. */
function objectiveLines(program: Program): Reason[] {
  const places = new Map(objectiveOf(program).map(({ place }) => [place?.start, place]));
  return [...places.values()].slice(0, MOST_INSTANCES).map((place) => {
    const code = clipped(place?.source.text.slice(place.start, place.end) ?? "");
    return { depth: 0, code, span: spanOf(place) };
  });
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
