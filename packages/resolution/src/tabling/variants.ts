/**
 * Numbers terms so that two get one number just if they are variants of each other. A compound term
 * is numbered from its parts by pairing, and a constant one remembers its number: a call that passes
 * on the rest of a long list costs no walk.
 */
import {
  type Cell,
  deref,
  type Effort,
  Float,
  type Functor,
  isConstant,
  Struct,
  Var,
} from "../terms/cells.js";
import { fold } from "../terms/walks.js";

/** Integers within this range are numbered by their value, with the odd numbers. */
const SMALL = 2 ** 28;
const SLOT = 3;

/** Among fewer variables than this, a search is quicker than a map. */
const FEW = 16;

/** Numbers variables as they are met. */
export class Numbering {
  readonly all: Var[] = [];
  #positions: Map<Var, number> | undefined;

  positionOf(variable: Var): number {
    const { all } = this;
    const known = this.#positions ? (this.#positions.get(variable) ?? -1) : all.indexOf(variable);
    if (known >= 0) return known;
    this.#positions?.set(variable, all.length);
    if (all.push(variable) === FEW) this.#positions = new Map(all.map((each, at) => [each, at]));
    return all.length - 1;
  }
}

/** Most terms are low, and for those the call stack is the cheapest stack. */
const LOW = 3;

export class Variants {
  #count = 0;
  readonly #symbols = new Map<Functor | Struct | string | number | bigint, number>();
  readonly #boxed = new Map<string, number>();
  /** Open addressing over triples: two numbers, and that of their pair. */
  #pairs = new Int32Array(SLOT * 16);
  #pairCount = 0;

  /** `variables` numbers those met so far, and gains the others from left to right. */
  numberOf(cell: Cell, variables: Numbering, effort: Effort, height: number = LOW): number {
    const term = deref(cell);
    if (!(term instanceof Struct)) return this.#simple(term, variables);
    const known = this.known(term);
    if (known !== undefined) return known;
    if (height === 0 || term.functor.arity > FEW) return this.#any(term, variables, effort);
    let number = this.symbol(term.functor);
    for (let at = 0; at < term.functor.arity; at++) {
      number = this.pair(number, this.numberOf(term.arg(at), variables, effort, height - 1));
    }
    return this.#remembered(term, number);
  }

  #any(term: Struct, variables: Numbering, effort: Effort): number {
    return fold<number>(
      term,
      (each) => (each instanceof Struct ? this.known(each) : this.#simple(each, variables)),
      (each, args) => this.#compound(each, args),
      effort,
    );
  }

  /** For a term with no variable in it that is not compound, or is known already. */
  known(term: Cell): number | undefined {
    if (typeof term === "number" && term < SMALL && term > -SMALL) return (term << 1) | 1;
    if (typeof term !== "object") return this.symbol(term);
    return term instanceof Struct && isConstant(term) ? this.#symbols.get(term) : undefined;
  }

  symbol(key: Functor | string | number | bigint): number {
    return this.#numbered(this.#symbols, key);
  }

  pair(left: number, right: number): number {
    const at = this.#find(left, right);
    const pairs = this.#pairs;
    if (pairs[at + 2] !== 0) return pairs[at + 2];
    const number = this.#fresh();
    pairs[at] = left;
    pairs[at + 1] = right;
    pairs[at + 2] = number;
    if (2 * SLOT * ++this.#pairCount > pairs.length) this.#grow();
    return number;
  }

  #simple(term: Exclude<Cell, Struct>, variables: Numbering): number {
    if (typeof term !== "object") return this.known(term) ?? this.symbol(term);
    if (term instanceof Var) return -2 * variables.positionOf(term);
    const spelling = Object.is(term.value, -0) ? "-0" : term.value;
    return this.#numbered(this.#boxed, `${term instanceof Float ? "" : '"'}${spelling}`);
  }

  #compound(term: Struct, args: readonly number[]): number {
    let number = this.symbol(term.functor);
    for (const arg of args) number = this.pair(number, arg);
    return this.#remembered(term, number);
  }

  #remembered(term: Struct, number: number): number {
    if (isConstant(term)) this.#symbols.set(term, number);
    return number;
  }

  #numbered<Key>(numbers: Map<Key, number>, key: Key): number {
    let number = numbers.get(key);
    if (number === undefined) {
      number = this.#fresh();
      numbers.set(key, number);
    }
    return number;
  }

  /** Even and positive. The other even numbers are those of variables. */
  #fresh(): number {
    return 2 * ++this.#count;
  }

  #find(left: number, right: number): number {
    const pairs = this.#pairs;
    const mask = pairs.length / SLOT - 1;
    const hash = Math.imul(Math.imul(left, 0x9e3779b1) + right, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = SLOT * slot;
      if (pairs[at + 2] === 0 || (pairs[at] === left && pairs[at + 1] === right)) return at;
    }
  }

  #grow(): void {
    const old = this.#pairs;
    const pairs = new Int32Array(4 * old.length);
    this.#pairs = pairs;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + 2] === 0) continue;
      const at = this.#find(old[from], old[from + 1]);
      for (let part = 0; part < SLOT; part++) pairs[at + part] = old[from + part];
    }
  }
}
