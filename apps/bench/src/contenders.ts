/** How each contender is started, and how its answers are read. */
import { fileURLToPath } from "node:url";
import type { Entry } from "./workload.js";

type Reader = Entry["answer"];

/** This file lies equally deep as source and in the bundle. */
export function inWorkspace(path: string): string {
  return fileURLToPath(new URL(`../../../${path}`, import.meta.url));
}

export function runner(name: string): string[] {
  return [process.execPath, inWorkspace(`apps/bench/dist/runners/${name}.js`)];
}

export function nonmono(args: readonly string[], answer: Reader, expected?: string): Entry {
  const command = [process.execPath, inWorkspace("apps/cli/bin/nonmono.js"), ...args];
  return { command, answer, expected };
}

export function clingo(args: readonly string[], answer: Reader): Entry {
  // Its status tells whether there is a model, and whether the search was complete.
  return { command: ["clingo", ...args], answer, statuses: [10, 20, 30] };
}

export function clingoWasm(file: string, models: number, flags: string[], answer: Reader): Entry {
  return { command: [...runner("clingo-wasm"), file, `${models}`, ...flags], answer };
}

export function swipl(file: string, goal: string, answer: Reader): Entry {
  const limits = ["--stack-limit=8g", "--table-space=8g"];
  return { command: ["swipl", "-O", ...limits, "-g", goal, "-t", "halt", file], answer };
}

export function swiplWasm(file: string, goal: string, answer: Reader): Entry {
  return { command: [...runner("swipl-wasm"), file, goal], answer };
}

/** Every match of the pattern, as a set. */
export function matches(pattern: RegExp): Reader {
  return (output) => [...new Set(output.match(pattern))].sort().join(" ");
}

export function countOf(pattern: RegExp): Reader {
  return (output) => `${output.match(pattern)?.length ?? 0}`;
}

/** What the pattern's group matches. */
export function captured(pattern: RegExp): Reader {
  return (output) => pattern.exec(output)?.[1].replace(/\s/g, "") ?? "";
}

/** The value of `R` in the answer to a query. */
export const binding: Reader = captured(/^R = (.*)$/m);

/** The cost at each priority, from our JSON and from clingo's summary. */
export const optimum: Reader = (output) => /"cost": ?\[([^\]]*)/.exec(output)?.[1] ?? "";
export const peerOptimum: Reader = (output) =>
  /^Optimization : (.*)$/m.exec(output)?.[1].trim().replaceAll(" ", ",") ?? "";
