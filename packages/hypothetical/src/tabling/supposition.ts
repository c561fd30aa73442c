/** Embedded implications: enter the context, and read the goal's table there. */

import type { Task } from "@nonmono/core";
import { FAILED, firstSlots, matchStep, Predicate, type Step } from "@nonmono/fixpoint/internal";
import { callsOf, type Supposition } from "@nonmono/rules/internal";
import type { Context } from "../contexts/context.js";
import { type Binding, Exception } from "../contexts/exception.js";
import { PreparedStep, readStep, type Site, tuplesOf } from "./calls.js";
import { enter } from "./enter.js";
import type { Scope } from "./scope.js";

export function suppositionStep(supposition: Supposition, site: Site): Step {
  const { globals, args, predicate } = supposition;
  if (globals.length > 0 || args.length > predicate.arity) return openStep(supposition, site);

  // The context is entered only once a join gets here, as the goals before may rule it out.
  let step: Step | undefined;
  function* open(): Task<void> {
    const inner = yield* contextOf(supposition, site, new Map());
    step = readStep(site.component.evaluation.tableOf(supposition.predicate, inner), site);
  }
  return new PreparedStep(() => (step ? undefined : open()), {
    first: () => step?.first() ?? FAILED,
    next: () => step?.next?.() ?? FAILED,
  });
}

function contextOf(
  { layers, predicate }: Supposition,
  { component }: Site,
  binding: Binding,
): Task<Context> {
  const { evaluation, graph, theory } = component;
  // A recursive goal counts once, so further copies of a premise matter only to an aggregate.
  const copying =
    evaluation.base.hasDuplicates &&
    (!component.tables.has(predicate) ||
      callsOf(graph.cones.of([...component.tables.keys()]).rules).some(
        ({ kind }) => kind === "summation",
      ));
  return enter(evaluation, theory.context, layers, binding, copying);
}

/** Each value of the shared variables has a context of its own. Their answers gather in one relation. */
function openStep(supposition: Supposition, site: Site): Step {
  const { component, match, planned, frame } = site;
  const { store, meter } = component.evaluation;
  const results = new Predicate(match.predicate.signature, 0);
  const columns = firstSlots(match.slots.length);
  const known = supposition.args.flatMap(({ name }, column) =>
    column >= supposition.predicate.arity || site.adornment[column] === "b"
      ? [{ name, slot: match.slots[column] }]
      : [],
  );
  const gather = (): Task<void> => {
    const binding = new Map(known.map(({ name, slot }) => [name, frame[slot]]));
    return answersOf(supposition, site, binding, (row) => results.relation.insert(row, columns));
  };
  return new PreparedStep(
    gather,
    matchStep({ ...match, predicate: results }, planned, "all", frame, store, meter),
  );
}

/**
 * A global variable with no value yet may take any. But a value for which its exceptions match no
 * tuple changes nothing. So the goal is first asked without those exceptions, and the values to try
 * are those of its answers and those for which an exception matches a tuple that was derived.
 */
function* answersOf(
  supposition: Supposition,
  site: Site,
  given: Binding,
  visit: (row: Int32Array) => void,
): Task<void> {
  const { evaluation } = site.component;
  const { predicate, globals } = supposition;
  const names = supposition.args.map(({ name }) => name);
  const bindings = new Map<string, Binding>();
  const propose = (binding: Binding): void => {
    const key = globals.map((name) => binding.get(name)).join();
    if (!bindings.has(key)) bindings.set(key, binding);
  };
  propose(given);

  for (const binding of bindings.values()) {
    const context = yield* contextOf(supposition, site, binding);
    const open = globals.filter((name) => !binding.has(name));
    const own = names.slice(0, predicate.arity);
    const others = names.slice(predicate.arity).flatMap((name) => binding.get(name) ?? []);
    const request = {
      adornment: own.map((name) => (binding.has(name) ? "b" : "f")).join(""),
      values: own.flatMap((name) => binding.get(name) ?? []),
      needsAll: false,
    };
    yield* tuplesOf(evaluation, evaluation.tableOf(predicate, context), request, (tuple) => {
      if (open.length > 0) propose(extended(binding, open, (name) => tuple[own.indexOf(name)]));
      else visit(Int32Array.from([...tuple.subarray(0, own.length), ...others, tuple[own.length]]));
    });
    if (open.length > 0 && !isMonotone(evaluation, supposition, context)) {
      yield* proposeMatches(evaluation, supposition, binding, propose);
    }
  }
}

/** Then an exception only takes answers away, and the answers without it are all there is to try. */
function isMonotone(evaluation: Scope, { predicate }: Supposition, context: Context): boolean {
  const calls = callsOf(evaluation.graphOf(context).cones.of([predicate]).rules);
  return evaluation.base.constraints.length === 0 && calls.every(({ kind }) => kind === "read");
}

function* proposeMatches(
  evaluation: Scope,
  { layers }: Supposition,
  binding: Binding,
  propose: (binding: Binding) => void,
): Task<void> {
  for (const premise of layers.flat()) {
    if (premise.kind === "assumption") continue;
    const open = premise.globals.filter((name) => !binding.has(name));
    if (open.length === 0) continue;

    const pattern = new Exception(premise.written.atom, binding, evaluation.store);
    const columns = firstSlots(premise.predicate.arity);
    for (const { relation } of evaluation.relationsOf(premise.predicate)) {
      for (let row = 0; row < relation.size; row++) {
        if (pattern.matches(relation.cells, row * relation.arity, columns)) {
          propose(extended(binding, open, (name) => pattern.valueFor(name)));
        }
        if (evaluation.meter.tick()) yield;
      }
    }
  }
}

function extended(
  binding: Binding,
  names: readonly string[],
  valueFor: (name: string) => number,
): Binding {
  return new Map([...binding, ...names.map((name) => [name, valueFor(name)] as const)]);
}
