/** Writes a term so that the parser reads it again, with a space only where one is needed. */
import { func } from "../build.js";
import { MOST_SUBTERMS, tooManySubterms } from "../limits.js";
import type { FunctionTerm, Operation, Term } from "../tree.js";
import { CONS, NIL } from "../values.js";
import type { Notation } from "./operators.js";
import { is } from "./shapes.js";

/** The evaluable functor of each of the tree's operators that is not spelt as one. */
const EVALUABLES: Readonly<Partial<Record<Operation["operator"], string>>> = {
  neg: "-",
  add: "+",
  subtract: "-",
  multiply: "*",
  quotient: "//",
  remainder: "rem",
  modulo: "mod",
  power: "^",
  and: "/\\",
  or: "\\/",
  xor: "xor",
  negate: "-",
  absolute: "abs",
  complement: "\\",
};

export const ARGUMENT = 999;

const SYMBOL = /(?!\|)[-+*/\\^<>=~:.?@#&$\p{Sm}\p{So}]/u;
const PLAIN = /^(?:[\p{Ll}\p{Lo}\p{Lm}][\p{L}\p{M}\p{N}_]*|[-+*/\\^<>=~:.?@#&$]+|[!;]|\[\]|\{\})$/u;
const ESCAPES = new Map(Object.entries({ "\n": "\\n", "\t": "\\t", "\\": "\\\\" }));

/** Text to put out, or a term to write with at most the given priority. */
type Piece = string | { readonly term: Term; readonly most: number; readonly isOperand: boolean };

/** Stands after a prefix operator, which a bracket, a brace or a digit must not touch. */
const GUARD = "";

/** How a term is written for people, and perhaps not to be read again. */
export interface Style {
  readonly unquoted?: boolean;
  readonly ignoresOperators?: boolean;
  /** With a space after each argument's comma. */
  readonly isSpaced?: boolean;
}

export function writeTerm(
  root: Term,
  notation: Notation,
  most: number = 1200,
  style: Style = {},
): string {
  const written: string[] = [];
  const pending: Piece[] = [{ term: root, most, isOperand: most < 1200 }];
  let last = " ";
  let met = 0;
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece !== "string") {
      if (++met > MOST_SUBTERMS) throw tooManySubterms();
      const pieces = piecesOf(piece.term, piece.most, piece.isOperand, notation, style);
      for (let index = pieces.length - 1; index >= 0; index--) pending.push(pieces[index]);
    } else if (piece === GUARD) {
      last += "\0";
    } else {
      if (wouldFuse(last, piece[0])) written.push(" ");
      written.push(piece === "," && style.isSpaced ? ", " : piece);
      last = piece[piece.length - 1];
    }
  }
  return written.join("");
}

function wouldFuse(last: string, next: string): boolean {
  return (last.length > 1 && /[({\d]/.test(next)) || (SYMBOL.test(last) && SYMBOL.test(next));
}

/** Adds the full stop. */
export function stop(text: string): string {
  return SYMBOL.test(text[text.length - 1]) ? `${text} .` : `${text}.`;
}

function piecesOf(
  term: Term,
  most: number,
  isOperand: boolean,
  notation: Notation,
  style: Style,
): Piece[] {
  switch (term.kind) {
    case "variable":
      return [term.name];
    case "integer":
      return [`${term.value}`];
    case "float":
      return [floatText(term.value)];
    case "string":
      return style.unquoted ? bare(term.value) : [quote(term.value, '"')];
    case "infimum":
      return ["'#inf'"];
    case "supremum":
      return ["'#sup'"];
    case "operation":
      return compound(func(EVALUABLES[term.operator] ?? term.operator, term.args), most, notation);
    case "interval":
      return compound(func("..", term.args), most, notation);
    case "call":
      return compound(func("@", [func(term.name, term.args)]), most, notation);
    case "function":
      if (term.args.length > 0) return compound(term, most, notation, style);
      if (notation.reserved.includes(term.name)) return [quote(term.name, "'")];
      return bracket(
        style.unquoted ? bare(term.name) : [atomText(term.name)],
        isOperand && notation.isOperator(term.name),
      );
  }
}

/** The empty text would be taken for `GUARD`. */
function bare(text: string): Piece[] {
  return text === "" ? [] : [text];
}

function compound(
  term: FunctionTerm,
  most: number,
  notation: Notation,
  style: Style = {},
): Piece[] {
  const { name, args } = term;
  const [first, second] = args;
  const operand = (arg: Term, most: number): Piece => ({ term: arg, most, isOperand: true });
  if (name === CONS && args.length === 2) return listPieces(term);
  if (name === "{}" && args.length === 1) return ["{", operand(first, 1200), "}"];
  // A bar that could stand in an element of a list would be taken for the start of its tail.
  const isBar = name === "|" && (notation.infix.get(name)?.priority ?? 0) > ARGUMENT;
  const isSign = (name === "," || isBar) && args.length === 2 && !style.ignoresOperators;
  const text = isSign || style.unquoted ? name : atomText(name);
  const isWord = /^\p{L}/u.test(text);
  // An operator that needs quotes is written as any other functor.
  const arity = text === name && !style.ignoresOperators ? args.length : 0;
  const infix = arity === 2 && notation.infix.get(name);
  if (infix) {
    const sign = isWord ? ` ${name} ` : name;
    const pieces = [operand(first, infix.left), sign, operand(second, infix.right)];
    return bracket(pieces, infix.priority > most);
  }
  const prefix = arity === 1 && notation.prefix.get(name);
  if (prefix && isPlainOperand(first, prefix.right, notation)) {
    const sign = isWord ? [`${name} `] : [name, GUARD];
    return bracket([...sign, operand(first, prefix.right)], prefix.priority > most);
  }
  return [
    ...bare(text),
    ...args.flatMap((arg, index) => [index === 0 ? "(" : ",", argument(arg)]),
    ")",
  ];
}

/** Otherwise functional notation is the clearer: `-(1)`, `-(a+b)`, `-(-)`. */
function isPlainOperand(term: Term, most: number, notation: Notation): boolean {
  if (term.kind === "integer" || term.kind === "float") return false;
  if (term.kind !== "function") return true;
  if (term.args.length === 0) return !notation.isOperator(term.name);
  const infix = term.args.length === 2 && notation.infix.get(term.name);
  return !infix || infix.priority <= most || infix.priority > ARGUMENT;
}

function listPieces(term: Term): Piece[] {
  const pieces: Piece[] = [];
  let rest = term;
  for (; is(rest, CONS, 2); rest = rest.args[1]) {
    pieces.push(pieces.length === 0 ? "[" : ",", argument(rest.args[0]));
  }
  if (!is(rest, NIL, 0)) pieces.push("|", argument(rest));
  pieces.push("]");
  return pieces;
}

function argument(term: Term): Piece {
  return { term, most: ARGUMENT, isOperand: false };
}

function bracket(pieces: Piece[], isNeeded: boolean): Piece[] {
  return isNeeded ? ["(", ...pieces, ")"] : pieces;
}

export function atomText(name: string): string {
  return PLAIN.test(name) && name !== "." && !name.startsWith("/*") && !name.startsWith("#!")
    ? name
    : quote(name, "'");
}

function quote(text: string, mark: string): string {
  const escaped = text.replace(/[\\'"\p{Cc}]/gu, (character) => {
    if (character === "'" || character === '"') return character === mark ? `\\${mark}` : character;
    return ESCAPES.get(character) ?? `\\x${character.charCodeAt(0).toString(16)}\\`;
  });
  return `${mark}${escaped}${mark}`;
}

export function floatText(value: number): string {
  if (Number.isNaN(value)) return "1.5NaN";
  if (!Number.isFinite(value)) return value > 0 ? "1.0Inf" : "-1.0Inf";
  if (Object.is(value, -0)) return "-0.0";
  const text = Math.abs(value) < 1e15 ? `${value}` : value.toExponential();
  return text.replace(/^(-?\d+)(?=e|$)/, "$1.0");
}
