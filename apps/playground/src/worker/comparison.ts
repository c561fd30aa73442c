/** Every semantics side by side. Those with the same models make one group. */
import type { Model, Outcome } from "@nonmono/core";
import {
  compare,
  contrast,
  explainedSemantics,
  type Reading,
  type Valuation,
} from "@nonmono/toolkit";
import type { Block, Comparison, Group, Question, Table } from "../report.js";
import { questionsAbout } from "./explanation.js";
import { collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { spanOf } from "./problems.js";
import { rankAmong } from "./telling.js";
import { clipped, counted, firstByRank, firstByReading, omission } from "./wording.js";

const MOST_ROWS = 200;
const MOST_CELLS = 5000;

interface Solved {
  readonly semantics: string;
  readonly valuations: readonly Valuation[];
  readonly models: readonly Model[];
  readonly outcome: Outcome;
}

export async function comparison({ session, options }: Input): Promise<Findings> {
  const limit = countOf(session.models, 100);
  const program = programOf(session);
  const { items: readings, outcome } = await collect(compare(program, { ...options, limit }));
  const { groups, differing, agreeing, valuationOf } = contrast(readings);
  const classes = groups.map((members) =>
    members.map(({ semantics, models, outcome }) => {
      return { semantics, valuations: models.map(valuationOf), models, outcome };
    }),
  );
  const solved = classes.flat();
  const leaders = classes.map(leaderOf);
  const marked = new Set(differing);

  const width = leaders.reduce((sum, { valuations }) => sum + valuations.length, 1);
  const height = Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width));
  const holding = leaders
    .flatMap(({ valuations }) => valuations)
    .map((valuation) => agreeing.filter((atom) => valuation(atom) !== "false"));
  const rankOf = rankAmong(holding, program);
  const room = Math.max(0, height - differing.length);
  const listed = [...firstByReading(differing, height), ...firstByRank(agreeing, room, rankOf)];
  const table: Comparison = {
    kind: "comparison",
    groups: classes.map((members) => groupOf(members, leaders)),
    rows: listed.map((atom) => ({
      atom: clipped(atom),
      differs: marked.has(atom),
      truths: leaders.map(({ valuations }) => valuations.map((valuation) => valuation(atom))),
    })),
  };

  const blocks: Block[] = [
    verdictOf(solved, classes.length, differing.length),
    table,
    ...omission(differing.length + agreeing.length, height, "atom", "Select some with #show."),
    ...refusalsOf(readings),
  ];
  const outcomes = [outcome, ...solved.map((each) => each.outcome)];
  // An unsafe variable is more often a slip than a wish for answer-set, so it is marked too.
  const unsafe = readings
    .flatMap((reading) => (reading.kind === "refused" ? reading.reasons : []))
    .filter(({ code }) => code === "unsafe-variable");
  return {
    blocks,
    diagnostics: [...unsafe, ...outcomes.flatMap(({ diagnostics }) => diagnostics)],
  };
}

/** The one whose models a group shows: if possible, one under which a click can be explained. */
function leaderOf(members: readonly Solved[]): Solved {
  return members.find(({ semantics }) => explainedSemantics.includes(semantics)) ?? members[0];
}

function groupOf(members: readonly Solved[], leaders: readonly Solved[]): Group {
  const leader = leaderOf(members);
  const { semantics, valuations, outcome } = leader;
  const hasNone = valuations.length === 0 && outcome.exhausted;
  return {
    names: members.map((each) => each.semantics),
    count: countText(leader),
    models: questionsAbout(leader.models, semantics).map((question) =>
      explainable(question, leader, leaders),
    ),
    whyNone:
      hasNone && explainedSemantics.includes(semantics) ? { semantics, model: 0 } : undefined,
  };
}

/** A model of a semantics without explanations is explained under one that has it too. */
function explainable(question: Question, own: Solved, leaders: readonly Solved[]): Question {
  const valuation = own.valuations[question.model];
  const explained = [own, ...leaders].find(
    ({ semantics, valuations }) =>
      explainedSemantics.includes(semantics) && valuations.includes(valuation),
  );
  if (!explained || explained === own) return question;
  return { semantics: explained.semantics, model: explained.valuations.indexOf(valuation) };
}

function countText({ valuations: { length }, outcome }: Solved): string {
  if (outcome.contradictory) return "contradictory";
  if (outcome.stopped) return `stopped at ${length}`;
  if (!outcome.exhausted) return `${length} or more`;
  return length === 0 ? "no model" : counted(length, "model");
}

function verdictOf(solved: readonly Solved[], groups: number, differing: number): Block {
  const { length } = solved;
  if (solved.some(({ outcome }) => !outcome.exhausted) || length === 0) {
    const detail = "not all models are listed, so a difference may be one of order alone";
    return { kind: "verdict", tone: "undefined", text: "A partial comparison", detail };
  }
  if (groups === 1) {
    const text = length === 1 ? "One semantics applies" : `All ${length} semantics agree`;
    return { kind: "verdict", tone: "plain", text };
  }
  const detail = differing > 0 ? `they differ on ${counted(differing, "atom")}` : undefined;
  return {
    kind: "verdict",
    tone: "plain",
    text: `${length} semantics, ${groups} readings`,
    detail,
  };
}

function refusalsOf(readings: readonly Reading[]): Block[] {
  const rows = new Map<string, Table["rows"][number]>();
  for (const reading of readings) {
    if (reading.kind !== "refused") continue;
    const [{ message, place }] = reading.reasons;
    const reason = clipped(message.replace(/^\S+ is not defined for /, ""));
    const names = [...(rows.get(reason)?.cells.slice(0, 1) ?? []), reading.semantics];
    rows.set(reason, { cells: [names.join(", "), reason], span: spanOf(place) });
  }
  if (rows.size === 0) return [];
  return [{ kind: "table", head: ["Left out", "as not defined for"], rows: [...rows.values()] }];
}
