/** The formats `p af` and `p aba` of ICCMA 2023, whose header says how many things there are. */
import { IntList } from "@nonmono/base/internal";
import type { Place, Source } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { AttackGraph } from "../attack-graph.js";
import type { AbstractFramework, AssumptionFramework, InferenceRule } from "../framework.js";
import { notAnAssumption, notFlat } from "../theory.js";
import { Lines } from "./lines.js";

/** A Map holds little more. */
const MOST = 16_000_000;

export function readAf(source: Source): AbstractFramework {
  const lines = new Lines(source);
  const roster = new Roster(lines, "af", "argument");
  const edges = new IntList();
  while (lines.next()) {
    if (lines.isSeparator) continue;
    if (lines.words.length !== 2) throw lines.expected("an attack, as in '1 2'");
    edges.push(roster.enter(0));
    edges.push(roster.enter(1));
  }
  const { names, nodeOf } = roster.close();
  return new AttackGraph(names, edges.view().map(nodeOf));
}

export function readAba(source: Source): AssumptionFramework {
  const lines = new Lines(source);
  const roster = new Roster(lines, "aba", "atom");
  const assumptions = new Set<string>();
  const contraries: [string, string][] = [];
  const rules: InferenceRule[] = [];

  while (lines.next()) {
    if (lines.isSeparator) continue;
    const [kind, ...words] = lines.words;
    const arity = words.length;
    const isKnown =
      (kind === "a" && arity === 1) || (kind === "c" && arity === 2) || (kind === "r" && arity > 0);
    if (!isKnown) throw lines.expected("'a ASSUMPTION', 'c ASSUMPTION CONTRARY' or 'r HEAD BODY…'");

    const [first, ...rest] = words.map((_, at) => roster.spelling(at + 1));
    if (kind === "a") assumptions.add(first);
    else if (kind === "c") contraries.push([first, rest[0]]);
    else rules.push({ head: first, body: rest });
  }

  const stray = contraries.findIndex(([name]) => !assumptions.has(name));
  if (stray >= 0) throw notAnAssumption(contraries[stray][0], placeOf(source, "c", stray));
  const derived = rules.findIndex(({ head }) => assumptions.has(head));
  if (derived >= 0) throw notFlat(rules[derived].head, placeOf(source, "r", derived));

  const sentences = roster.close().names;
  return { kind: "assumption-based", rules, assumptions: [...assumptions], contraries, sentences };
}

/** The first atom in the line of a kind that has so many before it. */
function placeOf(source: Source, kind: string, index: number): Place {
  const lines = new Lines(source);
  for (let left = index; lines.next(); ) {
    if (lines.words[0] === kind && left-- === 0) break;
  }
  return lines.place(1);
}

/** The things that a header declares. A name stands for a number that the file does not use. */
class Roster {
  readonly #lines: Lines;
  readonly #noun: string;
  readonly #isUsed: Uint8Array;
  readonly #names = new Map<string, number>();
  #count = 0;

  /** Reads the header. */
  constructor(lines: Lines, format: string, noun: string) {
    while (lines.next() && lines.isSeparator);
    const [p, kind, size = "", ...rest] = lines.words;
    if (p !== "p" || kind !== format || !/^\d+$/.test(size) || rest.length > 0) {
      throw lines.expected(`the header 'p ${format} N', with the number of ${noun}s`);
    }
    if (Number(size) > MOST) {
      throw programError("too-large", `a framework has at most ${MOST} ${noun}s`, lines.place(2));
    }
    this.#lines = lines;
    this.#noun = noun;
    this.#isUsed = new Uint8Array(Number(size));
  }

  /** A ticket for a word of the current line: its number from 0, or a negative one for a name. */
  enter(word: number): number {
    const text = this.#lines.words[word];
    const size = this.#isUsed.length;
    let ticket: number;
    if (/^[-+]?\d+$/.test(text)) {
      ticket = Number(text) - 1;
      if (ticket < 0 || ticket >= size) throw this.#unknown(word, `they are numbered 1 to ${size}`);
      if (!this.#isUsed[ticket]) this.#count++;
      this.#isUsed[ticket] = 1;
    } else {
      if (!this.#names.has(text)) this.#count++;
      ticket = this.#names.get(text) ?? ~this.#names.size;
      this.#names.set(text, ticket);
    }
    if (this.#count > size) throw this.#unknown(word, `the header declares only ${size}`);
    return ticket;
  }

  /** Enters a word, and gives its one spelling: `07` is `7`. */
  spelling(word: number): string {
    const ticket = this.enter(word);
    return ticket < 0 ? this.#lines.words[word] : `${ticket + 1}`;
  }

  close(): { names: string[]; nodeOf: (ticket: number) => number } {
    const names = Array.from(this.#isUsed, (_, node) => `${node + 1}`);
    let free = -1;
    const nodes = Array.from(this.#names.keys(), (name) => {
      free = this.#isUsed.indexOf(0, free + 1);
      names[free] = name;
      return free;
    });
    return { names, nodeOf: (ticket) => (ticket < 0 ? nodes[~ticket] : ticket) };
  }

  #unknown(word: number, reason: string): Error {
    const message = `unknown ${this.#noun} ${this.#lines.words[word]}: ${reason}`;
    return programError("unknown-argument", message, this.#lines.place(word));
  }
}
