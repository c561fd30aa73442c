/** What if, backwards: the least changes under which a goal holds. */
import type { Explanation } from "@nonmono/abduction";
import {
  type Goal,
  type Implication,
  parseGoal,
  printGoal,
  printStatement,
  printTerm,
  type Statement,
} from "@nonmono/syntax";
import { abduce } from "@nonmono/toolkit";
import type { Block, Offer, Row } from "../report.js";
import { collect, countOf, type Findings, type Input, programOf } from "./input.js";
import { byReading, clipped, counted, ending, note } from "./wording.js";

const ADVICE =
  "Say which predicates may gain or lose facts, as in #abducible take/2. and #retractable owes/1.";

export async function premises({ session, goal = "", options }: Input): Promise<Findings> {
  const program = programOf(session);
  if (!program.statements.some(allowsChange)) return { blocks: [note(ADVICE)], diagnostics: [] };

  const goals = parseGoal(goal, program);
  const limit = countOf(session.answers, 1000);
  const found = abduce(program, goals, { ...options, limit });
  const { items, outcome } = await collect(found);
  const rows = items.map((each): Row => {
    return { cells: [changesText(each)], offer: trial(each, goals) };
  });

  const tone = items.length > 0 ? "true" : outcome.exhausted ? "false" : "undefined";
  const detail = `to make the goal hold, with no change to spare${ending(outcome)}`;
  const blocks: Block[] = [
    { kind: "verdict", tone, text: counted(items.length, "way"), detail },
    { kind: "table", head: ["Suppose"], rows },
  ];
  return { blocks, diagnostics: outcome.diagnostics };
}

function allowsChange(statement: Statement): boolean {
  return (
    statement.kind === "declaration" && ["abducible", "retractable"].includes(statement.property)
  );
}

function changesText({ assumed, withdrawn = [] }: Explanation): string {
  const added = assumed.map((atom) => printTerm(atom, "datalog")).sort(byReading);
  const removed = withdrawn.map((atom) => `without ${printTerm(atom, "datalog")}`).sort(byReading);
  return clipped([...added, ...removed].join(", ")) || "nothing: it holds as it is";
}

/** Fills the field with the premises, in the order that the explanation's query has. */
function trial({ query = [] }: Explanation, goals: readonly Goal[]): Offer | undefined {
  const text = layersOf(query, goals).map(layerText).join(" => ");
  return text ? { label: "Try", change: { premises: text, find: "no" } } : undefined;
}

/** The implications that stand around the goal. */
function layersOf(query: readonly Goal[], goals: readonly Goal[]): Implication[] {
  const layers: Implication[] = [];
  const asked = printGoal(goals, "datalog");
  let [goal] = query;
  for (; goal?.kind === "implication" && printGoal([goal], "datalog") !== asked; goal = goal.goal) {
    layers.push(goal);
  }
  return layers;
}

function layerText({ premises }: Implication): string {
  const texts = premises.map((premise) => {
    const text = printStatement(premise, "datalog").replace(/\.$/, "");
    return premise.kind === "rule" && premise.body.length > 0 ? `(${text})` : text;
  });
  return texts.join(" /\\ ");
}
