/** The stable models of one side, in a solver that is asked about them again and again. */
import type { ClausalCompletion } from "@nonmono/completion/internal";
import type { Meter, Task } from "@nonmono/core";
import { type Literal, NEVER, negate } from "@nonmono/sat";
import { translate } from "@nonmono/stable/internal";
import type { Side } from "./side.js";

/** What can be seen of a model from outside. */
export interface Observation {
  /** For each rule of the context, whether it is in force. */
  readonly switches: readonly boolean[];
  readonly shown: ReadonlySet<string>;
}

/** By atom. */
export type Values = readonly boolean[];

export function valuesIn(encoding: ClausalCompletion, { atomCount }: Side): Values {
  const isTrue = (atom: number): boolean => encoding.solver.isTrue(encoding.literalOf(atom));
  return Array.from({ length: atomCount + 1 }, (_, atom) => atom > 0 && isTrue(atom));
}

export function observe({ switches, shown }: Side, values: Values): Observation {
  const texts = [...shown].filter(([, atom]) => values[atom]).map(([text]) => text);
  return { switches: switches.map((atom) => values[atom]), shown: new Set(texts) };
}

export class Models {
  readonly side: Side;
  readonly #encoding: ClausalCompletion;
  readonly #meter: Meter;
  #seed = 1;

  private constructor(side: Side, encoding: ClausalCompletion, meter: Meter) {
    this.side = side;
    this.#encoding = encoding;
    this.#meter = meter;
  }

  static *of(side: Side, meter: Meter): Task<Models> {
    const encoding = yield* translate(side.programOf(side.rules, side.atomCount), meter);
    return new Models(side, encoding, meter);
  }

  /** A model that looks so, and has as many of the `wished` literals as come easily. */
  *matching(observation: Observation, wished: readonly number[] = []): Task<Values | undefined> {
    const { solver } = this.#encoding;
    const required = this.#assumptionsFor(observation);
    for (let kept = this.#encoding.literalsOf(wished); ; ) {
      if (this.#meter.tick(required.length + kept.length)) yield;
      if (yield* solver.solving([...required, ...kept])) return this.#values();
      const core = new Set(solver.core);
      const rest = kept.filter((literal) => !core.has(literal));
      if (rest.length === kept.length) return undefined;
      kept = rest;
    }
  }

  /** The first few models that show different things, under these switches. */
  *some(switches: readonly boolean[], most: number): Task<Observation[]> {
    const found: Observation[] = [];
    const assumptions = this.#switched(switches);
    const projection = this.#encoding.literalsOf([...this.side.shown.values()]);
    for (const model of this.#encoding.solver.enumerating({ assumptions, projection })) {
      if (model && found.push(observe(this.side, this.#values())) === most) break;
      if (!model || this.#meter.tick(this.side.atomCount)) yield;
    }
    return found;
  }

  /** A model that the solver finds from random first choices. They are the same in every run. */
  *random(): Task<Values | undefined> {
    const { solver } = this.#encoding;
    for (let atom = 1; atom <= this.side.atomCount; atom++) {
      // Park and Miller's generator.
      this.#seed = (this.#seed * 48_271) % 2_147_483_647;
      solver.guide(this.#encoding.literalOf(atom), { sign: this.#seed & 1024 ? 1 : -1 });
      if (this.#meter.tick()) yield;
    }
    return (yield* solver.solving()) ? this.#values() : undefined;
  }

  #values(): Values {
    return valuesIn(this.#encoding, this.side);
  }

  #literal(atom: number, value: boolean): Literal {
    const literal = this.#encoding.literalOf(atom);
    return value ? literal : negate(literal);
  }

  #switched(switches: readonly boolean[]): Literal[] {
    return this.side.switches.map((atom, at) => this.#literal(atom, switches[at]));
  }

  #assumptionsFor({ switches, shown }: Observation): Literal[] {
    const own = this.side.shown;
    if ([...shown].some((text) => !own.has(text))) return [NEVER];
    const visible = Array.from(own, ([text, atom]) => this.#literal(atom, shown.has(text)));
    return [...this.#switched(switches), ...visible];
  }
}
