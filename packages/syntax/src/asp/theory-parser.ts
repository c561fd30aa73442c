/** Reads theory atoms and `#theory` (Gebser and others, Theory Solving Made Easy with Clingo 5). */
import { func } from "../build.js";
import { programError } from "../diagnostic.js";
import { OPERAND } from "../theory.js";
import type {
  AggregateElement,
  Atom,
  Statement,
  Term,
  TheoryAtomDefinition,
  TheoryOperator,
} from "../tree.js";
import type { Lexer, TokenKind } from "./lexer.js";
import { parseAtoms, parseCondition, parseElements } from "./literal-parser.js";
import { expect, unexpected } from "./mistakes.js";
import type { Pool } from "./pools.js";
import { leafAt } from "./term-parser.js";

const SYMBOLS = /[/!<=>+\-*\\?&@|:;~^.]+/y;
const NO_OPERATORS = [".", ":", ";", ":-"];

/** Brackets are read by recursion, so they have a lower limit than other terms. */
const MOST_DEPTH = 500;

export function parseTheoryAtom(lexer: Lexer): Pool<Atom> {
  const { start } = lexer;
  expect(lexer, "&");
  if (!lexer.at("name")) throw unexpected(lexer, "the name of a theory atom");
  const names = parseAtoms(lexer);
  const hasElements = lexer.at("{");
  const elements = hasElements ? parseElements(lexer, parseElement) : [];
  const operator = hasElements && acceptOperator(lexer);
  const guard = operator && { guard: { operator, term: parseTheoryTerm(lexer, 0) } };
  const place = lexer.placeFrom(start);
  return names.map(({ name, args }) => {
    const theory = { args, elements, ...guard };
    return { kind: "atom", name: `&${name}`, args: [], negated: false, theory, place };
  });
}

function parseElement(lexer: Lexer): Pool<AggregateElement> {
  const isEmpty = lexer.at(":");
  const terms = isEmpty ? [] : separated(lexer, ",", () => parseTheoryTerm(lexer, 0));
  return parseCondition(lexer).map((condition) => ({ terms, condition }));
}

function parseTheoryTerm(lexer: Lexer, depth: number): Term {
  const { start } = lexer;
  if (depth > MOST_DEPTH) {
    throw programError(
      "too-deep",
      `this theory term is nested more than ${MOST_DEPTH} deep`,
      lexer.place,
    );
  }
  const pattern: string[] = [];
  const operands: Term[] = [];
  for (;;) {
    const operator = acceptOperator(lexer);
    if (!operator && pattern.at(-1) === OPERAND) break;
    pattern.push(operator ?? OPERAND);
    if (!operator) operands.push(parseOperand(lexer, depth + 1));
  }
  if (pattern.length === 1) return operands[0];
  return { ...func(pattern.join(" "), operands), place: lexer.placeFrom(start) };
}

function parseOperand(lexer: Lexer, depth: number): Term {
  const leaf = leafAt(lexer);
  const { text } = lexer;
  const term = (): Term => parseTheoryTerm(lexer, depth);
  if (leaf) {
    lexer.advance();
    return leaf;
  }
  if (lexer.accept("name"))
    return func(text, lexer.accept("(") ? closedBy(")", lexer, ",", term) : []);
  if (lexer.accept("{")) return func("{}", closedBy("}", lexer, ",", term));
  if (lexer.accept("[")) return func("[]", closedBy("]", lexer, ",", term));
  expect(lexer, "(", "a theory term");
  if (lexer.accept(")")) return func("");
  const first = term();
  if (lexer.accept(")")) return first;
  expect(lexer, ",", "',' or ')'");
  return func("", [first, ...closedBy(")", lexer, ",", term)]);
}

/** An operator is the longest run of symbols, wherever the lexer would have ended its token. */
function acceptOperator(lexer: Lexer): string | undefined {
  if (lexer.accept("not")) return "not";
  SYMBOLS.lastIndex = lexer.start;
  const operator = SYMBOLS.exec(lexer.source.text)?.[0];
  if (!operator || NO_OPERATORS.includes(operator)) return undefined;
  lexer.seek(lexer.start + operator.length);
  return operator;
}

export function parseTheory(lexer: Lexer): Pool<Statement> {
  const name = parseWord(lexer);
  expect(lexer, "{");
  const entries = closedBy("}", lexer, ";", () => {
    if (lexer.accept("&")) return parseAtomDefinition(lexer);
    const term = parseWord(lexer);
    expect(lexer, "{");
    return {
      name: term,
      operators: closedBy("}", lexer, ";", () => parseOperatorDefinition(lexer)),
    };
  });
  expect(lexer, ".");
  const terms = entries.filter((entry) => "operators" in entry);
  return [{ kind: "theory", name, terms, atoms: entries.filter((entry) => "arity" in entry) }];
}

function parseOperatorDefinition(lexer: Lexer): TheoryOperator {
  const name = parseOperator(lexer);
  expect(lexer, ":");
  const priority = parseNumber(lexer);
  expect(lexer, ",");
  if (parseOneOf(lexer, ["unary", "binary"]) === "unary") return { name, priority, type: "unary" };
  expect(lexer, ",");
  return { name, priority, type: parseOneOf(lexer, ["left", "right"]) };
}

function parseAtomDefinition(lexer: Lexer): TheoryAtomDefinition {
  const name = parseWord(lexer);
  expect(lexer, "/");
  const arity = parseNumber(lexer);
  expect(lexer, ":");
  const term = parseWord(lexer);
  expect(lexer, ",");
  let guard: TheoryAtomDefinition["guard"];
  if (lexer.accept("{")) {
    const operators = closedBy("}", lexer, ",", () => parseOperator(lexer));
    expect(lexer, ",");
    guard = { operators, term: parseWord(lexer) };
    expect(lexer, ",");
  }
  const occurrence = parseOneOf(lexer, ["head", "body", "any", "directive"]);
  return { name, arity, term, ...(guard && { guard }), occurrence };
}

function parseOperator(lexer: Lexer): string {
  const operator = acceptOperator(lexer);
  if (!operator) throw unexpected(lexer, "an operator");
  return operator;
}

function parseNumber(lexer: Lexer): number {
  const { text } = lexer;
  expect(lexer, "number", "a number");
  return Number(text);
}

function parseWord(lexer: Lexer): string {
  const { text } = lexer;
  expect(lexer, "name", "a lower-case name");
  return text;
}

function parseOneOf<const Word extends string>(lexer: Lexer, words: readonly Word[]): Word {
  const word = words.find((each) => each === lexer.text);
  if (!word) throw unexpected(lexer, words.join(" or "));
  lexer.advance();
  return word;
}

function separated<Item>(lexer: Lexer, separator: TokenKind, parseItem: () => Item): Item[] {
  const items: Item[] = [];
  do items.push(parseItem());
  while (lexer.accept(separator));
  return items;
}

function closedBy<Item>(
  end: TokenKind,
  lexer: Lexer,
  separator: TokenKind,
  parseItem: () => Item,
): Item[] {
  const items = lexer.at(end) ? [] : separated(lexer, separator, parseItem);
  expect(lexer, end, `'${separator}' or '${end}'`);
  return items;
}
