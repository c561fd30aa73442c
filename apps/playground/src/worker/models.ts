import type { Model, Outcome } from "@nonmono/core";
import { defaultSemantics, explainedSemantics, solve } from "@nonmono/toolkit";
import type { Block, ModelList, Question, Verdict } from "../report.js";
import { WHERE_EXPLAINED } from "./explanation.js";
import { collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { clipped, counted, ending, firstByReading } from "./wording.js";

/** Of all models together. */
const MOST_ATOMS = 3000;

export async function models({ session, options }: Input): Promise<Findings> {
  const program = programOf(session);
  const semantics = session.semantics || defaultSemantics(program);
  const found = solve(program, { ...options, semantics, limit: countOf(session.models, 100) });
  const all = await collect(found);

  const share = Math.floor(MOST_ATOMS / Math.max(3, all.length));
  const list: ModelList = {
    kind: "models",
    models: all.map((each, model) => listing(each, { semantics, model }, share)),
  };
  const verdict = verdictOf(all, found.outcome, semantics);
  const text = explainedSemantics.includes(semantics)
    ? "Click an atom to see why."
    : WHERE_EXPLAINED;
  const blocks: Block[] = all.length > 0 ? [verdict, list, { kind: "note", text }] : [verdict];
  return { blocks, diagnostics: found.outcome.diagnostics };
}

function listing(model: Model, question: Question, most: number): ModelList["models"][number] {
  const shown = model.toJSON();
  const atoms = (["true", "undefined"] as const).flatMap((truth) =>
    firstByReading(shown[truth], most).map((text) => ({ text: clipped(text), truth })),
  );
  const all = Object.entries(model.values ?? {}).map(([name, value]) => `${name} = ${value}`);
  const values = firstByReading(all, most).map((text) => clipped(text));
  if (all.length > values.length) values.push(`and ${all.length - values.length} more`);
  const leftOut = shown.true.length + shown.undefined.length - atoms.length;
  return { question, atoms, leftOut, values };
}

function verdictOf(all: readonly Model[], outcome: Outcome, semantics: string): Verdict {
  if (all.length === 0 && outcome.exhausted) {
    const question = explainedSemantics.includes(semantics) ? { semantics, model: 0 } : undefined;
    const [text, detail] = outcome.contradictory
      ? ["Contradictory", "the one answer set is the set of all literals"]
      : ["No model", `under ${semantics}`];
    return { kind: "verdict", tone: "false", text, detail, question };
  }

  const cost = all.at(-1)?.cost;
  const text = counted(all.length, cost && !outcome.stopped ? "optimal model" : "model");
  const detail = `under ${semantics}${cost ? `, cost ${cost.join(" ")}` : ""}${ending(outcome)}`;
  return { kind: "verdict", tone: outcome.stopped ? "undefined" : "true", text, detail };
}
