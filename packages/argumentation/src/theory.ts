/**
 * Both kinds of assumption-based framework as one numbered Horn theory.
 *
 * Each retractible sentence gets an auxiliary one, its objection, with a rule for each contrary or
 * denial. Toni's Definition 3.1 then reads: A attacks Δ where Δ derives a sentence whose objection
 * A derives.
 */
import { Digraph, IntList } from "@nonmono/base/internal";
import type { Place, ProgramError } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { match } from "ts-pattern";
import type { AssumptionFramework, ConstrainedFramework, InferenceRule } from "./framework.js";

export interface HornRule {
  readonly head: number;
  readonly body: readonly number[];
}

/** The reason of a sentence that is not derived, and of one that is assumed. Others are rules. */
export const UNDERIVED = -1;
export const ASSUMED = -2;

export class Theory {
  /** By sentence. The objections come after these. */
  readonly names: readonly string[];
  readonly size: number;
  readonly assumptions: readonly number[];
  readonly rules: readonly HornRule[];
  /** By retractible sentence. Every assumption counts as one, if only with no rule against it. */
  readonly objections: ReadonlyMap<number, number>;
  /** No assumption heads a rule, and nothing else is retractible. */
  readonly isFlat: boolean;
  readonly #uses: number[][];

  constructor(framework: AssumptionFramework | ConstrainedFramework) {
    const numbers = new Map<string, number>();
    const numberOf = (name: string): number => {
      if (!numbers.has(name)) numbers.set(name, numbers.size);
      return numbers.get(name) ?? 0;
    };
    const numbered = ({ head, body }: InferenceRule): HornRule => ({
      head: numberOf(head),
      body: body.map(numberOf),
    });

    const assumptions = new Set(framework.assumptions.map(numberOf));
    const rules = framework.rules.map(numbered);
    const against = groundsOfAttack(framework).map(numbered);
    if (framework.kind === "assumption-based") framework.sentences?.forEach(numberOf);
    const retractible = [...new Set([...assumptions, ...against.map(({ head }) => head)])];
    const objections = new Map(retractible.map((sentence, at) => [sentence, numbers.size + at]));

    this.names = [...numbers.keys()];
    this.size = numbers.size + objections.size;
    this.assumptions = [...assumptions];
    this.objections = objections;
    this.rules = [
      ...rules,
      ...against.map(({ head, body }) => ({ head: this.objectionTo(head), body })),
    ];

    const derived = rules.find(({ head }) => assumptions.has(head));
    if (derived && framework.kind === "assumption-based") throw notFlat(this.names[derived.head]);
    this.isFlat = !derived && objections.size === assumptions.size;

    this.#uses = Array.from({ length: this.size }, () => []);
    for (const [rule, { body }] of this.rules.entries()) {
      for (const sentence of body) this.#uses[sentence].push(rule);
    }
  }

  objectionTo(retractible: number): number {
    const objection = this.objections.get(retractible);
    if (objection === undefined) throw new RangeError(`sentence ${retractible} is not retractible`);
    return objection;
  }

  /** Modus ponens, breadth first and in linear time. Gives each sentence its first reason. */
  reasons(assumed: readonly number[]): Int32Array {
    const reasons = new Int32Array(this.size).fill(UNDERIVED);
    const missing = this.rules.map(({ body }) => body.length);
    const derived: number[] = [];
    const derive = (sentence: number, reason: number): void => {
      if (reasons[sentence] !== UNDERIVED) return;
      reasons[sentence] = reason;
      derived.push(sentence);
    };

    for (const assumption of assumed) derive(assumption, ASSUMED);
    for (const [rule, { head, body }] of this.rules.entries()) {
      if (body.length === 0) derive(head, rule);
    }
    for (const sentence of derived) {
      for (const rule of this.#uses[sentence]) {
        if (--missing[rule] === 0) derive(this.rules[rule].head, rule);
      }
    }
    return reasons;
  }

  /** Marks what follows from some assumptions. */
  closure(assumed: readonly number[]): Uint8Array {
    return Uint8Array.from(this.reasons(assumed), (reason) => Number(reason !== UNDERIVED));
  }

  /** The objections that attack whoever makes the given assumptions. */
  objectionsTo(assumed: readonly number[]): number[] {
    if (this.isFlat) return assumed.map((assumption) => this.objectionTo(assumption));
    const follows = this.closure(assumed);
    return [...this.objections].flatMap(([sentence, against]) =>
      follows[sentence] ? against : [],
    );
  }

  /** Edges lead from a body to its head, and from an objection to its sentence. */
  dependencies(): Digraph {
    const edges = new IntList();
    const link = (from: number, to: number): void => {
      edges.push(from);
      edges.push(to);
    };
    for (const { head, body } of this.rules) for (const premise of body) link(premise, head);
    for (const [sentence, objection] of this.objections) link(objection, sentence);
    return new Digraph(this.size, edges.view());
  }
}

/** Each says that whoever derives the body attacks whoever derives the head. */
export function groundsOfAttack(
  framework: AssumptionFramework | ConstrainedFramework,
): InferenceRule[] {
  return match(framework)
    .with({ kind: "assumption-based" }, ({ assumptions, contraries }) => {
      const declared = new Set(assumptions);
      return contraries.map(([head, contrary]) => {
        if (!declared.has(head)) throw notAnAssumption(head);
        return { head, body: [contrary] };
      });
    })
    .with({ kind: "constrained" }, ({ constraints }) =>
      constraints.flatMap(({ retractible, others }) => {
        if (retractible.length === 0) {
          const message = `the constraint on ${others.join(", ")} has no retractible sentence`;
          throw programError("no-retractible", message);
        }
        return retractible.map((head, at) => ({
          head,
          body: [...retractible.toSpliced(at, 1), ...others],
        }));
      }),
    )
    .exhaustive();
}

export function notFlat(assumption: string, place?: Place): ProgramError {
  const message = `the framework is non-flat: the assumption ${assumption} heads a rule`;
  return programError("non-flat", message, place, "only flat frameworks are solved");
}

export function notAnAssumption(name: string, place?: Place): ProgramError {
  return programError("unknown-assumption", `${name} has a contrary, but is no assumption`, place);
}
