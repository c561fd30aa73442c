/** Writes datalog so that the reader gives the same tree again. */
import { match } from "ts-pattern";
import { programError } from "../diagnostic.js";
import { list } from "../prolog/shapes.js";
import { ARGUMENT, atomText, writeTerm } from "../prolog/writer.js";
import type { Atom, Comparison, Goal, Grouping, Rule, Statement, Term } from "../tree.js";
import { COMPARATORS, NOTATION } from "./notation.js";

/** The priorities of the operators, as the reader has them. */
const [RULE, OR, IMPLICATION, PREMISE, AND, NOT, OPERAND] = [
  1200, 1100, 1050, 1019, 1000, 900, 699,
];

export function writeValue(term: Term, most: number = RULE): string {
  return writeTerm(term, NOTATION, most);
}

export function writeGoals(goals: readonly Goal[]): string {
  return writeGoal(goals.length === 1 ? goals[0] : { kind: "and", goals }, RULE - 1);
}

export function writeStatement(statement: Statement): string {
  return match(statement)
    .with({ kind: "rule" }, (rule) => `${writeRule(rule)}.`)
    .with({ kind: "exception" }, ({ atom }) => `without ${writeAtom(atom)}.`)
    .with({ kind: "directive" }, ({ term }) => `:- ${writeValue(term, RULE - 1)}.`)
    .with({ kind: "declaration", property: "transaction" }, ({ signature: { name, arity } }) => {
      return `#transaction ${writeName(name)}/${arity}.`;
    })
    .otherwise(unwritable);
}

function writeRule({ head, body }: Rule): string {
  if (head.kind === "atom") {
    return body.length === 0 ? writeAtom(head) : `${writeAtom(head)} :- ${writeGoals(body)}`;
  }
  const isConstraint = head.kind === "disjunction" && head.elements.length === 0;
  return isConstraint ? `:- ${writeGoals(body)}` : unwritable(head);
}

function writeGoal(goal: Goal, most: number): string {
  const within = (priority: number, text: string): string => (priority > most ? `(${text})` : text);
  const joined = (goals: readonly Goal[], priority: number, sign: string): string =>
    within(priority, goals.map((each) => writeGoal(each, priority - 1)).join(sign));
  if (goal.kind === "implication") return within(IMPLICATION, writeImplication(goal));
  return match(goal)
    .with({ kind: "atom" }, writeAtom)
    .with({ kind: "boolean" }, ({ value }) => `${value}`)
    .with({ kind: "comparison" }, (chain) =>
      within(chain.guards.length > 1 ? AND : 0, writeChain(chain)),
    )
    .with({ kind: "not" }, ({ goal }) => `not ${writeGoal(goal, NOT)}`)
    .with({ kind: "and" }, ({ goals }) => (goals.length > 0 ? joined(goals, AND, ", ") : "true"))
    .with({ kind: "or" }, ({ goals }) => (goals.length > 0 ? joined(goals, OR, " ; ") : "false"))
    .with({ kind: "grouping" }, writeGrouping)
    .with(
      { kind: "update" },
      ({ change, atom }) => `${change === "insert" ? "+" : "-"}${writeAtom(atom)}`,
    )
    .otherwise(unwritable);
}

function writeImplication(root: Goal): string {
  const links: string[] = [];
  let goal = root;
  for (; goal.kind === "implication"; goal = goal.goal) {
    const premises = goal.premises.map((premise) => {
      if (premise.kind === "exception") return `without ${writeAtom(premise.atom)}`;
      return premise.body.length > 0 ? `(${writeRule(premise)})` : writeRule(premise);
    });
    links.push(premises.join(" /\\ "));
  }
  return [...links, writeGoal(goal, PREMISE)].join(" => ");
}

function writeGrouping({ goal, by, summaries }: Grouping): string {
  const [inner, keys] = [writeGoal(goal, ARGUMENT), writeValue(list(by))];
  if (summaries.length === 0) return `distinct(${keys}, ${inner})`;
  const equations = summaries.map(({ function: name, term, result }) => {
    return `${writeValue(result, OPERAND)} = ${name}${term ? `(${writeValue(term, ARGUMENT)})` : ""}`;
  });
  const condition = equations.length === 1 ? equations[0] : `(${equations.join(", ")})`;
  return `group_by(${inner}, ${keys}, ${condition})`;
}

function writeChain({ left, guards }: Comparison): string {
  const sides = [left, ...guards.map(({ term }) => term)].map((term) => writeValue(term, OPERAND));
  return guards
    .map(({ comparator }, link) => `${sides[link]} ${COMPARATORS[comparator]} ${sides[link + 1]}`)
    .join(", ");
}

function writeAtom({ name, args, negated }: Atom): string {
  const written = args.map((arg) => writeValue(arg, ARGUMENT));
  const predicate = args.length > 0 ? `${atomText(name)}(${written.join(",")})` : writeName(name);
  return `${negated ? "-" : ""}${predicate}`;
}

function writeName(name: string): string {
  return writeValue({ kind: "function", name, args: [] }, ARGUMENT);
}

function unwritable({ kind, place }: Statement | Goal | Rule["head"]): never {
  throw programError("unsupported", `the datalog dialect cannot write a ${kind}`, place);
}
