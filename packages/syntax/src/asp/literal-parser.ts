/** Reads literals, conditional literals and aggregates: all that a head or a body is made of. */
import { CONVERSE } from "../arithmetic.js";
import { programError } from "../diagnostic.js";
import { fingerprint } from "../fingerprint.js";
import type { Place } from "../source.js";
import { termAsAtom } from "../terms.js";
import type {
  AggregateElement,
  AggregateFunction,
  Atom,
  Conditional,
  Goal,
  Guard,
  Head,
  HeadAggregateElement,
  Literal,
  Term,
} from "../tree.js";
import type { Lexer, TokenKind } from "./lexer.js";
import { expect, refuseArrow, unexpected } from "./mistakes.js";
import { COMPARATORS } from "./operators.js";
import { combine, type Pool, product } from "./pools.js";
import { parseTerm } from "./term-parser.js";
import { parseTheoryAtom } from "./theory-parser.js";

const AGGREGATE_FUNCTIONS: readonly AggregateFunction[] = ["count", "sum", "sum+", "min", "max"];

const TERM_STARTS: readonly TokenKind[] = [
  "name",
  "variable",
  "number",
  "string",
  "hole",
  "(",
  "-",
  "~",
  "|",
  "@",
];

/** A literal, or the left guards of an aggregate that comes next. */
type Opening = { readonly literals: Pool<Literal> } | { readonly guards: Pool<Guard[]> };

export function parseBody(lexer: Lexer): Pool<Goal[]> {
  if (lexer.at(".")) return [[]];
  const goals: Pool<Goal>[][] = [];
  do goals.push(parseGoal(lexer));
  while (lexer.accept(",") || lexer.accept(";"));
  return product(goals.flat(), lexer);
}

export function parseHead(lexer: Lexer): Pool<Head> {
  if (lexer.at("&")) return parseTheoryAtom(lexer);
  const { start } = lexer;
  const opening = lexer.at("not") ? { literals: parseLiteral(lexer) } : parseOpening(lexer);
  if ("literals" in opening) {
    refuseArrow(opening.literals[0]);
    return parseDisjunction(lexer, opening.literals, start);
  }
  const name = acceptAggregateFunction(lexer);
  if (name) {
    const elements = parseElements(lexer, parseHeadAggregateElement);
    return parseGuards(lexer, opening.guards).map((guards) => {
      const place = lexer.placeFrom(start);
      return { kind: "head-aggregate", function: name, elements, guards, place };
    });
  }
  const elements = parseElements(lexer, parseSetElement);
  return parseGuards(lexer, opening.guards).map((guards) => {
    return { kind: "choice", elements, guards, place: lexer.placeFrom(start) };
  });
}

export function parseAtoms(lexer: Lexer): Pool<Atom> {
  const { start } = lexer;
  return asAtoms(parseTerm(lexer), lexer.placeFrom(start));
}

export function parseTerms(lexer: Lexer): Pool<Term[]> {
  const terms: Pool<Term>[] = [];
  do terms.push(parseTerm(lexer));
  while (lexer.accept(","));
  return product(terms, lexer);
}

/** What follows a colon, if one comes next. */
export function parseCondition(lexer: Lexer): Pool<Literal[]> {
  if (!lexer.accept(":") || !atLiteral(lexer)) return [[]];
  const literals: Pool<Literal>[] = [];
  do literals.push(parseLiteral(lexer));
  while (lexer.accept(","));
  return product(literals, lexer);
}

/** `{ element; … }`. The readings of a pool are further elements. */
export function parseElements<Element>(
  lexer: Lexer,
  parseElement: (lexer: Lexer) => Pool<Element>,
): Element[] {
  expect(lexer, "{");
  if (lexer.accept("}")) return [];
  const elements: Pool<Element>[] = [];
  do elements.push(parseElement(lexer));
  while (lexer.accept(";"));
  if (lexer.at(",")) {
    const hint = "separate the elements with ';'";
    throw programError("syntax", "expected ';' or '}', but found ','", lexer.place, hint);
  }
  expect(lexer, "}", "';' or '}'");
  return elements.flat();
}

