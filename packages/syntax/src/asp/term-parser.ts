/**
 * Reads a term by operator precedence. Open brackets live on a stack of our own, so that nesting is
 * limited by a stated number and not by the call stack.
 */
import { integer } from "../build.js";
import { programError } from "../diagnostic.js";
import { MOST_NESTING } from "../limits.js";
import type { Place } from "../source.js";
import type { Term } from "../tree.js";
import type { Lexer } from "./lexer.js";
import { expect, unexpected } from "./mistakes.js";
import { INFIXES, type Infix, PREFIX_PRECEDENCE } from "./operators.js";
import { combine, type Pool, product } from "./pools.js";

const INFIX_BY_TOKEN = new Map(INFIXES.map((infix) => [infix.token, infix]));

interface Operand {
  readonly readings: Pool<Term>;
  readonly start: number;
}

type Waiting =
  | { readonly kind: "prefix"; readonly operator: "negate" | "complement"; readonly start: number }
  | { readonly kind: "infix"; readonly infix: Infix; readonly left: Operand }
  | Bracket;

interface Bracket {
  readonly kind: "function" | "call" | "parentheses" | "absolute";
  readonly name: string;
  readonly start: number;
  /** The argument lists that a `;` has ended. */
  readonly ended: { readonly args: Term[]; readonly trailingComma: boolean }[];
  args: Pool<Term>[];
}

export function parseTerm(lexer: Lexer): Pool<Term> {
  const stack: Waiting[] = [];
  let operand: Operand | undefined;
  for (;;) {
    if (stack.length > MOST_NESTING) {
      const message = `this term is nested more than ${MOST_NESTING} deep`;
      throw programError("too-deep", message, lexer.place);
    }
    if (!operand) {
      operand = startOperand(lexer, stack);
      continue;
    }
    const infix = INFIX_BY_TOKEN.get(lexer.kind);
    operand = reduce(lexer, stack, operand, infix);
    if (infix) {
      stack.push({ kind: "infix", infix, left: operand });
      lexer.advance();
      operand = undefined;
      continue;
    }
    const bracket = stack.at(-1);
    if (!isBracket(bracket)) return operand.readings;
    bracket.args.push(operand.readings);
    if (bracket.kind !== "absolute" && lexer.accept(",")) operand = undefined;
    else operand = endArguments(lexer, stack, bracket, false);
  }
}

function isBracket(waiting: Waiting | undefined): waiting is Bracket {
  return waiting !== undefined && waiting.kind !== "prefix" && waiting.kind !== "infix";
}

/** Returns a whole operand, or else pushes what waits for one. */
function startOperand(lexer: Lexer, stack: Waiting[]): Operand | undefined {
  const { start, kind } = lexer;
  const open = (kind: Bracket["kind"], name = ""): undefined => {
    stack.push({ kind, name, start, ended: [], args: [] });
  };
  const leaf = leafAt(lexer);
  if (leaf) {
    lexer.advance();
    return { readings: [leaf], start };
  }
  if (kind === "name" || lexer.accept("@")) {
    const name = lexer.text;
    expect(lexer, "name", "the name of a function");
    const applied = kind === "name" ? "function" : "call";
    if (lexer.accept("(")) return open(applied, name);
    return { readings: [{ kind: applied, name, args: [], place: lexer.placeFrom(start) }], start };
  }
  if (lexer.accept("(")) return open("parentheses");
  if (lexer.accept("|")) return open("absolute");
  if (lexer.accept("-") || lexer.accept("~")) {
    if (kind === "-" && lexer.at("number")) {
      const { value } = integer(-lexer.integer());
      lexer.advance();
      return { readings: [{ kind: "integer", value, place: lexer.placeFrom(start) }], start };
    }
    stack.push({ kind: "prefix", operator: kind === "-" ? "negate" : "complement", start });
    return undefined;
  }
  return endWithoutOperand(lexer, stack);
}

function leafAt(lexer: Lexer): Term | undefined {
  switch (lexer.kind) {
    case "variable":
      return { kind: "variable", name: lexer.text, place: lexer.place };
    case "number":
      return { kind: "integer", value: lexer.integer(), place: lexer.place };
    case "string":
      return { kind: "string", value: lexer.string(), place: lexer.place };
    case "hole":
      return lexer.holes.get(lexer.start);
    case "keyword":
      if (/^#inf(imum)?$/.test(lexer.text)) return { kind: "infimum", place: lexer.place };
      if (/^#sup(remum)?$/.test(lexer.text)) return { kind: "supremum", place: lexer.place };
      return undefined;
    default:
      return undefined;
  }
}

/** An argument list may be empty, and that of a tuple may end in a comma. */
function endWithoutOperand(lexer: Lexer, stack: Waiting[]): Operand | undefined {
  const bracket = stack.at(-1);
  if (isBracket(bracket) && bracket.kind !== "absolute") {
    const isTuple = bracket.kind === "parentheses";
    if (isTuple && bracket.args.length === 0) lexer.accept(",");
    if ((lexer.at(")") || lexer.at(";")) && (isTuple || bracket.args.length === 0)) {
      return endArguments(lexer, stack, bracket, true);
    }
  }
  throw unexpected(lexer, "a term");
}

/** At a `;` the next argument list starts, and at the closing bracket the operand is whole. */
function endArguments(
  lexer: Lexer,
  stack: Waiting[],
  bracket: Bracket,
  trailingComma: boolean,
): Operand | undefined {
  for (const args of product(bracket.args, lexer)) bracket.ended.push({ args, trailingComma });
  bracket.args = [];
  if (lexer.accept(";")) return undefined;
  const { kind, name, start } = bracket;
  if (kind === "absolute") expect(lexer, "|");
  else expect(lexer, ")", "',' or ')'");
  stack.pop();
  const place = lexer.placeFrom(start);
  const readings = bracket.ended.map(({ args, trailingComma }): Term => {
    if (kind === "absolute") return { kind: "operation", operator: "absolute", args, place };
    if (kind !== "parentheses") return { kind, name, args, place };
    return args.length === 1 && !trailingComma ? args[0] : { kind: "function", name, args, place };
  });
  return { readings, start };
}

/** Applies the waiting operators that bind tighter than the one that comes next. */
function reduce(lexer: Lexer, stack: Waiting[], last: Operand, next: Infix | undefined): Operand {
  const floor = (next?.precedence ?? 0) + (next?.operator === "power" ? 1 : 0);
  let operand = last;
  for (let top = stack.at(-1); top && !isBracket(top); top = stack.at(-1)) {
    if ((top.kind === "prefix" ? PREFIX_PRECEDENCE : top.infix.precedence) < floor) break;
    stack.pop();
    const start = top.kind === "prefix" ? top.start : top.left.start;
    operand = { readings: apply(top, operand.readings, lexer.placeFrom(start), lexer), start };
  }
  return operand;
}

function apply(
  waiting: Exclude<Waiting, Bracket>,
  rights: Pool<Term>,
  place: Place,
  lexer: Lexer,
): Pool<Term> {
  if (waiting.kind === "prefix") {
    const { operator } = waiting;
    return rights.map((term) => ({ kind: "operation", operator, args: [term], place }));
  }
  const { operator } = waiting.infix;
  return combine(waiting.left.readings, rights, lexer, (left, right): Term => {
    if (operator === "interval") return { kind: "interval", args: [left, right], place };
    return { kind: "operation", operator, args: [left, right], place };
  });
}
