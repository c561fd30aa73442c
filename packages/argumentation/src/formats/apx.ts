/** ASPARTIX's format: the facts `arg(a).` and `att(a,b).`, in any order. */
import { HeapWatch, IntList } from "@nonmono/base/internal";
import type { Place, Source } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { AttackGraph, unknownArgument } from "../attack-graph.js";
import type { AbstractFramework } from "../framework.js";
import { composed } from "./lines.js";

export function readApx(source: Source): AbstractFramework {
  const scanner = new Scanner(source);
  const numbers = new Map<string, number>();
  const edges = new IntList();
  const heap = new HeapWatch();
  const early: { position: number; name: string; place: Place }[] = [];

  const endOfAttack = (): void => {
    const { start } = scanner;
    const name = scanner.name();
    const node = numbers.get(name);
    if (node === undefined) {
      const place = { source, start, end: start + name.length };
      early.push({ position: edges.length, name, place });
    }
    edges.push(node ?? 0);
  };

  while (scanner.start < source.text.length) {
    heap.count();
    const isAttack = scanner.accept("att");
    if (!isAttack) scanner.expect("arg", "'arg(NAME).' or 'att(NAME,NAME).'");
    scanner.expect("(");
    if (isAttack) {
      endOfAttack();
      scanner.expect(",");
      endOfAttack();
    } else {
      const name = scanner.name();
      if (!numbers.has(name)) numbers.set(name, numbers.size);
    }
    scanner.expect(")");
    scanner.accept(".");
  }

  for (const { position, name, place } of early) {
    const node = numbers.get(name);
    if (node === undefined) throw unknownArgument(name, numbers.keys(), place);
    edges.items[position] = node;
  }
  return new AttackGraph([...numbers.keys()], edges.view());
}

/** The offset of the first character from `start` that is neither space nor comment. */
export function afterLayout(text: string, start: number): number {
  const layout = /\s+|%\*.*?\*%|(?:[%#]|\/\/)[^\r\n]*/sy;
  let end = start;
  for (layout.lastIndex = start; layout.test(text); ) end = layout.lastIndex;
  return end;
}

class Scanner {
  /** Where the next token starts. */
  start = 0;
  readonly #source: Source;
  readonly #word = /"(?:[^"\\\r\n]|\\.)*"|[^\s(),"%]+/y;

  constructor(source: Source) {
    this.#source = source;
    this.#moveTo(0);
  }

  accept(token: string): boolean {
    const isNext = this.#source.text.startsWith(token, this.start);
    if (isNext) this.#moveTo(this.start + token.length);
    return isNext;
  }

  expect(token: string, description?: string): void {
    if (!this.accept(token)) throw this.#expected(description ?? `'${token}'`);
  }

  /** A word, a string or a compound term, without its spaces. */
  name(): string {
    let name = "";
    for (let depth = 0; ; ) {
      name += this.#takeWord();
      if (this.accept("(")) {
        name += "(";
        depth++;
        continue;
      }
      for (; depth > 0 && this.accept(")"); depth--) name += ")";
      if (depth === 0) return name;
      this.expect(",", "',' or ')'");
      name += ",";
    }
  }

  #takeWord(): string {
    this.#word.lastIndex = this.start;
    const [word] = this.#word.exec(this.#source.text) ?? [];
    if (word === undefined) throw this.#expected("the name of an argument");
    this.#moveTo(this.start + word.length);
    return composed(word);
  }

  #moveTo(offset: number): void {
    this.start = afterLayout(this.#source.text, offset);
  }

  #expected(what: string): Error {
    const start = Math.min(this.start, this.#source.text.trimEnd().length);
    const place = { source: this.#source, start, end: start + 1 };
    return programError("syntax", `expected ${what}`, place);
  }
}
