/** Atoms, strings and their characters. Positions count code points. */
import { ProgramError, parseTerm, printTerm } from "@nonmono/syntax";
import { NIL } from "@nonmono/syntax/internal";
import type { Machine } from "../machine/machine.js";
import { unify } from "../machine/unification.js";
import { type Cell, Float, list, Struct, Text, Var } from "../terms/cells.js";
import { Namer, Scope } from "../terms/convert.js";
import { domainError, Fault, instantiationError } from "../terms/fault.js";
import { elementsOf, unroll } from "../terms/walks.js";
import {
  builtin,
  countOf,
  expected,
  isInteger,
  type Native,
  type Natives,
  test,
} from "./native.js";

const LONGEST = 100_000_000;

/** The text of an atomic term. */
function atomicText(term: Cell): string {
  if (term instanceof Var || term instanceof Struct) throw expected("atomic", term);
  if (term instanceof Float) return printTerm({ kind: "float", value: term.value }, "prolog");
  return term instanceof Text ? term.value : `${term}`;
}

/** The text of an atomic term, or of a list of codes or characters. */
export function anyText(term: Cell): string {
  if (term !== NIL && !(term instanceof Struct)) return atomicText(term);
  return elementsOf(term).map(characterOf).join("");
}

export function characterOf(term: Cell): string {
  if (typeof term === "number" && term >= 0 && term <= 0x10ffff) return String.fromCodePoint(term);
  if (typeof term === "string" && [...term].length === 1) return term;
  throw expected("character", term);
}

function joined(machine: Machine, parts: readonly string[], separator: string): string {
  const length = parts.reduce((sum, part) => sum + part.length + separator.length, 0);
  if (length > LONGEST) throw new Fault("resource_error", ["text_length"]);
  machine.toil(length);
  return parts.join(separator);
}

function read(machine: Machine, text: string): Cell | undefined {
  try {
    return machine.copy(new Scope(machine.database.functors).cell(parseTerm(text, "prolog")));
  } catch (error) {
    if (error instanceof ProgramError) return undefined;
    throw error;
  }
}

/** A number alone, with no layout or comment around it. Its digits may come in groups. */
const NUMBER = /^[-+]?(?:0'(?:.|'')|\d(?:[\w'.+-]*\w)?)$/su;
const SMALL_NATURAL = /^\d{1,15}$/;
const GROUPS = /^[-+]?(?:\d+(?:(?: |_\s*)\d+)+|0[box][\da-fA-F]+(?:_[\da-fA-F]+)+)$/;

function numberIn(text: string, machine: Machine): Cell | undefined {
  if (SMALL_NATURAL.test(text)) return Number(text);
  const spelling = GROUPS.test(text) ? text.replace(/[\s_]/g, "") : text;
  if (!NUMBER.test(spelling)) return undefined;
  const term = read(machine, spelling.replace(/^\+/, ""));
  return term instanceof Struct ? undefined : term;
}

function wellFormed(term: Cell | undefined, cause: string): Cell {
  if (term === undefined) throw new Fault("syntax_error", [cause]);
  return term;
}

/** Makes a term from a text, or fails. */
type Maker = (text: string, machine: Machine) => Cell | undefined;

const atom: Maker = (text) => text;
const string: Maker = (text) => new Text(text);
const chars: Maker = (text) => list([...text]);
const codes: Maker = (text) => {
  const points: number[] = [];
  for (let at = 0; at < text.length; at += points[points.length - 1] > 0xffff ? 2 : 1) {
    points.push(text.codePointAt(at) ?? 0);
  }
  return list(points);
};
const number: Maker = (text, machine) =>
  wellFormed(numberIn(text.trimStart(), machine), "illegal_number");

function unifyMade(machine: Machine, term: Cell, make: Maker, text: string): boolean {
  machine.toil(text.length);
  const made = make(text, machine);
  return made !== undefined && unify(machine, term, made);
}

