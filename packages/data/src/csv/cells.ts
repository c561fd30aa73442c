/** From the text of a field to a term, by the type of its column. */
import { build, type ColumnType, type Dialect, toTerm } from "@nonmono/syntax";
import { type Cell, isConstantName } from "@nonmono/syntax/internal";
import { unguarded } from "./formulas.js";
import { type DecimalMark, marksOf, type Numeral, numeralOf, smallInteger } from "./numbers.js";

const [TRUE, FALSE] = [build.func("true"), build.func("false")];

/** Only a plain spelling is a number where no type says so: `007` may be a code. */
const INTEGER = /^(0|-?[1-9]\d*)$/;
const FLOAT = /^-?(0|[1-9]\d*)\.\d+(e[-+]?\d+)?$/;

/** Equal texts share a term. A column with this many more new texts than repeated ones is one of keys. */
const MOST_NEW = 100_000;

export class Cells {
  readonly #dialect: Dialect;
  readonly #type: ColumnType;
  readonly #decimalMark: () => DecimalMark | undefined;
  readonly #shared = new Map<string, Cell>();
  #repeated = 0;

  /** `decimalMark` is asked only for a number that depends on it. */
  constructor(type: ColumnType, dialect: Dialect, decimalMark: () => DecimalMark | undefined) {
    this.#type = type;
    this.#dialect = dialect;
    this.#decimalMark = decimalMark;
  }

  /** Undefined where the text does not fit. */
  of(text: string): Cell | undefined {
    if (this.#type === "integer" || this.#type === "number")
      return smallInteger(text) ?? this.#number(text);
    if (this.#shared.size > this.#repeated + MOST_NEW) return this.#word(text);
    const known = this.#shared.get(text);
    if (known !== undefined) {
      this.#repeated++;
      return known;
    }
    const cell = this.#word(text);
    if (cell !== undefined) this.#shared.set(text, cell);
    return cell;
  }

  /** Why a text does not fit, where its type alone does not say. */
  hintFor(text: string): string | undefined {
    if (this.#type === "boolean") return "write true or false";
    if (text === "") return undefined;
    if (this.#type === "symbol")
      return "a symbol starts with a small letter and has no blanks; a string takes any text";
    if (isAmbiguous(text) && !this.#decimalMark()) {
      const plain = text.replace(/[.,]/, "");
      return `it may be a fraction or ${plain}; write ${plain}, or add a digit to the fraction: ${text}0`;
    }
    if (marksOf(text).length === 0) return undefined;
    if (/e/i.test(text)) return "a spreadsheet may have rounded it; save it with all its digits";
    return this.#dialect === "asp"
      ? "asp has integers only; use a smaller unit, such as cents"
      : undefined;
  }

  #word(text: string): Cell | undefined {
    switch (this.#type) {
      case "string":
        return build.string(unguarded(text));
      case "symbol": {
        if (this.#dialect !== "asp") return build.func(unguarded(text).normalize());
        return isConstantName(text) ? build.func(text.normalize()) : undefined;
      }
      case "boolean":
        if (/^(true|yes|t|y|1)$/i.test(text)) return TRUE;
        return /^(false|no|f|n|0)$/i.test(text) ? FALSE : undefined;
      default:
        return untypedCell(text, this.#dialect);
    }
  }

  #number(text: string): Cell | undefined {
    const mark = isAmbiguous(text) ? this.#decimalMark() : marksOf(text).at(0);
    const numeral = mark && numeralOf(text, mark);
    if (!numeral) return undefined;
    return this.#type === "number" && this.#dialect !== "asp"
      ? numberOf(numeral)
      : integerOf(numeral);
  }
}

export function untypedCell(text: string, dialect: Dialect): Cell {
  if (INTEGER.test(text)) return smallInteger(text) ?? build.integer(BigInt(text));
  if (dialect !== "asp" && FLOAT.test(text)) return { kind: "float", value: Number(text) };
  return toTerm(unguarded(text), dialect);
}

function isAmbiguous(text: string): boolean {
  return /[.,]/.test(text) && marksOf(text).length === 2;
}

function integerOf({ whole, fraction = "", exponent }: Numeral): Cell | undefined {
  if (exponent !== undefined || /[^0]/.test(fraction)) return undefined;
  return smallInteger(whole) ?? build.integer(BigInt(whole));
}

function numberOf(numeral: Numeral): Cell | undefined {
  const { whole, fraction, exponent } = numeral;
  if (fraction === undefined && exponent === undefined) return integerOf(numeral);
  const value = Number(`${whole}.${fraction ?? 0}e${exponent ?? 0}`);
  return Number.isFinite(value) ? { kind: "float", value } : undefined;
}
