/**
 * The join steps for aggregates and conditional literals. A step passes unless its formula is
 * certainly false. The formula becomes rules only when a whole instance asks for its literal.
 */

import type { Search, Task } from "@nonmono/core";
import {
  type Aggregation,
  boundAfter,
  conclude,
  conjunctionsOf,
  elementJoins,
  expectInteger,
  isRecursive,
  type Joiner,
  Memo,
  type Quantifier,
  SearchStep,
  type Slot,
  type Step,
  type TermId,
  type Universal,
} from "@nonmono/fixpoint/internal";
import { Evidence, type Verdict, type Verdicts } from "../evidence.js";
import type { Grounding } from "../grounding.js";
import type { Writer } from "../writer.js";
import { alternativesOf, deny, isDeniable } from "./denial.js";
import {
  atLeast,
  Condition,
  type Formula,
  formulaOf,
  type Inequality,
  isFalse,
  isTrue,
} from "./formula.js";
import { Multiset } from "./multiset.js";
import { translate } from "./translate.js";

const NO_ATOMS: ReadonlySet<number> = new Set();

class Instance implements Verdict {
  readonly formula: Formula;
  readonly #supporting: ReadonlySet<number>;
  readonly #negations: number;
  readonly #writer: Writer;
  #literal: number | undefined;
  #isUsed = false;

  constructor(
    formula: Formula,
    recursive: ReadonlySet<number>,
    negations: number,
    { writer, mode }: Grounding,
  ) {
    this.formula = formula;
    // Under `not`, and in the completion, only the model itself matters and no smaller one.
    this.#supporting = negations === 0 && mode !== "completion" ? recursive : NO_ATOMS;
    this.#negations = negations;
    this.#writer = writer;
  }

  literal(): number {
    if (this.#literal !== undefined) return this.#literal;
    let literal = translate(this.formula, this.#supporting, this.#writer);
    for (let count = 0; count < this.#negations; count++) literal = this.#writer.not(literal);
    this.#literal = literal;
    return literal;
  }

  /** Further constraints share an atom, as each would otherwise repeat all the terms. */
  deny(body: readonly number[]): void {
    const cases = this.#isUsed
      ? undefined
      : alternativesOf(this.formula, this.#negations % 2 === 1);
    this.#isUsed = true;
    if (cases?.every((each) => isDeniable(each, body))) {
      for (const each of cases) deny(body, each, this.#writer);
    } else {
      this.#writer.implication([...body, this.literal()], []);
    }
  }
}

/** Grows whenever the component has derived more of what the quantifier reads. */
function versionOf(quantifier: Quantifier): () => number {
  const recursive = conjunctionsOf(quantifier).flat().filter(isRecursive);
  const predicates = [...new Set(recursive.map(({ predicate }) => predicate))];
  return () => predicates.reduce((sum, { frontier }) => sum + frontier, 0);
}

interface Evaluated {
  readonly multiset: Multiset;
  values?: readonly TermId[];
  /** By the values of the guards. */
  readonly instances: Map<string, Instance>;
}

export function aggregationStep(
  aggregation: Aggregation,
  free: ReadonlySet<Slot>,
  joiner: Joiner,
  grounding: Grounding,
  verdicts: Verdicts,
): Step {
  const { frame, context } = joiner;
  const { store } = context.database;
  const { negations } = aggregation;
  const memo = new Memo<Evaluated>(joiner, aggregation.key);
  const version = versionOf(aggregation);
  let multiset = new Multiset(aggregation, store);
  const joins = elementJoins(aggregation, memo.inner, ({ premises }) => {
    const evidence = new Evidence(premises, memo.inner.frame, grounding.writer);
    return (tuple, weight) => {
      if (!evidence.gather()) return;
      evidence.noteRecursiveAtoms(multiset.recursive);
      multiset.add(tuple, weight, evidence.literals);
    };
  });
  function* evaluate(): Task<Evaluated> {
    multiset = new Multiset(aggregation, store);
    for (const join of joins) yield* join.run();
    return { multiset: multiset.close(), instances: new Map() };
  }
  const passes = ({ multiset, instances }: Evaluated): boolean => {
    const guards = aggregation.guards.map(({ comparator, slot }) => ({
      comparator,
      value: frame[slot],
    }));
    const key = guards.map(({ value }) => value).join();
    let instance = instances.get(key);
    if (!instance) {
      const isExtreme = aggregation.function === "min" || aggregation.function === "max";
      const floats = guards.filter(({ value }) => store.kindOf(value) === "float");
      if (!isExtreme)
        for (const { value } of floats) expectInteger(value, aggregation.place, context);
      instance = new Instance(multiset.formula(guards), multiset.recursive, negations, grounding);
      instances.set(key, instance);
      context.meter.charge(multiset.size);
    }
    verdicts.set(aggregation, instance);
    return !(negations % 2 === 0 ? isFalse : isTrue)(instance.formula);
  };
  return new SearchStep(function* (): Search<true> {
    const evaluated = yield* memo.get(evaluate, version());
    if (free.size === 0) {
      if (passes(evaluated)) yield true;
      return;
    }
    evaluated.values ??= yield* evaluated.multiset.values(context.meter);
    for (const value of evaluated.values) {
      for (const slot of free) frame[slot] = value;
      if (passes(evaluated)) yield true;
    }
  });
}

/** `condition -> conclusion`, as the inequality `conclusion - condition >= 0`. */
export function implication(condition: Condition, conclusion: Condition): Inequality | boolean {
  return atLeast(0, [
    { weight: 1, condition: conclusion },
    { weight: -1, condition },
  ]);
}

export function universalStep(
  universal: Universal,
  joiner: Joiner,
  grounding: Grounding,
  verdicts: Verdicts,
): Step {
  const { condition, alternatives, key } = universal;
  const memo = new Memo<Instance>(joiner, key);
  const { inner } = memo;
  const version = versionOf(universal);
  const bound = boundAfter(condition, key);
  let implications: (Inequality | boolean)[][] = [];
  let recursive = new Set<number>();
  let conclusion = new Condition();

  const witnesses = alternatives.map((premises) => {
    const evidence = new Evidence(premises, inner.frame, grounding.writer);
    const witness = (): void => {
      if (!evidence.gather()) return;
      evidence.noteRecursiveAtoms(recursive);
      conclusion.add(evidence.literals);
    };
    return inner.join(premises, conclude(witness), { bound });
  });
  const evidence = new Evidence(condition, inner.frame, grounding.writer);
  const addImplication = new SearchStep(function* (): Search<true> {
    if (!evidence.gather()) return;
    evidence.noteRecursiveAtoms(recursive);
    conclusion = new Condition();
    for (const join of witnesses) yield* join.run();
    implications.push([implication(new Condition().add(evidence.literals), conclusion)]);
  });
  const instances = inner.join(condition, addImplication, { bound: key });

  function* evaluate(): Task<Instance> {
    [implications, recursive] = [[], new Set()];
    yield* instances.run();
    return new Instance(formulaOf(implications), recursive, 0, grounding);
  }
  return new SearchStep(function* (): Search<true> {
    const instance = yield* memo.get(evaluate, version());
    verdicts.set(universal, instance);
    if (!isFalse(instance.formula)) yield true;
  });
}
