/**
 * The search for a counterexample. Case `n` of a theorem depends only on the seed, the id and `n`,
 * so any stretch of cases can run anywhere, and one case can run alone.
 */
import fc from "fast-check";
import { scramble } from "../dice.js";
import type { Theorem } from "./theorem.js";
import { DEFAULT_BUDGET, type Fault, type Finding, isLimit, judge, type Setting } from "./trial.js";

/** The cases from `first` to `last`, which count from 1. */
export interface Stretch {
  readonly seed: number;
  readonly first: number;
  readonly last: number;
  /** Takes the cases from all inputs up to this size, and not at random. */
  readonly exhaustive?: number;
}

export interface Failure extends Fault {
  /** The shrunk input, unless the fault came before there was one. */
  readonly input?: string;
  readonly case?: number;
}

/** A stretch ends at its first failure. */
export interface Tally {
  runs: number;
  stopped: number;
  declined: number;
  readonly coverage: Map<string, number>;
  failure?: Failure;
}

export function emptyTally(): Tally {
  return { runs: 0, stopped: 0, declined: 0, coverage: new Map() };
}

/** The most smaller inputs to try. */
const SHRINKS = 2000;

/** `onTrial` is told the case before each check, those of shrinking too. */
export async function search<Input>(
  theorem: Theorem<Input>,
  stretch: Stretch,
  setting: Setting,
  onTrial?: (number: number) => void,
): Promise<Tally> {
  const tally = emptyTally();
  for (const { number, seed, arbitrary } of casesOf(theorem, stretch)) {
    let shrinks: number | undefined;

    async function isFine(input: Input): Promise<boolean> {
      // Each further try at an input that hangs would cost a whole time limit.
      if (shrinks !== undefined && (++shrinks > SHRINKS || tally.failure?.reason === "hang"))
        return true;
      onTrial?.(number);
      const finding = await judge(theorem, input, seed, setting);
      if (shrinks === undefined) count(tally, finding, () => kindsOf(theorem, input, setting));
      shrinks ??= 0;

      if (finding.kind !== "fault") return true;
      if (tally.failure && tally.failure.reason !== finding.fault.reason) return true;
      tally.failure = { ...finding.fault, input: theorem.given.print(input), case: number };
      return false;
    }

    const details = await fc.check(fc.asyncProperty(arbitrary, isFine), {
      seed,
      numRuns: 1,
      unbiased: true,
    });
    if (tally.failure) break;
    if (details.failed) throw details.errorInstance;
  }
  return tally;
}

function count(tally: Tally, finding: Finding, kinds: () => Iterable<string>): void {
  if (finding.kind === "stopped" || finding.kind === "declined") {
    tally[finding.kind]++;
    return;
  }
  tally.runs++;
  for (const kind of new Set([...kinds(), ...(finding.kind === "held" ? finding.covered : [])])) {
    tally.coverage.set(kind, (tally.coverage.get(kind) ?? 0) + 1);
  }
}

function kindsOf<Input>({ given }: Theorem<Input>, input: Input, setting: Setting): string[] {
  try {
    return [...(given.kinds?.(input, setting.budget ?? DEFAULT_BUDGET) ?? [])];
  } catch (error) {
    if (isLimit(error)) return [];
    throw error;
  }
}

interface Case<Input> {
  readonly number: number;
  readonly seed: number;
  readonly arbitrary: fc.Arbitrary<Input>;
}

function* casesOf<Input>({ id, given }: Theorem<Input>, stretch: Stretch): Generator<Case<Input>> {
  const { first, last, exhaustive } = stretch;
  const base = [...`${stretch.seed} ${id}`].reduce(
    (hash, char) => scramble(hash + char.charCodeAt(0)),
    0,
  );
  const seedOf = (number: number): number => scramble(base ^ scramble(number)) | 0;

  if (exhaustive === undefined) {
    for (let number = first; number <= last; number++) {
      yield { number, seed: seedOf(number), arbitrary: given.arbitrary };
    }
    return;
  }
  let number = 0;
  for (const input of given.upTo?.(exhaustive) ?? []) {
    if (++number > last) return;
    if (number >= first) yield { number, seed: seedOf(number), arbitrary: fc.constant(input) };
  }
}

/** The input of the first case of a stretch, without a check of it. */
export function inputOf<Input>(theorem: Theorem<Input>, stretch: Stretch): string {
  const [{ seed, arbitrary }] = casesOf(theorem, stretch);
  return theorem.given.print(fc.sample(arbitrary, { seed, numRuns: 1, unbiased: true })[0]);
}

/** Stretches in order, as if they were one. */
export function sum(tallies: readonly Tally[]): Tally {
  const total = emptyTally();
  for (const { runs, stopped, declined, coverage, failure } of tallies) {
    total.runs += runs;
    total.stopped += stopped;
    total.declined += declined;
    for (const [kind, met] of coverage)
      total.coverage.set(kind, (total.coverage.get(kind) ?? 0) + met);
    if (failure) return { ...total, failure };
  }
  return total;
}
