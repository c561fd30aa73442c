/** The directives of `format/2`. */
import { NIL } from "@nonmono/syntax/internal";
import { evaluate } from "../builtins/arithmetic.js";
import { countOf, expected, isInteger } from "../builtins/native.js";
import { real } from "../builtins/numbers.js";
import { anyText, characterOf } from "../builtins/text.js";
import type { Machine } from "../machine/machine.js";
import { type Cell, Text, Var } from "../terms/cells.js";
import { Fault, instantiationError } from "../terms/fault.js";
import { unroll } from "../terms/walks.js";
import { columnAfter, MOST_CHARACTERS, tooMuchOutput } from "./output.js";
import { CANONICAL, PLAIN, QUOTED, written } from "./writing.js";

const PIECE = /[^~]+|~(\d+|\*|`.)?:?(.?)/gsu;
const DEFAULT_COLUMN = 8;
const DEFAULT_DIGITS = 6;
/** The host writes no more digits of a float than this. */
const MOST_DIGITS = 100;

const mistake = (message: string): Fault => new Fault("format", [new Text(message)]);

export function formatted(machine: Machine, template: string, given: Cell, column: number): string {
  const { elements, tail } = unroll(given, machine);
  const args = tail === NIL ? elements.reverse() : [given];
  const next = (): Cell => {
    const arg = args.pop();
    if (arg === undefined) throw mistake("too few arguments");
    return arg;
  };
  const line = new Columns(column);
  for (const [piece, prefix, letter] of template.matchAll(PIECE)) {
    if (letter === undefined) {
      line.add(piece);
      continue;
    }
    const count = prefix === "*" ? countOf(next()) : countIn(prefix);
    if (count !== undefined && count < 0) throw mistake("a count is negative");
    if (count !== undefined && count > MOST_CHARACTERS) throw tooMuchOutput();
    if (letter === "t") line.fill(characterOf(count ?? " "));
    else if (letter === "|") line.stopAt(count ?? line.column);
    else if (letter === "+") line.stopAt(line.lastStop + (count ?? DEFAULT_COLUMN));
    else if (letter === "N") line.add(line.column > 0 ? "\n" : "");
    else line.add(directive(machine, letter, count, next));
  }
  if (args.length > 0) throw mistake("too many arguments");
  return line.text;
}

function countIn(prefix: string | undefined): number | undefined {
  if (prefix === undefined) return undefined;
  return prefix.startsWith("`") ? prefix.codePointAt(1) : Number(prefix);
}

function directive(
  machine: Machine,
  letter: string,
  count: number | undefined,
  next: () => Cell,
): string {
  const integer = (): bigint => {
    const arg = next();
    if (!isInteger(arg)) throw expected("integer", arg);
    return BigInt(arg);
  };
  switch (letter) {
    case "~":
      return "~";
    case "n":
      return "\n".repeat(count ?? 1);
    case "i":
      next();
      return "";
    case "w":
      return written(machine, next(), PLAIN);
    case "p":
    case "q":
      return written(machine, next(), QUOTED);
    case "k":
      return written(machine, next(), CANONICAL);
    case "a": {
      const arg = next();
      if (arg instanceof Var) throw instantiationError();
      return written(machine, arg, PLAIN);
    }
    case "s":
      return anyText(next());
    case "c":
      return characterOf(next()).repeat(count ?? 1);
    case "d":
      return decimal(integer(), count ?? 0);
    case "D":
      return decimal(integer(), count ?? 0).replace(/\d+/, (whole) =>
        BigInt(whole).toLocaleString("en"),
      );
    case "r":
    case "R": {
      if (count === undefined || count < 2 || count > 36) throw mistake("a radix is from 2 to 36");
      const digits = integer().toString(count);
      return letter === "R" ? digits.toUpperCase() : digits;
    }
    case "f": {
      const value = evaluate(machine, next());
      return fixed(isInteger(value) ? BigInt(value) : value.value, count ?? DEFAULT_DIGITS);
    }
    case "e":
      return exponential(real(evaluate(machine, next())), count ?? DEFAULT_DIGITS);
    case "g":
      return general(real(evaluate(machine, next())), count || DEFAULT_DIGITS);
    default:
      throw mistake(`there is no directive ~${letter}`);
  }
}

/** With a point before the last digits. */
function decimal(value: bigint, places: number): string {
  if (places === 0) return `${value}`;
  const digits = `${value < 0n ? -value : value}`.padStart(places + 1, "0");
  return `${value < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function fixed(value: number | bigint, places: number): string {
  if (typeof value === "number" && !Number.isFinite(value))
    return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const isWhole = typeof value === "bigint" || Number.isInteger(value);
  if (isWhole) return `${BigInt(value)}${places > 0 ? "." : ""}${"0".repeat(places)}`;
  return (
    value.toFixed(Math.min(places, MOST_DIGITS)) + "0".repeat(Math.max(0, places - MOST_DIGITS))
  );
}

function exponential(value: number, places: number): string {
  return value.toExponential(Math.min(places, MOST_DIGITS)).replace(/e([-+])(\d)$/, "e$10$2");
}

/** As C's `%g`. */
function general(value: number, digits: number): string {
  const scientific = exponential(value, digits - 1);
  const exponent = Number(scientific.split("e")[1]);
  const text =
    exponent < -4 || exponent >= digits ? scientific : fixed(value, digits - 1 - exponent);
  return text.replace(/(\.\d*?)0*(?=e|$)/, "$1").replace(/\.(?=e|$)/, "");
}

/** Text in which a column stop pads the places that were marked since the stop before it. */
class Columns {
  lastStop = 0;
  #done = "";
  #pending = "";
  #fills: { readonly at: number; readonly character: string }[] = [];

  constructor(public column: number) {
    this.lastStop = column;
  }

  get text(): string {
    return this.#done + this.#pending;
  }

  add(text: string): void {
    this.#pending += text;
    this.column = columnAfter(this.column, text);
    if (!text.includes("\n")) return;
    this.#close();
    this.lastStop = 0;
  }

  fill(character: string): void {
    this.#fills.push({ at: this.#pending.length, character });
  }

  stopAt(column: number): void {
    const padding = Math.max(0, column - this.column);
    if (this.#fills.length === 0) this.fill(" ");
    const share = Math.floor(padding / this.#fills.length);
    // What does not divide evenly goes to the last places.
    for (const [index, { at, character }] of this.#fills.toReversed().entries()) {
      const width = share + (index < padding % this.#fills.length ? 1 : 0);
      this.#pending =
        this.#pending.slice(0, at) + character.repeat(width) + this.#pending.slice(at);
    }
    this.lastStop = this.column += padding;
    this.#close();
  }

  #close(): void {
    this.#done += this.#pending;
    this.#pending = "";
    this.#fills = [];
  }
}