/** A relation between two forms of one text, of which either may be given. */
function conversion(
  left: Maker,
  right: Maker,
  textOf: (term: Cell) => string = atomicText,
): Native {
  return builtin((machine, first, second) => {
    if (first instanceof Var) return unifyMade(machine, first, left, anyText(second));
    const text = textOf(first);
    // A given text counts in whatever form it comes.
    if (!(second instanceof Var || second instanceof Struct)) return anyText(second) === text;
    return unifyMade(machine, second, right, text);
  });
}

function numberText(term: Cell): string {
  if (isInteger(term) || term instanceof Float) return atomicText(term);
  throw expected("number", term);
}

/** A number has many spellings, so a text that is given is read, and not compared. */
function numeral(parse: Maker, spell: Maker): Native {
  return builtin((machine, value, text) => {
    const spelling = value instanceof Var ? undefined : numberText(value);
    const { elements, tail } = unroll(text, machine);
    const isOpen = [...elements, tail].some((each) => each instanceof Var);
    return isOpen && spelling !== undefined
      ? unifyMade(machine, text, spell, spelling)
      : unifyMade(machine, value, parse, anyText(text));
  });
}

function mapping(make: Maker, change: (text: string) => string): Native {
  return builtin((machine, from, to) => unifyMade(machine, to, make, change(atomicText(from))));
}

function printing(make: Maker): Native {
  return builtin((machine, term, text) => {
    if (term instanceof Var && !(text instanceof Var)) {
      return unify(machine, term, wellFormed(read(machine, atomicText(text)), "illegal_term"));
    }
    return unifyMade(machine, text, make, printTerm(new Namer("prolog").term(term), "prolog"));
  });
}

const ASTRAL = /[\u{10000}-\u{10ffff}]/u;

/** A string is its own array of characters, unless one of them takes two units. */
function charactersOf(machine: Machine, text: string): string | string[] {
  const isAstral = ASTRAL.test(text);
  machine.toil(isAstral ? text.length : text.length >> 6);
  return isAstral ? [...text] : text;
}

function length(textOf: (term: Cell) => string): Native {
  return builtin((machine, text, count) =>
    unify(machine, count, charactersOf(machine, textOf(text)).length),
  );
}

