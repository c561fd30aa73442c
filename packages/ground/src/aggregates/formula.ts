/** Every ground aggregate and conditional literal is a formula over linear inequalities. */

/** Holds where all the literals of one of its cases do. */
export class Condition {
  isCertain: boolean = false;
  /** Its literal, once a translation has made one. Most conditions are just a literal, and need no more. */
  literal: number | undefined;
  #cases: (readonly number[])[] | undefined;

  get cases(): (readonly number[])[] {
    this.#cases ??= this.literal === undefined ? [] : [[this.literal]];
    return this.#cases;
  }

  get isImpossible(): boolean {
    return this.literal === undefined && this.cases.length === 0;
  }

  add(literals: readonly number[]): this {
    this.isCertain ||= literals.length === 0;
    if (this.isCertain) return this;
    if (literals.length === 1 && this.literal === undefined && !this.#cases) {
      this.literal = literals[0];
    } else {
      this.cases.push(literals.slice());
      this.literal = undefined;
    }
    return this;
  }
}

export interface Summand {
  readonly weight: number;
  readonly condition: Condition;
}

/** The weights of the summands that hold add up to the bound at least. Weights have either sign. */
export interface Inequality {
  readonly summands: readonly Summand[];
  readonly bound: number;
}

/** A conjunction of disjunctions. With no conjunct it is true, and with an empty one false. */
export type Formula = readonly (readonly Inequality[])[];

/** True or false where that does not depend on the open conditions. */
export function atLeast(bound: number, summands: readonly Summand[]): Inequality | boolean {
  const open: Summand[] = [];
  let [rest, least, most] = [bound, 0, 0];
  for (const summand of summands) {
    const { weight, condition } = summand;
    if (condition.isCertain) rest -= weight;
    if (condition.isCertain || condition.isImpossible || weight === 0) continue;
    open.push(summand);
    if (weight < 0) least += weight;
    else most += weight;
  }
  if (rest <= least) return true;
  return rest > most ? false : { summands: open, bound: rest };
}

export function negative(summands: readonly Summand[]): Summand[] {
  return summands.map(({ weight, condition }) => ({ weight: -weight, condition }));
}

export function formulaOf(conjuncts: readonly (readonly (Inequality | boolean)[])[]): Formula {
  return conjuncts
    .filter((disjuncts) => !disjuncts.includes(true))
    .map((disjuncts) => disjuncts.filter((disjunct) => typeof disjunct !== "boolean"));
}

export function isTrue(formula: Formula): boolean {
  return formula.length === 0;
}

export function isFalse(formula: Formula): boolean {
  return formula.some((disjuncts) => disjuncts.length === 0);
}
