import { type Atom, type Dialect, printTerm, type Term } from "@nonmono/syntax";
import { termAsAtom } from "@nonmono/syntax/internal";
import type { Search } from "./meter.js";
import { createModel, type Listed, type Model, modelOf } from "./model.js";
import type { Conclusion } from "./results.js";
import type { ModelSearch, Reasoning } from "./semantics.js";

type Shown = Map<string, { readonly term: Term; readonly truth: Listed }>;

/** Brave or cautious consequences by going through all models. One model is its own. */
export function* consequencesOf(
  models: ModelSearch,
  reasoning: Reasoning,
  dialect: Dialect,
): Search<Model, Conclusion | undefined> {
  let first: Model | undefined;
  let merged: Shown | undefined;
  for (let step = models.next(); ; step = models.next()) {
    if (step.done) {
      if (first) yield merged ? summary(merged, dialect, first.cost) : first;
      return step.value ?? undefined;
    }
    if (step.value && first) {
      merged ??= shownIn(first, dialect);
      (reasoning === "brave" ? join : meet)(merged, shownIn(step.value, dialect));
    }
    first ??= step.value;
    yield;
  }
}

function shownIn(model: Model, dialect: Dialect): Shown {
  const shown: Shown = new Map();
  for (const truth of ["undefined", "true"] as const) {
    for (const term of model.shown(truth)) shown.set(printTerm(term, dialect), { term, truth });
  }
  return shown;
}

function join(merged: Shown, next: Shown): void {
  for (const [key, entry] of next) {
    if (merged.get(key)?.truth !== "true") merged.set(key, entry);
  }
}

function meet(merged: Shown, next: Shown): void {
  for (const key of merged.keys()) {
    const entry = next.get(key);
    if (!entry) merged.delete(key);
    else if (entry.truth === "undefined") merged.set(key, entry);
  }
}

function summary(merged: Shown, dialect: Dialect, cost: Model["cost"]): Model {
  const shown = (truth: Listed): Term[] =>
    [...merged.values()].filter((entry) => entry.truth === truth).map((entry) => entry.term);
  const atoms = (truth: Listed): Atom[] => shown(truth).flatMap((term) => termAsAtom(term) ?? []);
  const model = createModel(atoms("true"), atoms("undefined"), dialect);
  return modelOf(
    {
      dialect,
      shown,
      truth: (atom) => model.truth(atom),
      atoms: (truth, name) => atoms(truth).filter((atom) => (name ?? atom.name) === atom.name),
    },
    cost,
  );
}