/** One goal, but for a pool in a condition, each reading of which is one more conjunct. */
function parseGoal(lexer: Lexer): Pool<Goal>[] {
  const { start } = lexer;
  const negations = parseNegations(lexer);
  if (lexer.at("&")) return [negate(parseTheoryAtom(lexer), negations, lexer.placeFrom(start))];
  const opening = parseOpening(lexer);
  if ("guards" in opening) {
    const aggregates = parseAggregate(lexer, opening.guards, start);
    const place = lexer.placeFrom(start);
    const negated = (goal: Goal, kind: "not"): Goal => ({ kind, goal, place });
    return [aggregates.map((aggregate) => negations.reduce(negated, aggregate))];
  }
  const literals = negate(opening.literals, negations, lexer.placeFrom(start));
  if (!lexer.at(":")) return [literals];
  return parseConditionals(lexer, literals, start).map((conditional) => [conditional]);
}

function parseAggregate(lexer: Lexer, leftGuards: Pool<Guard[]>, start: number): Pool<Goal> {
  const name = acceptAggregateFunction(lexer);
  if (name) {
    const elements = parseElements(lexer, parseAggregateElement);
    return parseGuards(lexer, leftGuards).map((guards) => {
      return { kind: "aggregate", function: name, elements, guards, place: lexer.placeFrom(start) };
    });
  }
  const elements = parseElements(lexer, parseSetElement);
  return parseGuards(lexer, leftGuards).map((guards) => {
    return { kind: "cardinality", elements, guards, place: lexer.placeFrom(start) };
  });
}

function parseDisjunction(lexer: Lexer, first: Pool<Literal>, start: number): Pool<Head> {
  const parseRest = (literals: Pool<Literal>, from: number): Pool<Conditional[]> => {
    if (lexer.at(":")) return [parseConditionals(lexer, literals, from)];
    const place = lexer.placeFrom(from);
    return literals.map((literal) => [{ kind: "conditional", literal, condition: [], place }]);
  };
  const disjuncts = [parseRest(first, start)];
  while (lexer.accept(";") || lexer.accept("|") || lexer.accept(",")) {
    const from = lexer.start;
    disjuncts.push(parseRest(parseLiteral(lexer), from));
  }
  return product(disjuncts, lexer).map((groups) => {
    const elements = groups.flat();
    const [{ literal, condition, pooled }] = elements;
    const isAtom = elements.length === 1 && condition.length === 0 && !pooled;
    if (isAtom && literal.kind === "atom") return literal;
    return { kind: "disjunction", elements, place: lexer.placeFrom(start) };
  });
}

function parseConditionals(lexer: Lexer, literals: Pool<Literal>, start: number): Conditional[] {
  const [literal, ...pooled] = literals.length > 1 ? distinct(literals) : literals;
  return parseCondition(lexer).map((condition) => {
    const place = lexer.placeFrom(start);
    return { kind: "conditional", literal, ...(pooled.length > 0 && { pooled }), condition, place };
  });
}

/** A repeated reading adds nothing to a conditional literal, and a printed pool could not keep it. */
function distinct(literals: Pool<Literal>): Literal[] {
  return [...new Map(literals.map((literal) => [fingerprint(literal), literal])).values()];
}

function parseSetElement(lexer: Lexer): Pool<Conditional> {
  const { start } = lexer;
  return combine(parseLiteral(lexer), parseCondition(lexer), lexer, (literal, condition) => {
    return { kind: "conditional", literal, condition, place: lexer.placeFrom(start) };
  });
}

function parseAggregateElement(lexer: Lexer): Pool<AggregateElement> {
  const tuples = lexer.at(":") ? [[]] : parseTerms(lexer);
  return combine(tuples, parseCondition(lexer), lexer, (terms, condition) => ({
    terms,
    condition,
  }));
}

function parseHeadAggregateElement(lexer: Lexer): Pool<HeadAggregateElement> {
  const tuples = lexer.at(":") ? [[]] : parseTerms(lexer);
  expect(lexer, ":", "':' and the literal to choose");
  return combine(tuples, parseSetElement(lexer), lexer, (terms, { literal, condition }) => {
    return { terms, literal, condition };
  });
}

/** Adds the right guard, if there is one. */
function parseGuards(lexer: Lexer, leftGuards: Pool<Guard[]>): Pool<Guard[]> {
  const written = COMPARATORS.get(lexer.kind);
  if (written) lexer.advance();
  else if (!atTerm(lexer)) return leftGuards;
  const comparator = written ?? "<=";
  return combine(leftGuards, parseTerm(lexer), lexer, (left, term) => [
    ...left,
    { comparator, term },
  ]);
}

