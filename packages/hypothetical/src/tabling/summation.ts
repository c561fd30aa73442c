/** Aggregates. A group is summarised once, when a call first needs it. */

import type { Task } from "@nonmono/core";
import {
  ABSENT,
  firstSlots,
  matchStep,
  Predicate,
  Relation,
  type Step,
} from "@nonmono/fixpoint/internal";
import { boundOf, type Summation } from "@nonmono/rules/internal";
import { PreparedStep, type Site, tuplesOf } from "./calls.js";
import { Groups } from "./groups.js";
import type { Table } from "./table.js";

export function summationStep(summation: Summation, answers: Table, site: Site): Step {
  const { component, match, planned, frame, adornment } = site;
  const { evaluation } = component;
  const results = new Predicate(match.predicate.signature, 0);
  const inputs = boundOf(match.slots, adornment);
  const asked = new Relation(inputs.length);
  const columns = firstSlots(match.slots.length);

  function* summarise(): Task<void> {
    const values = inputs.map((slot) => frame[slot]);
    const groups = new Groups(summation, evaluation.joins);
    // With no key there is one group, even where the goal has no answer.
    if (summation.keys === 0) groups.open(Int32Array.from(values));
    const request = { adornment, values, needsAll: true };
    yield* tuplesOf(evaluation, answers, request, (tuple) => groups.add(tuple));
    for (const row of groups.rows()) results.relation.insert(row, columns);
    asked.insert(frame, inputs);
  }

  const { store, meter } = evaluation;
  const scan = matchStep({ ...match, predicate: results }, planned, "all", frame, store, meter);
  return new PreparedStep(
    () => (asked.find(frame, inputs) === ABSENT ? summarise() : undefined),
    scan,
  );
}
