/** Random ground programs of every shape, for the engines that read them. A set of atoms is its bits. */
import { createModel, type Model, type Options, type Run, type Search } from "@nonmono/core";
import { results } from "@nonmono/core/internal";
import {
  type GroundProgram,
  Rules,
  TRUE,
  UNDEFINED,
  type Weighting,
} from "@nonmono/ground/internal";
import { build } from "@nonmono/syntax";
import fc from "fast-check";

export const numRuns = Number(process.env.NONMONO_RUNS ?? 800);

export interface Rule {
  head: number[];
  body: number[];
  choice?: boolean;
  weighting?: Weighting;
}

export interface Sample extends Partial<Omit<GroundProgram, "rules">> {
  atomCount: number;
  rules: Rule[];
  shown?: number[];
}

export const atomUpTo = (count: number) => fc.noBias(fc.integer({ min: 1, max: count }));

export const literalUpTo = (count: number) =>
  fc
    .tuple(atomUpTo(count), fc.noBias(fc.constantFrom(1, 1, 1, -1, -1)))
    .map(([atom, sign]) => atom * sign);

function rule(count: number, shape: "normal" | "choice" | "disjunctive"): fc.Arbitrary<Rule> {
  const atoms = (minLength: number, maxLength: number) =>
    fc.array(atomUpTo(count), { minLength, maxLength });
  const literals = (minLength: number, maxLength: number) =>
    fc.array(literalUpTo(count), { minLength, maxLength });
  const head = fc.oneof(
    { weight: 12, arbitrary: fc.record({ head: atoms(1, 1) }) },
    { weight: 1, arbitrary: fc.record({ head: atoms(0, 0) }) },
    {
      weight: shape === "normal" ? 0 : 4,
      arbitrary: fc.record({ head: atoms(0, 3), choice: fc.constant(true) }),
    },
    { weight: shape === "disjunctive" ? 8 : 0, arbitrary: fc.record({ head: atoms(2, 3) }) },
  );
  const weighted = fc
    .tuple(
      fc.array(fc.tuple(literalUpTo(count), atomUpTo(3)), { maxLength: 5 }),
      fc.noBias(fc.nat(6)),
    )
    .map(([terms, bound]) => ({
      body: terms.map(([literal]) => literal),
      weighting: { bound, weights: terms.map(([, weight]) => weight) },
    }));
  const body = fc.oneof(
    { weight: shape === "normal" ? 1 : 4, arbitrary: fc.record({ body: literals(0, 0) }) },
    { weight: 8, arbitrary: fc.record({ body: literals(1, 1) }) },
    { weight: 8, arbitrary: fc.record({ body: literals(2, 3) }) },
    { weight: shape === "normal" ? 0 : 5, arbitrary: weighted },
  );
  return fc.noBias(fc.tuple(head, body)).map(([first, second]) => ({ ...first, ...second }));
}

export function samples(
  shape: Parameters<typeof rule>[1],
  mostAtoms: number,
): fc.Arbitrary<Sample> {
  return fc.noBias(
    fc.integer({ min: 1, max: mostAtoms }).chain((atomCount) =>
      fc.record({
        atomCount: fc.constant(atomCount),
        rules: fc.array(rule(atomCount, shape), { maxLength: 3 * atomCount, size: "max" }),
      }),
    ),
  );
}

export const atomsOf = ({ atomCount }: Sample) =>
  Array.from({ length: atomCount }, (_, index) => index + 1);
export const setOf = (atoms: readonly number[]) =>
  atoms.reduce((set, atom) => set | (1 << atom), 0);
export const has = (set: number, atom: number) => ((set >> atom) & 1) === 1;
export const isSubset = (small: number, large: number) => (small & ~large) === 0;
export const allSets = ({ atomCount }: Sample) =>
  Array.from({ length: 2 ** atomCount }, (_, index) => 2 * index);
export const ascending = (sets: Iterable<number>) => [...sets].sort((a, b) => a - b);

/** Whether the body holds, with its atoms read in one set and its negations in another. */
export function bodyHolds(
  { body, weighting }: Rule,
  positive: number,
  negative: number = positive,
) {
  const holds = (literal: number) =>
    literal > 0 ? has(positive, literal) : !has(negative, -literal);
  if (!weighting) return body.every(holds);
  return (
    body.reduce(
      (sum, literal, index) => sum + (holds(literal) ? weighting.weights[index] : 0),
      0,
    ) >= weighting.bound
  );
}

/** The least model of a normal program's reduct. */
export function gamma({ rules }: Sample, assumed: number) {
  for (let derived = 0; ; ) {
    const next = setOf(
      rules.filter((each) => bodyHolds(each, derived, assumed)).flatMap(({ head }) => head),
    );
    if (next === derived) return derived;
    derived = next;
  }
}

/** Whether a constraint has a true body, given the true atoms and those that are not false. */
export const isViolated = ({ rules }: Sample, certain: number, possible: number) =>
  rules.some((each) => each.head.length === 0 && bodyHolds(each, certain, possible));

/** Atom number `n` is named `a(n)`. */
export function groundOf(sample: Sample): GroundProgram {
  const rules = new Rules();
  for (const { head, body, choice, weighting } of sample.rules)
    rules.add(head, body, choice, weighting);
  const shown = sample.shown ?? atomsOf(sample);
  const nameOf = (atom: number) => build.func("a", [build.integer(atom)]);
  return {
    objective: [],
    edges: [],
    heuristics: [],
    projection: undefined,
    ...sample,
    rules,
    symbols: {
      nameOf,
      isAuxiliary: () => false,
      outputs: () => shown.map((atom) => [nameOf(atom), atom] as const),
      shownAtoms: () => Int32Array.from(shown),
      model(valuation, cost) {
        const having = (value: number) =>
          atomsOf(sample)
            .filter((atom) => valuation[atom] === value)
            .map((atom) => build.atom("a", [build.integer(atom)]));
        return Object.assign(createModel(having(TRUE), having(UNDEFINED)), { cost });
      },
    },
  };
}

export function modelsBy(
  engine: (program: GroundProgram, run: Run) => Search<Model>,
  sample: Sample,
  options?: Options,
) {
  return [...results((run) => engine(groundOf(sample), run), options)];
}

export const trueSet = (model: Model) => setOf(model.rows("a").flat().map(Number));
export const undefinedSet = (model: Model) =>
  setOf(model.rows("a", "undefined").flat().map(Number));
