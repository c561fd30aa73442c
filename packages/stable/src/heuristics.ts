/**
 * `#heuristic` (Gebser and others, Domain-Specific Heuristics in Answer Set Programming). Of the
 * statements on one atom and one aspect whose conditions are true, that of the highest priority
 * holds. They only steer the solver's decisions, so the models stay the same.
 */
import type { Conjunctions, Encoding } from "@nonmono/completion/internal";
import type { GroundHeuristic } from "@nonmono/ground/internal";
import { type Literal, negate, type Propagation, type Propagator, type Solver } from "@nonmono/sat";

type Aspect = "level" | "sign" | "factor" | "boost";

const NEUTRAL: Readonly<Record<Aspect, number>> = { level: 0, sign: 0, factor: 1, boost: 0 };

/** One aspect of one variable. */
interface Dial {
  readonly literal: Literal;
  readonly aspect: Aspect;
  value: number;
  priority: number;
}

interface Advice {
  readonly dial: Dial;
  readonly value: number;
  readonly priority: number;
}

export function addHeuristics(
  completion: Encoding<Solver>,
  conjunctions: Conjunctions,
): Propagator | undefined {
  const { solver, program } = completion;
  if (program.heuristics.length === 0) return undefined;
  const dials = new Map<string, Dial>();
  const byCondition = new Map<Literal, Advice[]>();
  for (const heuristic of program.heuristics) {
    const own = completion.literalOf(heuristic.atom);
    const literal = Math.min(own, negate(own));
    const condition = conjunctions.of(completion.literalsOf(heuristic.condition));
    const advice = byCondition.get(condition) ?? [];
    byCondition.set(condition, advice);
    for (const [aspect, given] of aspectsOf(heuristic)) {
      const key = `${aspect} ${literal}`;
      const dial = dials.get(key) ?? {
        literal,
        aspect,
        value: NEUTRAL[aspect],
        priority: -Infinity,
      };
      dials.set(key, dial);
      const value = aspect === "sign" && literal !== own ? -given : given;
      advice.push({ dial, value, priority: heuristic.priority });
    }
  }
  return solver.addPropagator((propagation) => new Heuristics(byCondition, solver, propagation));
}

function aspectsOf({ modifier, weight }: GroundHeuristic): [Aspect, number][] {
  if (modifier === "init") return [["boost", weight]];
  if (modifier !== "true" && modifier !== "false") return [[modifier, weight]];
  return [
    ["level", weight],
    ["sign", modifier === "true" ? 1 : -1],
  ];
}

class Heuristics implements Propagator {
  readonly #byCondition: ReadonlyMap<Literal, readonly Advice[]>;
  readonly #solver: Solver;
  readonly #propagation: Propagation;
  /** What each advice taken has replaced, and the position of its condition on the trail. */
  readonly #replaced: (Advice & { readonly position: number })[] = [];
  #head = 0;

  constructor(
    byCondition: ReadonlyMap<Literal, readonly Advice[]>,
    solver: Solver,
    propagation: Propagation,
  ) {
    this.#byCondition = byCondition;
    this.#solver = solver;
    this.#propagation = propagation;
  }

  propagate(): void {
    for (; this.#head < this.#propagation.size; this.#head++) {
      for (const advice of this.#byCondition.get(this.#propagation.literalAt(this.#head)) ?? []) {
        const { dial } = advice;
        if (advice.priority < dial.priority) continue;
        this.#replaced.push({
          dial,
          value: dial.value,
          priority: dial.priority,
          position: this.#head,
        });
        this.#take(advice);
      }
    }
  }

  undo(size: number): void {
    this.#head = Math.min(this.#head, size);
    for (
      let last = this.#replaced.at(-1);
      last && last.position >= size;
      last = this.#replaced.at(-1)
    ) {
      this.#take(last);
      this.#replaced.pop();
    }
  }

  #take({ dial, value, priority }: Advice): void {
    // A boost is added to the activity, where the other aspects are set.
    const amount = dial.aspect === "boost" ? value - dial.value : value;
    this.#solver.guide(dial.literal, { [dial.aspect]: amount });
    dial.value = value;
    dial.priority = priority;
  }
}
