/** A t-completion as text: a program, with its frame and its steps in comments. */

import { LimitError, type Task } from "@nonmono/core";
import { type Diagnostic, type Program, printProgram, type Signature } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";
import type { TCompletionStep } from "@nonmono/transform";
import { findTCompletion } from "@nonmono/transform/internal";
import type { Transformed, TransformOptions } from "./transformations.js";

export function* tCompleted(given: Program, options: TransformOptions): Task<Transformed> {
  const { program, frame, left, stopped, steps } = yield* findTCompletion(given, options);
  const trace = steps.flatMap(linesOf);
  const header = [
    ...trace,
    ...frame.map((pair) => `frame: ${pair.map(signatureText).join(" and ")}`),
    ...(left.length > 0 ? [`without a dual: ${listed(left)}`] : []),
  ];
  // A quoted name may hold the end of a line.
  const comments = header.map((line) => `% ${line.replace(/[\r\n]/g, " ")}\n`).join("");

  const hint =
    "the program is still correct under constructive; the option 'budget.steps' sets the limit";
  const diagnostics: Diagnostic[] = stopped
    ? [new LimitError(stopped, { message: `no dual yet for ${listed(left)}`, hint }).diagnostic]
    : [];
  return { text: comments + printProgram(program), program, stopped, diagnostics };
}

function linesOf({ rule, predicate, clauses }: TCompletionStep, index: number): string[] {
  const lines = clauses.length > 0 ? clauses : ["(no clause)"];
  return [`${index + 1}. ${rule} ${predicate}`, ...lines.map((line) => `     ${line}`)];
}

function listed(predicates: readonly Signature[]): string {
  return predicates.map(signatureText).join(", ");
}
