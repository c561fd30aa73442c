import type { BinaryOperator, Comparator } from "../tree.js";
import type { TokenKind } from "./lexer.js";

export interface Infix {
  readonly token: TokenKind;
  readonly operator: BinaryOperator | "interval";
  /** The higher, the tighter. Only the power groups to the right. */
  readonly precedence: number;
}

export const INFIXES: readonly Infix[] = [
  { token: "..", operator: "interval", precedence: 1 },
  { token: "^", operator: "xor", precedence: 2 },
  { token: "?", operator: "or", precedence: 3 },
  { token: "&", operator: "and", precedence: 4 },
  { token: "+", operator: "add", precedence: 5 },
  { token: "-", operator: "subtract", precedence: 5 },
  { token: "*", operator: "multiply", precedence: 6 },
  { token: "/", operator: "quotient", precedence: 6 },
  { token: "\\", operator: "remainder", precedence: 6 },
  { token: "**", operator: "power", precedence: 7 },
];

export const PREFIX_PRECEDENCE = 8;

export const COMPARATORS: ReadonlyMap<TokenKind, Comparator> = new Map<TokenKind, Comparator>([
  ["=", "="],
  ["==", "="],
  ["!=", "!="],
  ["<>", "!="],
  ["<", "<"],
  ["<=", "<="],
  [">", ">"],
  [">=", ">="],
]);
