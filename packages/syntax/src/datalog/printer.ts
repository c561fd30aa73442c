/** Writes datalog so that the reader gives the same tree again. */
import { match, P } from "ts-pattern";
import { programError } from "../diagnostic.js";
import { list } from "../prolog/shapes.js";
import { ARGUMENT, atomText, writeTerm } from "../prolog/writer.js";
import { spell } from "../spell.js";
import type {
  Atom,
  Comparison,
  Exception,
  Goal,
  Grouping,
  Implication,
  Rule,
  Statement,
  Term,
} from "../tree.js";
import { KEYWORDS } from "./declarations.js";
import { COMPARATORS, NOTATION } from "./notation.js";

/** The priorities of the operators, as the reader has them. */
const [RULE, OR, IMPLICATION, PREMISE, AND, NOT, OPERAND] = [
  1200, 1100, 1050, 1019, 1000, 900, 699,
];

export function writeValue(term: Term, most: number = RULE): string {
  return writeTerm(term, NOTATION, most);
}

/** Text, or a goal yet to be written, with the highest priority that needs no brackets there. */
type Piece = string | { readonly goal: Goal; readonly most: number };

export function writeGoals(goals: readonly Goal[]): string {
  return write([bodyPiece(goals)]);
}

export function writeStatement(statement: Statement): string {
  return match(statement)
    .with({ kind: "rule" }, (rule) => `${write(rulePieces(rule))}.`)
    .with({ kind: "exception" }, ({ atom }) => `without ${writeAtom(atom)}.`)
    .with({ kind: "directive" }, ({ term }) => `:- ${writeValue(term, RULE - 1)}.`)
    .with(
      { kind: "declaration", property: P.union(...KEYWORDS) },
      ({ property, signature: { name, arity } }) => {
        return `#${property} ${writeName(name)}/${arity}.`;
      },
    )
    .otherwise(unwritable);
}

function write(pieces: readonly Piece[]): string {
  return spell(pieces, ({ goal, most }) => goalPieces(goal, most));
}

function rulePieces({ head, body }: Rule): Piece[] {
  if (head.kind === "atom") {
    return body.length === 0 ? [writeAtom(head)] : [`${writeAtom(head)} :- `, bodyPiece(body)];
  }
  const isConstraint = head.kind === "disjunction" && head.elements.length === 0;
  return isConstraint ? [":- ", bodyPiece(body)] : unwritable(head);
}

function bodyPiece(goals: readonly Goal[]): Piece {
  return { goal: goals.length === 1 ? goals[0] : { kind: "and", goals }, most: RULE - 1 };
}

function goalPieces(goal: Goal, most: number): Piece[] {
  const within = (priority: number, pieces: Piece[]): Piece[] =>
    priority > most ? ["(", ...pieces, ")"] : pieces;
  const joined = (goals: readonly Goal[], priority: number, sign: string): Piece[] =>
    within(priority, goals.flatMap((each) => [sign, { goal: each, most: priority - 1 }]).slice(1));
  return match(goal)
    .returnType<Piece[]>()
    .with({ kind: "atom" }, (atom) => [writeAtom(atom)])
    .with({ kind: "boolean" }, ({ value }) => [`${value}`])
    .with({ kind: "comparison" }, (chain) =>
      within(chain.guards.length > 1 ? AND : 0, [writeChain(chain)]),
    )
    .with({ kind: "not" }, ({ goal }) => ["not ", { goal, most: NOT }])
    .with({ kind: "and" }, ({ goals }) => (goals.length > 0 ? joined(goals, AND, ", ") : ["true"]))
    .with({ kind: "or" }, ({ goals }) => (goals.length > 0 ? joined(goals, OR, " ; ") : ["false"]))
    .with({ kind: "implication" }, (each) => within(IMPLICATION, implicationPieces(each)))
    .with({ kind: "grouping" }, groupingPieces)
    .with({ kind: "update" }, ({ change, atom }) => [
      change === "insert" ? "+" : "-",
      writeAtom(atom),
    ])
    .otherwise(unwritable);
}

function implicationPieces({ premises, goal }: Implication): Piece[] {
  const assumed = premises.flatMap((premise) => [" /\\ ", ...premisePieces(premise)]).slice(1);
  return [...assumed, " => ", { goal, most: goal.kind === "implication" ? IMPLICATION : PREMISE }];
}

function premisePieces(premise: Rule | Exception): Piece[] {
  if (premise.kind === "exception") return [`without ${writeAtom(premise.atom)}`];
  return premise.body.length > 0 ? ["(", ...rulePieces(premise), ")"] : rulePieces(premise);
}

function groupingPieces({ goal, by, summaries }: Grouping): Piece[] {
  const [inner, keys] = [{ goal, most: ARGUMENT }, writeValue(list(by))];
  if (summaries.length === 0) return [`distinct(${keys}, `, inner, ")"];
  const equations = summaries.map(({ function: name, term, result }) => {
    return `${writeValue(result, OPERAND)} = ${name}${term ? `(${writeValue(term, ARGUMENT)})` : ""}`;
  });
  const condition = equations.length === 1 ? equations[0] : `(${equations.join(", ")})`;
  return ["group_by(", inner, `, ${keys}, ${condition})`];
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
