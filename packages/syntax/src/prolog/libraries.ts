import type { Term } from "../tree.js";
import { elementsOf, is } from "./shapes.js";

/** What a goal such as `use_module(library(lists))` or `[library(lists)]` loads. */
export function librariesIn(goal: Term): Term[] {
  if (goal.kind !== "function" || goal.args.length === 0) return [];
  const files = elementsOf(goal) ?? elementsOf(goal.args[0]) ?? [goal.args[0]];
  return files.flatMap((file) => (is(file, "library", 1) ? file.args : []));
}

export function isFiniteDomains(library: Term): boolean {
  return is(library, "clpfd", 0) || is(library, "clpz", 0);
}
