/** A predicate that nothing defines is a likelier cause than any rule. */
import type { Outcome } from "@nonmono/core";
import type { Justification } from "@nonmono/explain";
import { type Diagnostic, type Program, printSignature } from "@nonmono/syntax";
import { check } from "@nonmono/toolkit";
import { EDITOR } from "./input.js";
import { byReading } from "./wording.js";

const MOST_NAMED = 12;

/** The warnings about the atom asked for, and about the rules that its explanation quotes. */
export function misspellings(
  { claims, rules }: Justification,
  outcome: Outcome,
  program: Program,
): Diagnostic[] {
  if (!claims.some(({ reason }) => reason === "no-rule")) return [];
  const isUndefined = ({ code }: Diagnostic): boolean => code === "undefined-predicate";
  const isQuoted = ({ place }: Diagnostic): boolean =>
    rules.some(({ start = 0, end = 0 }) => place && start <= place.start && place.end <= end);

  const { diagnostics, graph } = check(program);
  const names = graph.predicates.map(printSignature).sort(byReading);
  const hint = names.length <= MOST_NAMED ? `the program has ${names.join(", ")}` : undefined;
  const asked = outcome.diagnostics
    .filter((each) => isUndefined(each) && each.place?.source.file !== EDITOR)
    .map((each) => ({ ...each, hint: each.hint ?? hint }));
  return [...asked, ...diagnostics.filter((each) => isUndefined(each) && isQuoted(each))];
}
