/** Why atoms have their values in one model, and whether another model could differ. */

import type { Model, Task } from "@nonmono/core";
import type { TabledModel } from "@nonmono/hypothetical/internal";
import { type Atom, build, type Program, type Statement } from "@nonmono/syntax";
import {
  definedAtoms,
  packedOf,
  programError,
  subterms,
  theoryAtomsOf,
} from "@nonmono/syntax/internal";
import { attempt } from "./attempt.js";
import { ClashSearch } from "./conflict/clash.js";
import type { ExplainedModel, Justification, Reason } from "./explanation.js";
import { type Inquiry, leastCost, someModel } from "./inquiry.js";
import { Justifier } from "./why/justify.js";
import type { Vertex } from "./why/vertex.js";

const GUESSES: readonly Reason[] = ["chosen", "not-chosen", "assumed"];

export function* justificationIn(
  inquiry: Inquiry,
  model: Model,
  about: ExplainedModel,
  atom: Atom | undefined,
): Task<Justification> {
  const { program, semantics, run, spare } = inquiry;
  refuseTheoryInBodies(program);
  const justifier = yield* Justifier.inModel(program, model, spare, run);
  const roots = atom ? rootsFor(atom, justifier) : justifier.shown(model);
  const graph = yield* justifier.graph(roots);
  const justification: Justification = {
    kind: "justification",
    semantics: semantics.name,
    model: about,
    ...graph,
  };
  const restsOnGuess = graph.claims.some(({ reason }) => GUESSES.includes(reason));
  if (!atom || !isSingle(atom) || !restsOnGuess || semantics.name === "well-founded")
    return justification;

  const demand = build.constraint([roots[0].truth === "true" ? atom : build.not(atom)]);
  const opposite = yield* attempt(oppositeOf(demand, inquiry), spare, run.meter);
  if (!opposite) return justification;
  if (opposite !== "possible" || !model.cost) return { ...justification, opposite };

  const statements = [...packedOf(program).statements, demand];
  const cost = yield* attempt(leastCost(inquiry, statements), spare, run.meter);
  const isComparable = cost?.length === model.cost.length;
  const costs = cost && isComparable && { costs: { own: model.cost, opposite: cost } };
  return { ...justification, opposite, ...costs };
}

/** For a program with one model, of which only what the reasons touch is derived. */
export function* justificationByTables(
  { program, semantics, run }: Pick<Inquiry, "program" | "semantics" | "run">,
  model: TabledModel,
  atom: Atom,
  hasFacts: boolean = true,
): Task<Justification> {
  const justifier = yield* Justifier.byTables(program, model, { goal: atom, hasFacts }, run);
  const graph = yield* justifier.graph(rootsFor(atom, justifier));
  const only = { number: 1, isOnly: true };
  return { kind: "justification", semantics: semantics.name, model: only, ...graph };
}

/** A model does not record which theory atoms hold in it. */
function refuseTheoryInBodies(program: Program): void {
  for (const statement of packedOf(program).statements) {
    const defined = definedAtoms(statement);
    const read = theoryAtomsOf(statement).find((atom) => !defined.includes(atom));
    if (!read || defined.every((atom) => atom.theory)) continue;
    const message = "atoms cannot be explained where a rule derives one from a theory atom";
    throw programError("unsupported", message, read.place);
  }
}

function rootsFor(atom: Atom, justifier: Justifier): Vertex[] {
  const roots = justifier.about(atom);
  if (roots.length > 0) return roots;
  throw programError("usage", "the arithmetic in this atom has no value", atom.place);
}

function* oppositeOf(demand: Statement, inquiry: Inquiry): Task<Justification["opposite"]> {
  const { program, run, spare } = inquiry;
  if (yield* someModel(inquiry, [...packedOf(program).statements, demand])) return "possible";

  const search = new ClashSearch(program, { isThreeValued: false, given: [demand] }, spare, run);
  yield* search.run();
  return search.clash;
}

function isSingle({ args }: Atom): boolean {
  return subterms(args).every(({ kind }) => kind !== "variable" && kind !== "interval");
}
