import {
  type Explanation,
  eshghiKowalski,
  generalisedStable,
  kakasMancarella,
  type Step,
} from "@nonmono/abduction";
import type { Outcome } from "@nonmono/core";
import { type Atom, printTerm } from "@nonmono/syntax";
import type { Block, Row, Verdict } from "../report.js";
import { chosen, collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { byReading, clipped, counted, ending, omission } from "./wording.js";

const ABDUCERS = [generalisedStable, kakasMancarella, eshghiKowalski];
const MOST_STEPS = 300;
const DEEPEST = 20;

export async function abduction({ session, goal = "", options }: Input): Promise<Findings> {
  const names = ABDUCERS.map(({ name }) => name);
  const abducer = ABDUCERS[names.indexOf(chosen(session.procedure, names))];

  const steps: Row[] = [];
  let stepCount = 0;
  const found = abducer.explanations(programOf(session), goal, {
    ...options,
    limit: countOf(session.models, 100),
    minimal: session.minimal === "yes",
    onStep: (step) => {
      if (stepCount++ < MOST_STEPS) steps.push(stepRow(step));
    },
  });
  const { items: explanations, outcome } = await collect(found);

  const blocks: Block[] = [verdictOf(explanations.length, outcome, abducer.name)];
  if (explanations.length > 0) {
    blocks.push(explanationTable(explanations, abducer !== generalisedStable));
  }
  if (steps.length > 0) {
    blocks.push(
      { kind: "heading", text: "The derivation" },
      { kind: "table", head: ["Rule", "Goal", "Effect"], rows: steps },
      ...omission(stepCount, steps.length, "step"),
    );
  }
  return { blocks, diagnostics: outcome.diagnostics };
}

/** A model denies all that it does not assume, so only a procedure's denials are news. */
function explanationTable(explanations: readonly Explanation[], hasDenials: boolean): Block {
  const listed = (atoms: readonly Atom[]): string =>
    atoms
      .map((atom) => printTerm(atom))
      .sort(byReading)
      .join(", ") || "nothing";
  const instances = ({ answers }: Explanation): string =>
    answers
      .map((answer) => Object.entries(answer).map(([name, term]) => `${name} = ${printTerm(term)}`))
      .map((equations) => equations.join(", "))
      .join("; ");

  const columns = new Map([["Assumed", ({ assumed }: Explanation) => listed(assumed)]]);
  if (hasDenials) columns.set("Denied", ({ denied }) => listed(denied));
  if (explanations.some(instances)) columns.set("Answers", instances);
  const rows = explanations.map((each) => ({
    cells: [...columns.values()].map((cell) => clipped(cell(each))),
  }));
  return { kind: "table", head: [...columns.keys()], rows };
}

function stepRow({ rule, level, goal, effect, fails }: Step): Row {
  const cells = [rule, "  ".repeat(Math.min(level, DEEPEST)) + clipped(goal), clipped(effect)];
  return { cells, tag: fails ? { text: "fails", tone: "false" } : undefined };
}

function verdictOf(count: number, outcome: Outcome, procedure: string): Verdict {
  const detail = `by ${procedure}${ending(outcome)}`;
  if (count > 0) {
    return { kind: "verdict", tone: "true", text: counted(count, "explanation"), detail };
  }
  if (outcome.verdict === "floundered") {
    return { kind: "verdict", tone: "undefined", text: "Floundered", detail };
  }
  const isProved = outcome.verdict === "no" && procedure === generalisedStable.name;
  const text = isProved ? "No explanation" : "No explanation found";
  return { kind: "verdict", tone: outcome.verdict === "no" ? "false" : "undefined", text, detail };
}
