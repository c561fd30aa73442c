/**
 * Decides the conditional answers of a complete component. They form a ground program, whose
 * well-founded model is theirs: simplification passes each value on to the bodies that mention it,
 * and answer completion makes false what only positive loops support.
 */
import { append } from "@nonmono/base/internal";
import type { Effort } from "../terms/cells.js";
import { Conditional, type Delay, type Table } from "./table.js";

type Literal = Delay["literal"];

interface Body {
  readonly head: Conditional;
  readonly literals: readonly Literal[];
  /** Literals that are not yet true. */
  open: number;
  isFalse: boolean;
}

export function literalsOf(delays: Delay | undefined): Literal[] {
  const literals: Literal[] = [];
  for (let delay = delays; delay; delay = delay.previous) literals.push(delay.literal);
  return literals.reverse();
}

export function truthOf(literal: Literal): Conditional["truth"] {
  if (literal instanceof Conditional) return literal.truth;
  if (literal.hasTrueAnswer) return "false";
  return literal.conditionals?.size ? "undefined" : "true";
}

export class Simplification {
  readonly #bodies = new Map<Conditional, Body[]>();
  readonly #bodiesLeft = new Map<Conditional, number>();
  readonly #uses = new Map<Literal, Body[]>();
  readonly #decided: Literal[] = [];

  constructor(answers: readonly Conditional[]) {
    for (const head of answers) {
      this.#bodiesLeft.set(head, head.bodies.length);
      for (const delays of head.bodies) {
        const literals = literalsOf(delays);
        const body = { head, literals, open: literals.length, isFalse: false };
        append(this.#bodies, head, body);
        for (const literal of literals) append(this.#uses, literal, body);
      }
    }
    for (const literal of this.#uses.keys()) {
      if (truthOf(literal) !== "undefined") this.#decided.push(literal);
    }
  }

  run(effort: Effort): void {
    do {
      this.#propagate();
      effort.toil(this.#bodies.size);
      for (const answer of this.#unfounded()) this.#decide(answer, "false");
    } while (this.#decided.length > 0);
  }

  #propagate(): void {
    for (let literal = this.#decided.pop(); literal; literal = this.#decided.pop()) {
      const isTrue = truthOf(literal) === "true";
      for (const body of this.#uses.get(literal) ?? []) {
        if (body.isFalse) continue;
        if (isTrue && --body.open === 0) this.#decide(body.head, "true");
        if (isTrue) continue;
        body.isFalse = true;
        const left = (this.#bodiesLeft.get(body.head) ?? 0) - 1;
        this.#bodiesLeft.set(body.head, left);
        if (left === 0) this.#decide(body.head, "false");
      }
      this.#uses.delete(literal);
    }
  }

  #decide(answer: Conditional, truth: "true" | "false"): void {
    if (answer.truth !== "undefined") return;
    decide(answer, truth);
    this.#bodies.delete(answer);
    this.#decided.push(answer);
    if (truthOf(answer.table) !== "undefined") this.#decided.push(answer.table);
  }

  #unfounded(): Conditional[] {
    const isOpen = (literal: Literal): boolean =>
      literal instanceof Conditional && this.#bodies.has(literal);
    const missing = new Map<Body, number>();
    const founded = new Set<Conditional>();
    for (const body of [...this.#bodies.values()].flat()) {
      if (body.isFalse) continue;
      missing.set(body, body.literals.filter(isOpen).length);
      if (missing.get(body) === 0) founded.add(body.head);
    }
    for (const answer of founded) {
      for (const body of this.#uses.get(answer) ?? []) {
        const count = missing.get(body) ?? 0;
        missing.set(body, count - 1);
        if (count === 1) founded.add(body.head);
      }
    }
    return [...this.#bodies.keys()].filter((answer) => !founded.has(answer));
  }
}

export function decide(answer: Conditional, truth: "true" | "false"): void {
  const table: Table = answer.table;
  answer.truth = truth;
  answer.bodies = [];
  table.conditionals?.delete(answer.position);
  if (truth === "true") table.hasTrueAnswer = true;
  else table.answers[answer.position] = undefined;
}
