/** Gathers a text's ground facts in tables. */

import { HeapWatch } from "@nonmono/base/internal";
import { func } from "../build.js";
import { type Cell, type FactTable, isData } from "../facts.js";
import { signatureOf, signatureText } from "../signature.js";
import type { Source } from "../source.js";
import { subterms } from "../terms.js";
import type { Atom, Signature, Term } from "../tree.js";

interface GrowingTable extends FactTable {
  count: number;
  readonly cells: Cell[];
  readonly origin: { readonly source: Source; readonly spans: number[] };
}

/** A fact of plain names and small integers. Most are such, and need no parser. */
const PLAIN_FACT =
  /\s*([a-z]\w*)\(((?:(?:[a-z]\w*|-?\d{1,15})(?:, ?(?!\))|(?=\)))){1,200})\)\.(?=\s|$)/y;
const RESERVED = ["not", "without", "null"];

export class Facts {
  readonly #source: Source;
  readonly #heap = new HeapWatch();
  readonly #tables = new Map<string, GrowingTable>();
  readonly #constants = new Map<string, Term>();

  constructor(source: Source) {
    this.#source = source;
  }

  get tables(): FactTable[] {
    return [...this.#tables.values()];
  }

  /** Takes the plain facts that follow an offset, and returns the offset after them. */
  takePlain(offset: number): number {
    for (let end = offset; ; ) {
      PLAIN_FACT.lastIndex = end;
      const [, name, inside] = PLAIN_FACT.exec(this.#source.text) ?? [];
      if (!name || RESERVED.includes(name) || inside.includes("null")) return end;
      end = PLAIN_FACT.lastIndex;
      const row = inside.split(",").map((text) => this.#cell(text.trimStart()));
      const start = end - name.length - inside.length - "().".length;
      this.#add({ name, arity: row.length, negated: false }, row, start, end);
    }
  }

  /** Takes a fact if its arguments are data. It ends after its full stop. */
  adopt(fact: Atom, start: number, end: number): boolean {
    if (!subterms(fact.args).every(isData)) return false;
    this.#add(signatureOf(fact), fact.args, start, end);
    return true;
  }

  #cell(text: string): Cell {
    if (text[0] < "a") return Number(text) + 0;
    const constant = this.#constants.get(text) ?? func(text);
    this.#constants.set(text, constant);
    return constant;
  }

  #add(signature: Signature, row: readonly Cell[], start: number, end: number): void {
    const key = signatureText(signature);
    let table = this.#tables.get(key);
    if (!table) {
      table = { signature, count: 0, cells: [], origin: { source: this.#source, spans: [] } };
      this.#tables.set(key, table);
    }
    this.#heap.count();
    table.count++;
    for (const cell of row) table.cells.push(cell);
    table.origin.spans.push(start, end);
  }
}
