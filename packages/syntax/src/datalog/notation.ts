/** Datalog is read as Prolog terms, with fixed operators and tokens of its own. */
import { Notation, type OperatorTable } from "../prolog/operators.js";
import type { Comparator } from "../tree.js";

const OPERATORS: OperatorTable = [
  [1200, "xfx", ":-"],
  [1200, "fx", ":- ?-"],
  [1100, "xfy", ";"],
  [1050, "xfy", "=>"],
  [1020, "xfy", "/\\"],
  [1000, "xfy", ","],
  [900, "fy", "not \\+ without"],
  [700, "xfx", "= \\= < > =< >= is <= != <> == \\== =:= =\\="],
  [500, "yfx", "+ -"],
  [400, "yfx", "* / // mod rem div << >> division"],
  [200, "xfy", "** ^ :"],
  [200, "fy", "- +"],
];

export const NOTATION: Notation = /* @__PURE__ */ new Notation(OPERATORS, ["null"]);

/** Signs do not fuse as in Prolog, so `X=-1` and `a=>-b` need no space. */
export const NAMES: RegExp =
  /[\p{Ll}\p{Lo}\p{Lm}][\p{L}\p{M}\p{N}_]*|=:=|=\\=|\\==|:-|\?-|=>|=<|>=|<=|<>|==|!=|\\=|\\\+|\/\\|\/\/|\*\*|<<|>>|[-+*/\\^<>=~:.?@#&$!;]/uy;

export const COMPARATORS: Readonly<Record<Comparator, string>> = {
  "=": "=",
  "!=": "\\=",
  "<": "<",
  "<=": "=<",
  ">": ">",
  ">=": ">=",
};

/** How other languages spell a test, and how this one does. */
export const FOREIGN_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["<=", "=<"],
  ["!=", "\\="],
  ["<>", "\\="],
  ["==", "="],
  ["\\==", "\\="],
  ["=:=", "="],
  ["=\\=", "\\="],
  ["\\+", "not"],
]);
