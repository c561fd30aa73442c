import { HeapWatch } from "@nonmono/base/internal";
import { func, string } from "../build.js";
import { type Cell, type FactTable, isData } from "../facts.js";
import { signatureOf, signatureText } from "../signature.js";
import type { Place, Source } from "../source.js";
import { subterms } from "../terms.js";
import type { Signature, Statement, Term } from "../tree.js";
import type { Lexer } from "./lexer.js";
import { NO_FACT, readNumericFact, skipBlanks } from "./numeric-facts.js";

interface GrowingTable {
  readonly signature: Signature;
  count: number;
  readonly cells: Cell[];
  readonly origin: { readonly source: Source; readonly spans: number[] };
}

/** Takes facts such as `edge(1,a,"b").` from the lexer straight into tables, with no tree. */
export class FactReader {
  readonly #lexer: Lexer;
  readonly #tables = new Map<string, GrowingTable>();
  /** Equal constants and strings share one term, by their spelling. */
  readonly #terms = new Map<string, Term>();
  readonly #row: Cell[] = [];
  readonly #heap = new HeapWatch();
  #last: GrowingTable | undefined;

  constructor(lexer: Lexer) {
    this.#lexer = lexer;
  }

  get tables(): FactTable[] {
    return [...this.#tables.values()];
  }

  /** Takes the statement at the lexer if it is such a fact, and otherwise nothing. */
  accept(): boolean {
    const lexer = this.#lexer;
    const { start, end, previousEnd } = lexer;
    if (!lexer.accept("name")) return false;
    const arity = this.#readRow();
    if (arity === 0 || !lexer.accept(")") || !lexer.accept(".")) {
      lexer.seek(previousEnd);
      return false;
    }
    const table = this.#tableOf(start, end, arity);
    table.count++;
    for (let column = 0; column < arity; column++) table.cells.push(this.#row[column]);
    table.origin.spans.push(start, lexer.previousEnd);
    if (lexer.at("name")) this.#readNumericRun(table);
    return true;
  }

  /** Takes the facts that follow, while they are numeric and of the same predicate. */
  #readNumericRun(table: GrowingTable): void {
    const { text } = this.#lexer.source;
    const { cells, origin, signature } = table;
    let start = this.#lexer.start;
    let end = readNumericFact(text, start, signature, cells);
    let lastEnd = NO_FACT;
    while (end !== NO_FACT) {
      this.#heap.count();
      table.count++;
      origin.spans.push(start, end);
      lastEnd = end;
      start = skipBlanks(text, end);
      end = readNumericFact(text, start, signature, cells);
    }
    if (lastEnd !== NO_FACT) this.#lexer.seek(lastEnd);
  }

  /** Takes a statement that the parser has read, if it is a fact with data for arguments. */
  adopt(statement: Statement, { start, end }: Place): boolean {
    if (statement.kind !== "rule" || statement.body.length > 0) return false;
    const { head } = statement;
    if (head.kind !== "atom" || head.args.length === 0 || !subterms(head.args).every(isData))
      return false;
    const table = this.#tableFor(signatureOf(head));
    table.count++;
    for (const arg of head.args) table.cells.push(arg);
    table.origin.spans.push(start, end);
    return true;
  }

  /** Returns the number of arguments, or 0 if one is not simple. */
  #readRow(): number {
    const lexer = this.#lexer;
    if (!lexer.accept("(")) return 0;
    let arity = 0;
    do {
      const cell = this.#readCell();
      if (cell === undefined) return 0;
      this.#row[arity++] = cell;
      lexer.advance();
    } while (lexer.accept(","));
    return arity;
  }

  #readCell(): Cell | undefined {
    const lexer = this.#lexer;
    const isNegative = lexer.accept("-");
    if (lexer.at("number")) {
      const value = lexer.integer();
      if (typeof value !== "number") return undefined;
      return isNegative ? 0 - value : value;
    }
    if (isNegative || !(lexer.at("name") || lexer.at("string"))) return undefined;
    const spelling = lexer.text;
    let term = this.#terms.get(spelling);
    if (!term) {
      term = lexer.at("name") ? func(spelling) : string(lexer.string());
      this.#terms.set(spelling, term);
    }
    return term;
  }

  #tableOf(start: number, end: number, arity: number): GrowingTable {
    const { source } = this.#lexer;
    const last = this.#last;
    const isLikeLast =
      last?.signature.arity === arity && last.signature.name.length === end - start;
    if (isLikeLast && source.text.startsWith(last.signature.name, start)) return last;
    const name = source.text.slice(start, end).normalize();
    this.#last = this.#tableFor({ name, arity, negated: false });
    return this.#last;
  }

  #tableFor(signature: Signature): GrowingTable {
    const key = signatureText(signature);
    let table = this.#tables.get(key);
    if (!table) {
      table = { signature, count: 0, cells: [], origin: { source: this.#lexer.source, spans: [] } };
      this.#tables.set(key, table);
    }
    return table;
  }
}
