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
import { combine, POOL_HINT, type Pool, product, union } from "./pools.js";

const MOST_POOLED_TERMS = 5_000_000;

const INFIX_BY_TOKEN = new Map(INFIXES.map((infix) => [infix.token, infix]));

interface Operand {
  readonly readings: Pool<Term>;
  readonly start: number;
  /** How many terms have been made for it, in all its readings. */
  readonly made: number;
}

type Waiting =
  | { readonly kind: "prefix"; readonly operator: "negate" | "complement"; readonly start: number }
  | { readonly kind: "infix"; readonly infix: Infix; readonly left: Operand }
  | Bracket;

interface Bracket {
  readonly kind: "function" | "call" | "parentheses" | "absolute";
  readonly name: string;
  readonly start: number;
  /** The argument lists that a `;` has ended. One term in parentheses is no tuple. */
  readonly ended: ({ readonly lists: Pool<Term[]> } | { readonly bracketed: Pool<Term> })[];
  args: Pool<Term>[];
  made: number;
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
    bracket.made += operand.made;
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
    stack.push({ kind, name, start, ended: [], args: [], made: 0 });
  };
  const leaf = leafAt(lexer);
  if (leaf) {
    lexer.advance();
    return { readings: [leaf], start, made: 1 };
  }
  if (kind === "name" || lexer.accept("@")) {
    const name = lexer.text;
    expect(lexer, "name", "the name of a function");
    const applied = kind === "name" ? "function" : "call";
    if (lexer.accept("(")) return open(applied, name);
    return {
      readings: [{ kind: applied, name, args: [], place: lexer.placeFrom(start) }],
      start,
      made: 1,
    };
  }
  if (lexer.accept("(")) return open("parentheses");
  if (lexer.accept("|")) return open("absolute");
  if (lexer.accept("-") || lexer.accept("~")) {
    if (kind === "-" && lexer.at("number")) {
      const { value } = integer(-lexer.integer());
      lexer.advance();
      return {
        readings: [{ kind: "integer", value, place: lexer.placeFrom(start) }],
        start,
        made: 1,
      };
    }
    stack.push({ kind: "prefix", operator: kind === "-" ? "negate" : "complement", start });
    return undefined;
  }
  return endWithoutOperand(lexer, stack);
}

export function leafAt(lexer: Lexer): Term | undefined {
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
  const { kind, name, start, args } = bracket;
  const isOneTerm = kind === "parentheses" && args.length === 1 && !trailingComma;
  bracket.ended.push(isOneTerm ? { bracketed: args[0] } : { lists: product(args, lexer) });
  bracket.args = [];
  if (lexer.accept(";")) return undefined;
  if (kind === "absolute") expect(lexer, "|");
  else expect(lexer, ")", "',' or ')'");
  stack.pop();
  const place = lexer.placeFrom(start);
  const applied = (args: Term[]): Term =>
    kind === "absolute"
      ? { kind: "operation", operator: "absolute", args, place }
      : { kind: kind === "parentheses" ? "function" : kind, name, args, place };
  const pools = bracket.ended.map((each) =>
    "lists" in each ? each.lists.map(applied) : each.bracketed,
  );
  const made = bracket.ended.reduce(
    (sum, each) => sum + ("lists" in each ? each.lists.length : 0),
    bracket.made,
  );
  return checked({ readings: pools.reduce(union), start, made }, lexer);
}

/** Applies the waiting operators that bind tighter than the one that comes next. */
function reduce(lexer: Lexer, stack: Waiting[], last: Operand, next: Infix | undefined): Operand {
  const floor = (next?.precedence ?? 0) + (next?.operator === "power" ? 1 : 0);
  let operand = last;
  for (let top = stack.at(-1); top && !isBracket(top); top = stack.at(-1)) {
    if ((top.kind === "prefix" ? PREFIX_PRECEDENCE : top.infix.precedence) < floor) break;
    stack.pop();
    const start = top.kind === "prefix" ? top.start : top.left.start;
    const readings = apply(top, operand.readings, lexer.placeFrom(start), lexer);
    const made = (top.kind === "prefix" ? 0 : top.left.made) + operand.made + readings.length;
    operand = checked({ readings, start, made }, lexer);
  }
  return operand;
}

/** Each level above a pool is made once for each of its readings. */
function checked(operand: Operand, lexer: Lexer): Operand {
  if (operand.readings.length === 1 || operand.made <= MOST_POOLED_TERMS) return operand;
  const message = `the pools of this term stand for more than ${MOST_POOLED_TERMS} subterms`;
  throw programError("too-large", message, lexer.placeFrom(operand.start), POOL_HINT);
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
