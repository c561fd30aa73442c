/** Statements and goals as Prolog text. */
import { func } from "../build.js";
import { isRelation, writeRelation } from "../columns/comments.js";
import { programError } from "../diagnostic.js";
import { atomAsTerm } from "../terms.js";
import type { Comparator, Goal, Guard, Statement, Term } from "../tree.js";
import { Notation } from "./operators.js";
import { chain } from "./shapes.js";
import { ARGUMENT, stop, writeTerm } from "./writer.js";

const ARITHMETIC: Readonly<Record<Comparator, string>> = {
  "=": "=:=",
  "!=": "=\\=",
  "<": "<",
  "<=": "=<",
  ">": ">",
  ">=": ">=",
};

/** Each statement is written with the operators that those above it have declared. */
export function writeStatements(statements: readonly Statement[]): string {
  const notation = new Notation();
  const lineOf = (statement: Statement): string =>
    isRelation(statement) ? writeRelation(statement) : stop(writeStatement(statement, notation));
  return statements.map((statement) => `${lineOf(statement)}\n`).join("");
}

function writeStatement(statement: Statement, notation: Notation): string {
  if (statement.kind === "directive") {
    const text = `:- ${writeTerm(statement.term, notation, 1199)}`;
    notation.obey(statement.term);
    return text;
  }
  if (statement.kind !== "rule" || statement.head.kind !== "atom") {
    const message = "the prolog dialect has only clauses and directives";
    throw programError("unsupported", message, statement.place);
  }
  const head = writeTerm(atomAsTerm(statement.head), notation, ARGUMENT);
  return statement.body.length === 0 ? head : `${head} :- ${writeGoals(statement.body, notation)}`;
}

export function writeGoals(goals: readonly Goal[], notation: Notation): string {
  return goals.map((goal) => writeTerm(goalAsTerm(goal), notation, ARGUMENT)).join(", ") || "true";
}

/** The Prolog goal that says what a goal of the tree says. */
export function goalAsTerm(root: Goal): Term {
  const negations: Goal[] = [];
  let goal = root;
  for (; goal.kind === "not"; goal = goal.goal) negations.push(goal);
  const positive = { ...positiveAsTerm(goal), place: goal.place };
  return negations.reduceRight<Term>(
    (term, { place }) => ({ ...func("not", [term]), place }),
    positive,
  );
}

function positiveAsTerm(goal: Goal): Term {
  if (goal.kind === "atom") return atomAsTerm(goal);
  if (goal.kind === "boolean") return func(goal.value ? "true" : "fail");
  if (goal.kind !== "comparison") {
    throw programError("unsupported", `the prolog dialect has no ${goal.kind}`, goal.place);
  }
  const { left, guards } = goal;
  const links = guards.map((guard, index) => link(guards[index - 1]?.term ?? left, guard));
  return chain(links, ",");
}

function link(left: Term, { comparator, term: right }: Guard): Term {
  if (comparator === "=" && right.kind === "interval")
    return func("between", [...right.args, left]);
  if (left.kind !== "operation" && right.kind === "operation" && comparator === "=") {
    return func("is", [left, right]);
  }
  if (left.kind === "operation" || right.kind === "operation") {
    return func(ARITHMETIC[comparator], [left, right]);
  }
  if (comparator === "=") return func("=", [left, right]);
  if (comparator === "!=") return func("dif", [left, right]);
  // The standard order agrees with the order of numbers, and takes other terms too.
  return func(`@${ARITHMETIC[comparator]}`, [left, right]);
}
