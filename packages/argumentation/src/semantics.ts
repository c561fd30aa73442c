/** The extensions under each semantics. */

import { consequencesAmong } from "@nonmono/completion/internal";
import type { Meter, Search, Task } from "@nonmono/core";
import { ALWAYS, type Assignment, type Literal, negate } from "@nonmono/sat";
import { maximalModels } from "@nonmono/stable/internal";
import type { ExtensionSemantics } from "./framework.js";
import type { Base, Encoding, Members, Reasoner } from "./reasoner.js";

/** The sets of a base, or those among them with maximal members or a maximal range. */
export interface Definition {
  readonly base: Base;
  readonly maximal?: "members" | "range";
}

export type ManyExtensions = Exclude<ExtensionSemantics, "grounded" | "ideal">;

export function definitionOf(semantics: ManyExtensions, isFlat: boolean): Definition {
  switch (semantics) {
    case "admissible":
    case "complete":
    case "stable":
      return { base: semantics };
    case "preferred":
      // Maximal admissible sets are complete, where that is defined, and complete sets are fewer.
      return { base: isFlat ? "complete" : "admissible", maximal: "members" };
    case "semi-stable":
      return { base: "complete", maximal: "range" };
    case "stage":
      return { base: "conflict-free", maximal: "range" };
  }
}

export function* extensionsOf(
  reasoner: Reasoner,
  semantics: ExtensionSemantics,
  meter: Meter,
): Search<Members> {
  if (semantics === "grounded") return yield yield* reasoner.grounded(meter);
  if (semantics === "ideal") return yield yield* ideal(reasoner, meter);

  const { base, maximal } = definitionOf(semantics, reasoner.isFlat);
  const encoding = yield* reasoner.encode(base, meter);
  for (const model of modelsOf(encoding, maximal, reasoner.members, meter)) {
    yield model && membersIn(encoding, reasoner);
    if (model && meter.tick(reasoner.members.length >> 2)) yield;
  }
}

/** The encoding's models, or those of them that are maximal. */
export function* modelsOf(
  encoding: Encoding,
  maximal: Definition["maximal"],
  members: Members,
  meter: Meter,
): Search<Assignment> {
  const { solver } = encoding;
  const merits = maximal ? yield* meritsOf(encoding, maximal, members, meter) : [];
  if (merits.length === 0) return yield* solver.enumerating();

  // To decide what is in a range says little about the set, so that is left to the search.
  if (maximal === "range")
    return yield* maximalModels(
      solver,
      merits,
      { filter: ALWAYS, projection: undefined, level: 0 },
      meter,
    );

  // With the merits decided first, and true, one is false only where the true ones force it. So
  // each model is maximal as found. It is then ruled out with its subsets, which spares the rest.
  for (const merit of merits) solver.guide(merit, { level: 1, sign: 1 });
  for (let count = 1; yield* solver.solving(); count++) {
    const missing = merits.filter((merit) => !solver.isTrue(merit));
    yield solver;
    solver.addClause(missing);
    if (meter.tick(merits.length)) yield;

    if (count === mostBlocked(members) && encoding.keepPreferred) {
      yield* encoding.keepPreferred();
      for (const merit of merits) solver.guide(merit, { level: 0 });
      return yield* solver.enumerating();
    }
  }
}

/**
 * Each clause that rules a set out slows all later searches, but a test of maximality does hard
 * work twice. So the test takes over once the extensions prove to be many for the framework's size.
 */
function mostBlocked(members: Members): number {
  return Math.min(500, Math.ceil(members.length / 4));
}

/** The open literals whose set of true ones is to be maximal. */
export function* meritsOf(
  { solver, accepts, defeats }: Encoding,
  maximal: "members" | "range",
  scope: Members,
  meter: Meter,
): Task<Literal[]> {
  yield* solver.propagating();
  const isOpen = (literal: Literal): boolean => !solver.isTrue(literal) && !solver.isFalse(literal);
  if (maximal === "members") return scope.map(accepts).filter(isOpen);

  const range: Literal[] = [];
  for (const member of scope) {
    const ways = [accepts(member), defeats(member)];
    if (ways.some((way) => solver.isTrue(way))) continue;
    const isCovered = solver.addVariable();
    solver.addClause([negate(isCovered), ...ways]);
    for (const way of ways) solver.addClause([negate(way), isCovered]);
    range.push(isCovered);
    if (meter.tick(16)) yield;
  }

  // If one set has the full range, so do all maximal ones: they are the stable extensions.
  const isFull = solver.addVariable();
  for (const isCovered of range) solver.addClause([negate(isFull), isCovered]);
  const hasStable = yield* solver.solving([isFull]);
  solver.addClause([hasStable ? isFull : negate(isFull)]);
  return hasStable ? [] : range.filter(isOpen);
}

/** The set that the solver has just found. */
export function membersIn({ solver, accepts }: Encoding, { members }: Reasoner): Members {
  return members.filter((member) => solver.isTrue(accepts(member)));
}

/**
 * The greatest admissible set that lies in every preferred extension. It is the greatest one among
 * the members that are credulously accepted, and that those do not attack (Dunne).
 */
export function* ideal(reasoner: Reasoner, meter: Meter): Task<Members> {
  const { members } = reasoner;
  const complete = yield* reasoner.encode("complete", meter);
  const literals = members.map(complete.accepts);
  const brave = yield* consequencesAmong(literals, "brave", complete.solver, meter);
  const credulous = members.filter((member) => brave?.has(complete.accepts(member)));
  const attacked = reasoner.attackedBy(credulous);

  const candidates = new Set(credulous.filter((member) => !attacked[member]));
  for (const member of members) {
    if (!candidates.has(member)) complete.solver.addClause([negate(complete.accepts(member))]);
  }
  yield* hasItem(modelsOf(complete, "members", members, meter));
  return membersIn(complete, reasoner);
}

/** Runs a search up to its first item, which a solver then still holds. */
export function* hasItem(search: Search<unknown>): Task<boolean> {
  for (const item of search) {
    if (item !== undefined) return true;
    yield;
  }
  return false;
}
