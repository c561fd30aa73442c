/**
 * Reads a term by operator precedence, on a stack of the constructs that are still open. It
 * alternates between two states: before an operand, and after one.
 *
 * Like SWI-Prolog, it lets an argument have any priority, so `f(a :- b)` needs no inner brackets.
 */
import { func, integer } from "../build.js";
import { type ProgramError, programError } from "../diagnostic.js";
import { MOST_NESTING } from "../limits.js";
import type { Place } from "../source.js";
import type { Term } from "../tree.js";
import { NIL } from "../values.js";
import { mapGoals } from "./goal-positions.js";
import type { Lexer } from "./lexer.js";
import type { Notation, Operator } from "./operators.js";
import { is, list } from "./shapes.js";

type Construct = "prefix" | "infix" | "arguments" | "list" | "tail" | "(" | "{";

interface Open {
  construct: Construct;
  readonly name: string;
  readonly start: number;
  readonly operands: Term[];
  /** The priority of the finished term. */
  readonly priority: number;
  /** The highest priority of the next operand. */
  readonly most: number;
  /** The marks that end the operand, where elsewhere they are operators. */
  readonly separators: readonly string[];
  readonly nesting: number;
}

interface Operand {
  readonly term: Term;
  readonly priority: number;
}

const TOP = 1200;

const SEPARATORS: Readonly<Partial<Record<Construct, readonly string[]>>> = {
  arguments: [","],
  list: [",", "|"],
};
const NONE: readonly string[] = [];

export class Parser {
  readonly #lexer: Lexer;
  readonly #notation: Notation;
  #open: Open[] = [];
  /** The names that were read with empty brackets. */
  #emptyCompounds: Term[] = [];
  #hasBar = false;

  constructor(lexer: Lexer, notation: Notation) {
    this.#lexer = lexer;
    this.#notation = notation;
  }

