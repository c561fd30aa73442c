/** Every semantics side by side. Those with the same models make one group. */
import type { Model, Outcome, Truth } from "@nonmono/core";
import { EXPLAINED } from "@nonmono/explain/internal";
import { compare, type Reading } from "@nonmono/toolkit";
import type { Block, Comparison, Group, Question, Table } from "../report.js";
import { collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { spanOf } from "./problems.js";
import { clipped, counted, firstByReading, omission } from "./wording.js";

const MOST_ROWS = 200;
const MOST_CELLS = 5000;

const TRUTHS: readonly Truth[] = ["false", "true", "undefined"];

/** For each atom's number, its place in `TRUTHS`. It ends at the last atom that is not false. */
type Valuation = string;

interface Solved {
  readonly semantics: string;
  readonly valuations: readonly Valuation[];
  readonly outcome: Outcome;
}

export async function comparison({ session, options }: Input): Promise<Findings> {
  const limit = countOf(session.models, 100);
  const found = compare(programOf(session), { ...options, limit });
  const readings = await collect(found);
  const atoms = new Map<string, number>();
  const solved = readings
    .filter((reading) => reading.kind === "models")
    .map(({ semantics, models, outcome }) => {
      return { semantics, valuations: models.map((model) => valuationOf(model, atoms)), outcome };
    });

  const classes = equivalenceClasses(solved);
  const leaders = classes.map(leaderOf);
  const truthsOf = (atom: string): Truth[][] => {
    const number = atoms.get(atom) ?? 0;
    return leaders.map(({ valuations }) => valuations.map((each) => TRUTHS[+(each[number] ?? 0)]));
  };
  const differing = new Set([...atoms.keys()].filter((atom) => differs(truthsOf(atom))));
  const agreeing = [...atoms.keys()].filter((atom) => !differing.has(atom));

  const width = leaders.reduce((sum, { valuations }) => sum + valuations.length, 1);
  const height = Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width));
  const listed = [[...differing], agreeing].flatMap((part) => firstByReading(part, height));
  const table: Comparison = {
    kind: "comparison",
    groups: classes.map((members) => groupOf(members, leaders)),
    rows: listed.slice(0, height).map((atom) => ({
      atom: clipped(atom),
      differs: differing.has(atom),
      truths: truthsOf(atom),
    })),
  };

  const blocks: Block[] = [
    verdictOf(solved, classes.length, differing.size),
    table,
    ...omission(atoms.size, height, "atom", "Select some with #show."),
    ...refusalsOf(readings),
  ];
  const outcomes = [found.outcome, ...solved.map(({ outcome }) => outcome)];
  return { blocks, diagnostics: outcomes.flatMap(({ diagnostics }) => diagnostics) };
}

/** Gives a number to each atom that has none yet. */
function valuationOf(model: Model, atoms: Map<string, number>): Valuation {
  const shown = model.toJSON();
  const values = new Uint8Array(atoms.size + shown.true.length + shown.undefined.length);
  for (const truth of ["undefined", "true"] as const) {
    for (const atom of shown[truth]) {
      const number = atoms.get(atom) ?? atoms.size;
      atoms.set(atom, number);
      values[number] = TRUTHS.indexOf(truth);
    }
  }
  return values.subarray(0, values.findLastIndex(Boolean) + 1).join("");
}

function equivalenceClasses(solved: readonly Solved[]): Solved[][] {
  const classes = new Map<string, Solved[]>();
  for (const each of solved) {
    const key = JSON.stringify([countText(each), each.valuations.toSorted()]);
    classes.set(key, [...(classes.get(key) ?? []), each]);
  }
  return [...classes.values()];
}

/** The one whose models a group shows: if possible, one under which a click can be explained. */
function leaderOf(members: readonly Solved[]): Solved {
  return members.find(({ semantics }) => EXPLAINED.includes(semantics)) ?? members[0];
}

/** Whether some truth value is open to the atom under one semantics with models and not another. */
function differs(truths: readonly Truth[][]): boolean {
  const [first, ...others] = truths.map((each) => new Set(each)).filter(({ size }) => size > 0);
  return others.some(
    (range) => range.size !== first.size || [...range].some((truth) => !first.has(truth)),
  );
}

function groupOf(members: readonly Solved[], leaders: readonly Solved[]): Group {
  const leader = leaderOf(members);
  const { semantics, valuations, outcome } = leader;
  const hasNone = valuations.length === 0 && outcome.exhausted;
  return {
    names: members.map((each) => each.semantics),
    count: countText(leader),
    models: valuations.map((_, model) => questionAbout(leader, model, leaders)),
    whyNone: hasNone && EXPLAINED.includes(semantics) ? { semantics, model: 0 } : undefined,
  };
}

/** A model of a semantics without explanations is explained under one that has it too. */
function questionAbout(own: Solved, model: number, leaders: readonly Solved[]): Question {
  const valuation = own.valuations[model];
  const explained = [own, ...leaders].find(
    ({ semantics, valuations }) => EXPLAINED.includes(semantics) && valuations.includes(valuation),
  );
  if (!explained || explained === own) return { semantics: own.semantics, model };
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