const CLASSES = new Map(
  Object.entries({
    alnum: /[\p{L}\p{N}]/u,
    alpha: /\p{L}/u,
    csym: /[\p{L}\p{N}_]/u,
    csymf: /[\p{L}_]/u,
    digit: /\d/,
    space: /\s/,
    white: /[ \t]/,
    upper: /\p{Lu}/u,
    lower: /\p{Ll}/u,
    punct: /[\p{P}\p{S}]/u,
    graph: /[^\s\p{C}]/u,
    print: /[^\p{C}]/u,
    ascii: /\p{ASCII}/u,
    cntrl: /\p{Cc}/u,
    hexadecimal: /[\da-fA-F]/,
    period: /[.!?]/,
    quote: /['"`]/,
    paren: /[()[\]{}]/,
    newline: /\n/,
    end_of_line: /[\r\n]/,
  }),
);

function splitString(text: string, separators: string, padding: string): Text[] {
  const strip = (characters: string[]): string[] => {
    const from = characters.findIndex((each) => !padding.includes(each));
    const to = characters.findLastIndex((each) => !padding.includes(each));
    return from < 0 ? [] : characters.slice(from, to + 1);
  };
  const characters = strip([...text]);
  const isPadding = (at: number): boolean =>
    at < characters.length && padding.includes(characters[at]);
  const fields: Text[] = [];
  for (let start = 0; start <= characters.length; ) {
    let end = start;
    while (end < characters.length && !separators.includes(characters[end])) end++;
    fields.push(new Text(strip(characters.slice(start, end)).join("")));
    start = end + 1;
    // A separator that is also padding takes the padding after it along.
    if (isPadding(end)) while (isPadding(start)) start++;
  }
  return fields;
}

export const TEXT: Natives = {
  "atom_codes/2": conversion(atom, codes),
  "atom_chars/2": conversion(atom, chars),
  "atom_string/2": conversion(atom, string, anyText),
  "number_codes/2": numeral(number, codes),
  "number_chars/2": numeral(number, chars),
  "number_string/2": numeral(numberIn, string),
  "atom_number/2": builtin((machine, text, value) => {
    if (typeof text === "string" || text instanceof Text) {
      return unifyMade(machine, value, numberIn, atomicText(text));
    }
    if (value instanceof Var) throw expected("atom", text);
    return unifyMade(machine, text, atom, numberText(value));
  }),
  "name/2": conversion((text, machine) => numberIn(text, machine) ?? text, codes),
  "string_chars/2": conversion(string, chars, anyText),
  "string_codes/2": conversion(string, codes, anyText),
  "string_to_atom/2": conversion(string, atom, anyText),
  "text_to_string/2": builtin((machine, text, made) =>
    unifyMade(machine, made, string, anyText(text)),
  ),
  "char_code/2": builtin((machine, character, code) =>
    character instanceof Var
      ? unify(machine, character, characterOf(code))
      : unify(machine, code, characterOf(character).codePointAt(0) ?? 0),
  ),
  "atom_length/2": length(atomicText),
  "string_length/2": length(anyText),
  "upcase_atom/2": mapping(atom, (text) => text.toUpperCase()),
  "downcase_atom/2": mapping(atom, (text) => text.toLowerCase()),
  "string_upper/2": mapping(string, (text) => text.toUpperCase()),
  "string_lower/2": mapping(string, (text) => text.toLowerCase()),
  "term_to_atom/2": printing(atom),
  "term_string/2": printing(string),
  "split_string/4": builtin((machine, text, separators, padding, fields) => {
    const whole = anyText(text);
    machine.toil(whole.length);
    return unify(machine, fields, list(splitString(whole, anyText(separators), anyText(padding))));
  }),
  "atomic_list_concat/3": builtin((machine, parts, separator, whole) => {
    const between = atomicText(separator);
    const { elements, tail } = unroll(parts, machine);
    if (!(tail instanceof Var) && !elements.some((each) => each instanceof Var)) {
      const text = joined(
        machine,
        (tail === NIL ? elements : elementsOf(parts)).map(atomicText),
        between,
      );
      return whole instanceof Var ? unify(machine, whole, text) : atomicText(whole) === text;
    }
    if (between === "") throw instantiationError();
    const pieces = atomicText(whole).split(between);
    machine.toil(pieces.length);
    return unify(machine, parts, list(pieces));
  }),
  "$concat/3": builtin((machine, front, back, whole) => {
    const text = joined(machine, [atomicText(front), atomicText(back)], "");
    return whole instanceof Var ? unify(machine, whole, text) : atomicText(whole) === text;
  }),
  /** The first position from there on at which the part may start. */
  "$next_start/4": builtin((machine, text, part, from, found) => {
    const characters = charactersOf(machine, atomicText(text));
    const start = countOf(from);
    const at = typeof characters === "string" ? characters.indexOf(atomicText(part), start) : start;
    return start <= characters.length && at >= 0 && unify(machine, found, at);
  }),
  "$substring/4": builtin((machine, text, before, count, part) => {
    const slice = charactersOf(machine, atomicText(text)).slice(
      countOf(before),
      countOf(before) + countOf(count),
    );
    const found = typeof slice === "string" ? slice : slice.join("");
    return part instanceof Var ? unify(machine, part, found) : atomicText(part) === found;
  }),
  "$character_class/2": test((_, character, name) => {
    const pattern = typeof name === "string" && CLASSES.get(name);
    if (!pattern) throw name instanceof Var ? instantiationError() : domainError("char_type", name);
    return pattern.test(characterOf(character));
  }),
};