  /** Starts at the current token, and stops at the first that cannot continue the term. */
  term(): Term {
    const term = this.#read();
    refuseEmptyCompound(this.#emptyCompounds.at(0));
    return term;
  }

  /** A clause or a query. Among its heads and goals, `p()` is `p`, and `a | b` is `a ; b`. */
  clause(): Term {
    const term = this.#read();
    if (!this.#hasBar && this.#emptyCompounds.length === 0) return term;
    const inData = new Set(this.#emptyCompounds);
    const clause = mapGoals(term, (goal) => {
      inData.delete(goal);
      return is(goal, "|", 2) ? { ...goal, name: ";" } : goal;
    });
    refuseEmptyCompound([...inData].at(0));
    return clause;
  }

  #read(): Term {
    this.#open = [];
    this.#emptyCompounds = [];
    this.#hasBar = false;
    let operand = this.#beforeOperand();
    for (;;) {
      if (!operand) operand = this.#beforeOperand();
      else if (this.#opensInfix(operand)) operand = undefined;
      else {
        const longer = this.#postfix(operand);
        if (!longer && this.#open.length === 0) return operand.term;
        operand = longer ?? this.#close(operand.term);
      }
    }
  }

  unexpected(expected: string): ProgramError {
    const { kind, text, source, place, previousEnd } = this.#lexer;
    if (kind === "end") {
      const last = { source, start: Math.max(0, previousEnd - 1), end: previousEnd };
      return programError("syntax", `expected ${expected}, but the text ends`, last);
    }
    const found = source.text.slice(place.start, Math.min(place.end, place.start + 30));
    let hint: string | undefined;
    if (expected === "a term") hint = undefined;
    else if (kind === "name" && this.#notation.infix.has(text)) {
      hint = `the priority of ${text} does not fit here; add brackets`;
    } else if (/[\r\n]/.test(source.text.slice(previousEnd, place.start))) {
      hint = "the line above may lack a comma or a full stop";
    } else if (this.#at("(")) hint = "write no space between a name and its arguments";
    else if (kind === "name") hint = "an operator must be declared with ':- op(700, xfx, name).'";
    return programError("syntax", `expected ${expected}, but found '${found}'`, place, hint);
  }

  /** Returns an operand that is complete, or else opens a construct. */
  #beforeOperand(): Operand | undefined {
    const lexer = this.#lexer;
    const { kind, text, value, start, place } = lexer;
    switch (kind) {
      case "variable":
        return this.#leaf({ kind, name: text, place });
      case "integer":
        return this.#leaf({ kind, value, place });
      case "float":
        return this.#leaf({ kind, value: Number(value), place });
      case "string":
        return this.#leaf(quotedText(text, this.#notation.doubleQuotes, place));
      case "codes":
        return this.#leaf(quotedText(text, kind, place));
      case "name":
      case "quoted":
        return this.#named(text, start);
      default:
        if (!this.#at("(") && !this.#at("[") && !this.#at("{")) throw this.unexpected("a term");
        lexer.advance();
        if (text === "[" && this.#at("]")) return this.#named(NIL, start);
        if (text === "{" && this.#at("}")) return this.#named("{}", start);
        return this.#begin(text === "(" || text === "{" ? text : "list", "", start);
    }
  }

  #leaf(term: Term): Operand {
    this.#lexer.advance();
    return { term, priority: 0 };
  }

  #named(name: string, start: number): Operand | undefined {
    const lexer = this.#lexer;
    const { following, kind } = lexer;
    const isNegative = isSign(lexer);
    lexer.advance();
    if (following === "(") {
      lexer.advance();
      if (!this.#skip(")")) return this.#begin("arguments", name, start);
      const empty = this.#finish(name, [], start, 0);
      this.#emptyCompounds.push(empty.term);
      return empty;
    }
    if (isNegative) {
      const place = { ...lexer.place, start };
      if (lexer.kind === "float")
        return this.#leaf({ kind: "float", value: -Number(lexer.value), place });
      return this.#leaf({ ...integer(-lexer.value), place });
    }
    const operator = kind === "name" ? this.#notation.prefix.get(name) : undefined;
    if (!operator || !this.#startsOperand(operator)) return this.#finish(name, [], start, 0);
    const most = this.#open.at(-1)?.most ?? TOP;
    const priority = Math.min(operator.priority, most);
    return this.#begin("prefix", name, start, priority, Math.min(operator.right, most));
  }

  /**
   * Whether a prefix operator has an operand. Before an infix one it is mostly an atom, as in `- = x`
   * and `table :- x`. But the infix one is the operand where nothing follows it, as in `- =`, or
   * where the prefix one is too loose for its left side and another follows, as in `table = + x`.
   */
  #startsOperand({ priority, right }: Operator): boolean {
    const lexer = this.#lexer;
    if (isCloser(lexer)) return false;
    const infix = this.#infixAt(lexer);
    if (!infix || lexer.following === "(" || isSign(lexer)) return true;
    if ((this.#notation.prefix.get(lexer.text)?.priority ?? Infinity) <= right) return true;
    const next = lexer.peek();
    return isCloser(next) || (priority > infix.left && this.#infixAt(next) !== undefined);
  }

  /** Where a name may be an atom too, quotes mostly say that it is one. */
  #infixAt({ kind, text, following }: Lexer): Operator | undefined {
    const isQuoted = kind === "quoted" && (text === "," || text === "|" || following === "(");
    return kind === "name" || isQuoted ? this.#notation.infix.get(text) : undefined;
  }

  #opensInfix({ term, priority }: Operand): boolean {
    const { kind, text } = this.#lexer;
    const outer = this.#open.at(-1);
    const isMark = kind === "punctuation" && !outer?.separators.includes(text);
    const isName = kind === "name" || kind === "quoted";
    const operator = isName || isMark ? this.#notation.infix.get(text) : undefined;
    if (!operator || operator.priority > (outer?.most ?? TOP) || priority > operator.left) {
      return false;
    }
    const start = term.place?.start ?? this.#lexer.start;
    this.#lexer.advance();
    this.#hasBar ||= text === "|";
    this.#begin("infix", text, start, operator.priority, operator.right, [term]);
    return true;
  }

  #postfix({ term, priority }: Operand): Operand | undefined {
    const { kind, text, start } = this.#lexer;
    const operator = kind === "name" ? this.#notation.postfix.get(text) : undefined;
    const most = this.#open.at(-1)?.most ?? TOP;
    if (!operator || operator.priority > most || priority > operator.left) return undefined;
    this.#lexer.advance();
    return this.#finish(text, [term], term.place?.start ?? start, operator.priority);
  }

  #begin(
    construct: Construct,
    name: string,
    start: number,
    priority: number = 0,
    most: number = TOP,
    operands: Term[] = [],
  ): undefined {
    const outer = this.#open.at(-1);
    // A chain of operators is a list, as a body is, but each implication lies within the one before.
    const nests = construct !== "infix" || (name === "=>" && outer?.name === name);
    const nesting = (outer?.nesting ?? 0) + (nests ? 1 : 0);
    // The arguments of a goal, and what encloses the goal, are not the term's own nesting.
    if (nesting > MOST_NESTING + 10) {
      const message = `the nesting of this term is deeper than ${MOST_NESTING}`;
      throw programError("too-deep", message, this.#lexer.place);
    }
    const isOperator = construct === "prefix" || construct === "infix";
    const separators = (isOperator ? outer?.separators : SEPARATORS[construct]) ?? NONE;
    this.#open.push({ construct, name, start, operands, priority, most, separators, nesting });
  }

  /** Gives the innermost construct an operand. Returns its term if that completes it. */
  #close(operand: Term): Operand | undefined {
    const open = this.#open[this.#open.length - 1];
    const { construct, name, operands, start, priority } = open;
    if ((construct === "arguments" || construct === "list") && this.#skip(",")) {
      operands.push(operand);
      return undefined;
    }
    if (construct === "list" && this.#skip("|")) {
      operands.push(operand);
      open.construct = "tail";
      return undefined;
    }
    this.#open.pop();
    switch (construct) {
      case "(":
        this.#expect(")", "an operator or ')'");
        return { term: operand, priority };
      case "{":
        this.#expect("}", "an operator or '}'");
        return this.#finish("{}", [operand], start, priority);
      case "list":
        this.#expect("]", "',', '|' or ']'");
        return { term: list([...operands, operand], func(NIL), this.#from(start)), priority };
      case "tail":
        this.#expect("]", "']'");
        return { term: list(operands, operand, this.#from(start)), priority };
      default:
        if (construct === "arguments") this.#expect(")", "',' or ')'");
        return this.#finish(name, operands.concat(operand), start, priority);
    }
  }

  #finish(name: string, args: readonly Term[], start: number, priority: number): Operand {
    return { term: { kind: "function", name, args, place: this.#from(start) }, priority };
  }

  #from(start: number): Place {
    return { source: this.#lexer.source, start, end: this.#lexer.previousEnd };
  }

  #at(mark: string): boolean {
    return this.#lexer.kind === "punctuation" && this.#lexer.text === mark;
  }

  #skip(mark: string): boolean {
    const isThere = this.#at(mark);
    if (isThere) this.#lexer.advance();
    return isThere;
  }

  #expect(mark: string, expected: string): void {
    if (!this.#skip(mark)) throw this.unexpected(expected);
  }
}

/** Whether the token can start no term. */
function isCloser({ kind, text }: Lexer): boolean {
  return kind === "punctuation" ? !"([{".includes(text) : kind === "stop" || kind === "end";
}

/** Whether the token is the sign of a number. */
function isSign({ kind, text, following }: Lexer): boolean {
  return kind === "name" && text === "-" && /\d/.test(following);
}

/** As data, SWI-Prolog tells `p()` from `p`, and the tree cannot. */
function refuseEmptyCompound(term: Term | undefined): void {
  if (!term) return;
  const message = "a compound term with no arguments is not supported here";
  throw programError("syntax", message, term.place, "leave out the empty brackets");
}

export function quotedText(text: string, mode: string, place?: Place): Term {
  if (mode === "string") return { kind: "string", value: text, place };
  if (mode === "atom") return { ...func(text), place };
  const elements = [...text].map((each) =>
    mode === "chars" ? func(each) : integer(each.codePointAt(0) ?? 0),
  );
  return list(elements, { ...func(NIL), place }, place);
}
