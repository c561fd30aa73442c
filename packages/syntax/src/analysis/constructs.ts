/** Finds what a program uses that a semantics may or may not define. */
import { placeOfFact } from "../facts.js";
import { type Program, packedOf } from "../program.js";
import type { Place } from "../source.js";
import { theoryAtomsOf } from "../theory.js";
import type { Goal, Rule, Statement } from "../tree.js";
import { PredicateGraph } from "./dependencies.js";
import { definedAtoms, headLiterals, readAtoms, subgoalsOf } from "./occurrences.js";

/**
 * Facts, definite rules and `#show` need no mention. An `aggregate` is also any conditional
 * literal. It is `aggregate-over-recursion` as well where it reads what depends on a positive loop,
 * and `unstratified-aggregate` where it is recursive or reads what depends on a choice, a
 * disjunction or a cycle through negation. The bounds of a choice count as the `choice`.
 */
export type Construct =
  | "constraint"
  | "classical-negation"
  | "negation"
  | "unstratified-negation"
  | "disjunction"
  | "choice"
  | "aggregate"
  | "aggregate-over-recursion"
  | "unstratified-aggregate"
  | "double-negation"
  | "head-negation"
  | "objective"
  | "external"
  | "edge"
  | "theory"
  | "incremental"
  | "abducible"
  | "component"
  | "hypothesis"
  | "restriction"
  | "grouping"
  | "update";

export interface Use {
  readonly place?: Place;
  /** The cycle, where the construct is one. */
  readonly cycle?: string;
}

type Note = (construct: Construct, use: Use) => void;

const BY_STATEMENT: Partial<Record<Statement["kind"], Construct>> = {
  "weak-constraint": "objective",
  external: "external",
  edge: "edge",
  theory: "theory",
  incremental: "incremental",
  abducible: "abducible",
  component: "component",
  exception: "hypothesis",
};

/** The first use of each construct. */
export function constructsOf(program: Program): Map<Construct, Use> {
  const uses = new Map<Construct, Use>();
  const minus = program.dialect === "datalog" ? "restriction" : "classical-negation";
  const note: Note = (found, { place, cycle }) => {
    const construct = found === "classical-negation" ? minus : found;
    if (!uses.has(construct)) uses.set(construct, { place, cycle });
  };
  const { statements, tables } = packedOf(program);
  for (const statement of statements) noteStatement(statement, note);
  const negated = tables.find((table) => table.signature.negated);
  if (negated) note("classical-negation", { place: placeOfFact(negated, 0) });

  const aggregating = statements.filter(hasAggregate);
  if (!uses.has("negation") && aggregating.length === 0) return uses;
  const graph = new PredicateGraph(program);
  const negative = graph.unstratifiedDependencies().find(({ kind }) => kind === "negative");
  if (negative)
    note("unstratified-negation", { ...negative, cycle: graph.describeCycle(negative) });
  if (aggregating.length > 0) noteAggregates(aggregating, statements, graph, note);
  return uses;
}

function noteStatement(statement: Statement, note: Note): void {
  const construct = BY_STATEMENT[statement.kind];
  if (construct) note(construct, statement);
  for (const atom of theoryAtomsOf(statement)) note("theory", atom);
  if (statement.kind !== "rule") return;
  const { head } = statement;
  if (isDisjunctive(statement)) note("disjunction", head);
  if (head.kind === "choice" || head.kind === "head-aggregate") note("choice", head);
  if (head.kind === "disjunction" && definedAtoms(statement).length === 0)
    note("constraint", statement);
  for (const literal of headLiterals(head)) {
    if (literal.kind === "not") note("head-negation", literal);
    if (literal.kind === "atom" && literal.negated) note("classical-negation", literal);
  }
  if (head.kind !== "atom") {
    for (const { condition } of head.elements) noteGoals(condition, note);
  }
  noteGoals(statement.body, note);
}

export function isDisjunctive(rule: Rule): boolean {
  const { head } = rule;
  if (head.kind !== "disjunction") return false;
  return (
    definedAtoms(rule).length > 1 || head.elements.some(({ condition }) => condition.length > 0)
  );
}

function noteGoals(goals: readonly Goal[], note: Note): void {
  const pending = goals.toReversed();
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    for (const each of noteGoal(goal, note).toReversed()) pending.push(each);
  }
}

/** Returns the goals inside it that may use something more. */
function noteGoal(goal: Goal, note: Note): readonly Goal[] {
  switch (goal.kind) {
    case "atom":
      if (goal.negated) note("classical-negation", goal);
      return [];
    case "not": {
      const inner = goal.goal.kind === "not" ? goal.goal.goal : goal.goal;
      if (inner.kind === "comparison" || inner.kind === "boolean") return [];
      note("negation", goal);
      if (inner !== goal.goal) note("double-negation", goal);
      return [inner];
    }
    case "conditional":
    case "cardinality":
    case "aggregate":
      note("aggregate", goal);
      return subgoalsOf(goal);
    case "implication":
      note("hypothesis", goal);
      return [];
    case "grouping":
    case "update":
      note(goal.kind, goal);
      return [];
    default:
      return subgoalsOf(goal);
  }
}

function hasAggregate(statement: Statement): boolean {
  return readAtoms(statement).some(({ within }) => within);
}

function noteAggregates(
  aggregating: readonly Statement[],
  statements: readonly Statement[],
  graph: PredicateGraph,
  note: Note,
): void {
  const guessed = statements
    .filter(isGuess)
    .flatMap(definedAtoms)
    .map((atom) => graph.indexOf(atom));
  const cyclic = graph.unstratifiedDependencies().map(({ from }) => from);
  const isOpen = graph.dependsOn([...guessed, ...cyclic]);
  const isOverLoop = graph.dependsOn(graph.loopDependencies().map(({ from }) => from));
  for (const { atom, within } of aggregating.flatMap(readAtoms)) {
    if (!within) continue;
    if (isOpen(graph.indexOf(atom))) note("unstratified-aggregate", within);
    if (isOverLoop(graph.indexOf(atom))) note("aggregate-over-recursion", within);
  }
}

function isGuess(statement: Statement): boolean {
  if (statement.kind !== "rule") return true;
  const { kind } = statement.head;
  return kind === "choice" || kind === "head-aggregate" || isDisjunctive(statement);
}
