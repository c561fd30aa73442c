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

/** The encoding's models that are maximal, if at all, as far as the members in `scope` go. */
export function* modelsOf(
  encoding: Encoding,
  maximal: Definition["maximal"],
  scope: Members,
  meter: Meter,
): Search<Assignment> {
  const { solver } = encoding;
  const merits = maximal ? yield* meritsOf(encoding, maximal, scope, meter) : [];
  if (merits.length === 0) return yield* solver.enumerating();
  yield* maximalModels(solver, merits, { filter: ALWAYS, projection: undefined }, meter);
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