function parseLiteral(lexer: Lexer): Pool<Literal> {
  const { start } = lexer;
  const negations = parseNegations(lexer);
  const opening = parseOpening(lexer);
  if ("guards" in opening) {
    const hint = "give the aggregate a rule of its own, and use that rule's head here";
    throw programError("syntax", "an aggregate cannot stand here", lexer.place, hint);
  }
  return negate(opening.literals, negations, lexer.placeFrom(start));
}

function parseNegations(lexer: Lexer): "not"[] {
  if (!lexer.accept("not")) return [];
  return lexer.accept("not") ? ["not", "not"] : ["not"];
}

function negate(literals: Pool<Literal>, negations: "not"[], place: Place): Pool<Literal> {
  return literals.map((literal) =>
    negations.reduce<Literal>((goal, kind) => ({ kind, goal, place }), literal),
  );
}

function parseOpening(lexer: Lexer): Opening {
  const { start } = lexer;
  if (atAggregate(lexer)) return { guards: [[]] };
  if (atBoolean(lexer)) {
    const literal: Literal = { kind: "boolean", value: lexer.text === "#true", place: lexer.place };
    lexer.advance();
    return { literals: [literal] };
  }
  if (lexer.at("&")) {
    const hint = "it is a whole head, or one literal of a body";
    throw programError("syntax", "a theory atom cannot stand here", lexer.place, hint);
  }
  if (!atTerm(lexer)) throw unexpected(lexer, "a literal");
  const lefts = parseTerm(lexer);
  const chain: Pool<Guard>[] = [];
  for (;;) {
    const comparator = COMPARATORS.get(lexer.kind);
    if (comparator) lexer.advance();
    if (chain.length === 0 && atAggregate(lexer)) {
      return { guards: lefts.map((term) => [{ comparator: CONVERSE[comparator ?? "<="], term }]) };
    }
    if (!comparator) break;
    chain.push(parseTerm(lexer).map((term) => ({ comparator, term })));
  }
  const place = lexer.placeFrom(start);
  if (chain.length === 0) {
    // What follows is the likelier mistake, as in `X is Y+1`.
    const isStray = lexer.at("name") || lexer.at("invalid");
    if (isStray && !lefts.every(termAsAtom)) throw unexpected(lexer, "a comparison");
    return { literals: asAtoms(lefts, place) };
  }
  const literals = combine(lefts, product(chain, lexer), lexer, (left, guards): Literal => {
    return { kind: "comparison", left, guards, place };
  });
  return { literals };
}

function asAtoms(terms: Pool<Term>, place: Place): Pool<Atom> {
  return terms.map((term) => {
    const atom = termAsAtom(term);
    if (atom) return atom;
    const hint = "an atom starts with a lower-case name, as in p or p(X)";
    throw programError("syntax", "expected an atom or a comparison, but found a term", place, hint);
  });
}

function aggregateFunctionAt(lexer: Lexer): AggregateFunction | undefined {
  if (!lexer.at("keyword")) return undefined;
  return AGGREGATE_FUNCTIONS.find((name) => lexer.text === `#${name}`);
}

function acceptAggregateFunction(lexer: Lexer): AggregateFunction | undefined {
  const name = aggregateFunctionAt(lexer);
  if (name) lexer.advance();
  return name;
}

function atAggregate(lexer: Lexer): boolean {
  return lexer.at("{") || aggregateFunctionAt(lexer) !== undefined;
}

function atBoolean(lexer: Lexer): boolean {
  return lexer.at("keyword") && /^#(true|false)$/.test(lexer.text);
}

function atTerm(lexer: Lexer): boolean {
  if (lexer.at("keyword")) return /^#(inf|infimum|sup|supremum)$/.test(lexer.text);
  return TERM_STARTS.includes(lexer.kind);
}

function atLiteral(lexer: Lexer): boolean {
  return lexer.at("not") || lexer.at("&") || atBoolean(lexer) || atTerm(lexer);
}

/** Whether a rule can start with the present keyword. */
export function atHeadKeyword(lexer: Lexer): boolean {
  return atAggregate(lexer) || atLiteral(lexer);
}
