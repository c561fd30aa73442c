import type { Dice } from "@nonmono/testkit";

/** One way to do a workload: a whole process, started in the folder with the workload's files. */
export interface Entry {
  readonly command: readonly string[];
  /** The answer in what the process printed, in a form that all entries of the workload share. */
  answer(output: string): string;
  /** Where the answer is known. Otherwise the entries must agree with each other. */
  readonly expected?: string;
  /** The time that the process has measured itself, where only a part of its work counts. */
  seconds?(output: string): number;
  /** The exit statuses of a run that went well. The default is 0 alone. */
  readonly statuses?: readonly number[];
}

export interface Workload {
  readonly files: Readonly<Record<string, string>>;
  /** By the name of the contender. */
  readonly entries: Readonly<Record<string, Entry>>;
}

/** What a workload is made from. */
export interface Source {
  readonly dice: Dice;
  /** Multiplies the work, roughly. */
  readonly scale: number;
}

/** The time of one contender over that of another. */
export interface Ratio {
  readonly of: string;
  readonly over: string;
}

export interface Group {
  readonly name: string;
  /** The first is the one that the chart shows. */
  readonly ratios: readonly Ratio[];
  readonly workloads: Readonly<Record<string, (source: Source) => Workload>>;
}

/** A size at a scale, for work that grows as the size to the power of `degree`. */
export function scaled(size: number, scale: number, degree: number = 1): number {
  return Math.max(2, Math.round(size * scale ** (1 / degree)));
}

/** The same, for work that grows by a factor of `base` with each step in size. */
export function stepped(size: number, scale: number, base: number): number {
  return Math.max(2, size + Math.round(Math.log(scale) / Math.log(base)));
}

/** The numbers from 1 to `count`, each made into something. */
export function upTo<Item>(count: number, make: (number: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index + 1));
}

export function lines(count: number, line: (number: number) => string): string {
  return `${upTo(count, line).join("\n")}\n`;
}
