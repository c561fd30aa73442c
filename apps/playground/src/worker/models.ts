import type { Model, Outcome } from "@nonmono/core";
import type { Program } from "@nonmono/syntax";
import { defaultSemantics, explainedSemantics, solve } from "@nonmono/toolkit";
import type { ModelList, Verdict } from "../report.js";
import { costText } from "./costs.js";
import { questionsAbout, WHERE_EXPLAINED } from "./explanation.js";
import { collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { rankAmong } from "./telling.js";
import { clipped, counted, ending, firstByRank, firstByReading, note } from "./wording.js";

/** Of all models together. */
const MOST_ATOMS = 3000;

export async function models({ session, options }: Input): Promise<Findings> {
  const program = programOf(session);
  const semantics = session.semantics || defaultSemantics(program);
  const found = solve(program, { ...options, semantics, limit: countOf(session.models, 100) });
  const { items, outcome } = await collect(found);
  const verdict = verdictOf(items, outcome, semantics, program);
  if (items.length === 0) return { blocks: [verdict], diagnostics: outcome.diagnostics };

  const shown = items.map((model) => model.toJSON());
  const lists = shown.map((each) => [...each.true, ...each.undefined]);
  const rankOf = rankAmong(lists, program);
  const most = Math.floor(MOST_ATOMS / Math.max(3, items.length));
  const list: ModelList = {
    kind: "models",
    models: questionsAbout(items, semantics).map((question, at) => {
      return { question, ...listing(shown[at], most, rankOf) };
    }),
  };
  const advice = explainedSemantics.includes(semantics)
    ? "Click an atom to see why."
    : WHERE_EXPLAINED;
  return { blocks: [verdict, list, note(advice)], diagnostics: outcome.diagnostics };
}

function listing(
  shown: ReturnType<Model["toJSON"]>,
  most: number,
  rankOf: (atom: string) => number,
): Omit<ModelList["models"][number], "question"> {
  const atoms = (["true", "undefined"] as const).flatMap((truth) =>
    firstByRank(shown[truth], most, rankOf).map((text) => ({ text: clipped(text), truth })),
  );
  const all = Object.entries(shown.values ?? {}).map(([name, value]) => `${name} = ${value}`);
  const values = firstByReading(all, most).map((text) => clipped(text));
  if (all.length > values.length) values.push(`and ${all.length - values.length} more`);
  const leftOut = shown.true.length + shown.undefined.length - atoms.length;
  return { atoms, leftOut, values };
}

function verdictOf(
  all: readonly Model[],
  outcome: Outcome,
  semantics: string,
  program: Program,
): Verdict {
  if (all.length === 0 && outcome.exhausted) {
    const question = explainedSemantics.includes(semantics) ? { semantics, model: 0 } : undefined;
    const [text, detail] = outcome.contradictory
      ? ["Contradictory", "the one answer set is the set of all literals"]
      : ["No model", `under ${semantics}`];
    return { kind: "verdict", tone: "false", text, detail, question };
  }

  const cost = all.at(-1)?.cost;
  const text = counted(all.length, cost && !outcome.stopped ? "optimal model" : "model");
  const price = cost
    ? `, ${outcome.stopped ? "the best so far " : ""}with ${costText(cost, program)}`
    : "";
  const detail = `under ${semantics}${price}${ending(outcome)}`;
  return { kind: "verdict", tone: outcome.stopped ? "undefined" : "true", text, detail };
}
