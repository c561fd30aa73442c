/** One of the two programs, grounded, with its atoms by their texts so that the other can find them. */
import type { Meter, Task } from "@nonmono/core";
import { type GroundProgram, Rules, type Weighting } from "@nonmono/ground/internal";
import { type Atom, printTerm, type Term } from "@nonmono/syntax";
import { atomAsTerm } from "@nonmono/syntax/internal";

/** As in aspif: the literal `-a` is `not a`, and a weighting makes the body a weight constraint. */
export interface GroundRule {
  readonly head: readonly number[];
  readonly body: readonly number[];
  readonly isChoice?: boolean;
  readonly weighting?: Weighting;
}

/** A rule of a context, over the texts of atoms. A constraint has no head. */
export interface ContextRule {
  readonly head?: string;
  readonly positive?: string;
  readonly negative?: string;
}

export class Side {
  readonly rules: GroundRule[] = [];
  /** The user's atoms, facts too. All others are auxiliary, and determined by these. */
  readonly atoms: Map<string, number> = new Map();
  /** What each text of `atoms` and `shown` spells. */
  readonly terms: Map<string, Term> = new Map();
  /** The atom that decides each term which may be shown. */
  readonly shown: Map<string, number> = new Map();
  /** The atoms that a context may make true. */
  readonly opened: Set<string> = new Set();
  readonly facts: Set<string> = new Set();
  /** Free atoms, one for each rule of a context, which holds where its switch does. */
  readonly switches: number[] = [];
  atomCount: number;
  readonly #ground: GroundProgram;

  private constructor(ground: GroundProgram, atomCount: number) {
    this.#ground = ground;
    this.atomCount = atomCount;
  }

  /** The rules that mention the `opener` have only kept the grounder from settling their atoms. */
  static *of(ground: GroundProgram, opener: Atom, meter: Meter): Task<Side> {
    const { symbols, rules, atomCount } = ground;
    const side = new Side(ground, atomCount);
    const texts = new Map<number, string>();
    for (let atom = 1; atom <= atomCount; atom++) {
      const name = symbols.nameOf(atom);
      if (name) texts.set(atom, side.#spell(name));
      if (meter.tick(8)) yield;
    }
    for (const [atom, text] of texts) side.atoms.set(text, atom);
    for (const fact of symbols.facts()) {
      const text = side.#spell(atomAsTerm(fact));
      side.facts.add(text);
      side.rules.push({ head: [side.#atomFor(text)], body: [] });
      if (meter.tick(8)) yield;
    }

    const open = symbols.find(opener);
    for (let rule = 0; rule < rules.count; rule++) {
      const [head, body] = [[...rules.head(rule)], [...rules.body(rule)]];
      const opened = body[0] === open ? texts.get(head[0]) : undefined;
      if (opened !== undefined) side.opened.add(opened);
      else if (head[0] !== open && body[0] !== open) {
        const [isChoice, weighting] = [rules.isChoice(rule), rules.weighting(rule)];
        side.rules.push({ head, body, isChoice, weighting });
      }
      if (meter.tick(1 + body.length)) yield;
    }

    const truth = ++side.atomCount;
    side.rules.push({ head: [truth], body: [] });
    for (const [term, atom] of symbols.outputs()) side.shown.set(side.#spell(term), atom || truth);
    return side;
  }

  /** This program and any part of the context, as the switches say. */
  switching(context: readonly ContextRule[]): Side {
    const side = new Side(this.#ground, this.atomCount);
    for (const rule of this.rules) side.rules.push(rule);
    for (const [text, atom] of this.atoms) side.atoms.set(text, atom);
    for (const [text, atom] of this.shown) side.shown.set(text, atom);
    const atomsOf = (text?: string): number[] => (text === undefined ? [] : [side.#atomFor(text)]);
    for (const { head, positive, negative } of context) {
      const isOn = ++side.atomCount;
      side.switches.push(isOn);
      side.rules.push({ head: [isOn], body: [], isChoice: true });
      const body = [isOn, ...atomsOf(positive), ...atomsOf(negative).map((atom) => -atom)];
      side.rules.push({ head: atomsOf(head), body });
    }
    return side;
  }

  /** For the solver, which reads no symbols. */
  programOf(rules: readonly GroundRule[], atomCount: number): GroundProgram {
    const packed = new Rules();
    for (const { head, body, isChoice, weighting } of rules) {
      packed.add(head, body, isChoice, weighting);
    }
    return { ...this.#ground, atomCount, rules: packed, heuristics: [], projection: undefined };
  }

  #spell(term: Term): string {
    const text = printTerm(term);
    this.terms.set(text, term);
    return text;
  }

  #atomFor(text: string): number {
    const atom = this.atoms.get(text) ?? ++this.atomCount;
    this.atoms.set(text, atom);
    return atom;
  }
}

export type Pair<Item> = readonly [Item, Item];
