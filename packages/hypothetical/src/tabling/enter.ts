/** Takes on the premises of an implication. */

import type { Task } from "@nonmono/core";
import { type Assumption, cycleText, type Premise } from "@nonmono/rules/internal";
import type { Dialect } from "@nonmono/syntax";
import { type Diagnostic, printStatement } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import type { Hypothesis } from "../contexts/change.js";
import type { Cone } from "../contexts/cones.js";
import type { Context } from "../contexts/context.js";
import { type Binding, Exception } from "../contexts/exception.js";
import type { Graph } from "../contexts/graph.js";
import { violationIn } from "./constraints.js";
import type { Scope } from "./scope.js";

/** An exception is left out where the binding lacks one of its global variables. */
export function* enter(
  evaluation: Scope,
  outer: Context,
  layers: readonly (readonly Premise[])[],
  binding: Binding,
  copying: boolean,
): Task<Context> {
  const given = layers.map((layer) =>
    layer.flatMap((each): Premise[] => {
      if (each.kind === "assumption") return [evaluation.instanceOf(each, binding)];
      return each.globals.every((name) => binding.has(name)) ? [each] : [];
    }),
  );
  let context = outer;
  for (let next = 0; next < given.length; ) {
    const end = endOfRun(given, next, watchedIn(evaluation, context));
    context = yield* enterLayer(
      evaluation,
      context,
      given.slice(next, end).flat(),
      binding,
      copying,
    );
    next = end;
    if (evaluation.meter.tick(context.size + exceptionsIn(context))) yield;
  }
  return context;
}

/** Layers that need no check, and are all of facts or all of exceptions, come to the same as one. */
function endOfRun(
  layers: readonly (readonly Premise[])[],
  start: number,
  watched: Cone["predicates"],
): number {
  const kind = layers[start].at(0)?.kind;
  const isPlain = (each: Premise): boolean =>
    each.kind === kind &&
    !watched.has(each.predicate) &&
    (each.kind === "exclusion" || !mayCloseCycle(each));
  let end = start;
  while (end < layers.length && layers[end].every(isPlain)) end++;
  return Math.max(end, start + 1);
}

function exceptionsIn(context: Context): number {
  let count = 0;
  for (const { exceptions } of context.values()) count += exceptions.length;
  return count;
}

/** The predicates that some strong constraint depends on. */
function watchedIn(evaluation: Scope, context: Context): Cone["predicates"] {
  const constraints = evaluation.base.constraints.map(({ predicate }) => predicate);
  return evaluation.graphOf(context).cones.of(constraints).predicates;
}

/** From left to right. Only a premise that might be refused needs a context for itself. */
function* enterLayer(
  evaluation: Scope,
  outer: Context,
  premises: readonly Premise[],
  binding: Binding,
  copying: boolean,
): Task<Context> {
  const { contexts } = evaluation;
  const { dialect } = evaluation.store;
  let watched = watchedIn(evaluation, outer);

  const accepted: Hypothesis[] = [];
  for (const premise of premises) {
    accepted.push(hypothesisOf(premise, binding, evaluation));
    const addsArcs = premise.kind === "assumption" && mayCloseCycle(premise);
    if (!addsArcs && !watched.has(premise.predicate)) continue;

    const tried = contexts.extend(outer, accepted, copying);
    // The context may be the very one whose constraints are being checked.
    if (tried === contexts.extend(outer, accepted.slice(0, -1), copying)) continue;
    if (addsArcs) checkStrata(evaluation.graphOf(tried), premise, dialect);
    const violation = yield* violationIn(evaluation, tried);
    if (violation) {
      accepted.pop();
      evaluation.warn(refusalOf(premise, violation, dialect));
    } else if (addsArcs) {
      watched = watchedIn(evaluation, tried);
    }
  }
  return contexts.extend(outer, accepted, copying);
}

function hypothesisOf(premise: Premise, binding: Binding, { store }: Scope): Hypothesis {
  if (premise.kind === "assumption") return premise;
  const exception = new Exception(premise.written.atom, binding, store);
  return { kind: "exception", predicate: premise.predicate, exception };
}

export function mayCloseCycle({ predicate, written }: Assumption): boolean {
  return written.body.length > 0 || predicate.signature.negated;
}

/** The outer context has strata, so any new cycle passes through the premise's predicate. */
export function checkStrata(
  graph: Graph,
  { predicate, written }: Assumption,
  dialect: Dialect = "datalog",
): void {
  const cycle = graph.cycleBelow([predicate, predicate.twin ?? predicate]);
  if (!cycle) return;
  const message = `assuming ${textOf(written, dialect)} leaves no way to stratify: ${cycleText(cycle)}`;
  const hint = "a predicate cannot depend on itself through 'not', an aggregate or a restriction";
  throw programError("unstratified", message, written.place, hint);
}

function refusalOf({ written }: Premise, violation: Diagnostic, dialect: Dialect): Diagnostic {
  return {
    severity: "warning",
    code: "premise-refused",
    message: `the premise ${textOf(written, dialect)} is left out, as with it ${violation.message}`,
    place: written.place ?? violation.place,
  };
}

function textOf(premise: Premise["written"], dialect: Dialect): string {
  return `'${printStatement(premise, premise.kind === "exception" ? "datalog" : dialect).slice(0, -1)}'`;
}
