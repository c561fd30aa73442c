/**
 * Keeps floundering, and a search cut off at its bound, from being taken for failure.
 *
 * Either one abandons the branch, and leaves a doubt that backtracking does not remove. Whatever
 * rests on failure (a negation, an else branch, the clauses after a cut, a list of all solutions)
 * looks for a doubt since its start, and if there is one is abandoned in turn. Only a solution that
 * refutes a negation clears the doubts that arose inside it.
 */
import type { Place } from "@nonmono/syntax";
import type { Machine } from "../machine/machine.js";
import type { Suspension } from "./suspension.js";

/** All the doubts so far. */
export interface Doubt {
  /** The clock at the latest. */
  readonly stamp: number;
  readonly isCutOff: boolean;
  /** The first literal that floundered. */
  readonly stuck: { readonly text: string; readonly place: Place | undefined } | undefined;
}

export function flounder(machine: Machine, { describe, site }: Suspension): void {
  const { doubt } = machine;
  const stuck = doubt?.stuck ?? { text: describe(), place: site?.place };
  machine.doubt = { stamp: machine.clock++, isCutOff: doubt?.isCutOff ?? false, stuck };
}

export function cutOff(machine: Machine): void {
  machine.doubt = { stamp: machine.clock++, isCutOff: true, stuck: machine.doubt?.stuck };
}

export function isDoubtedSince({ doubt }: Machine, mark: number): boolean {
  return doubt !== undefined && doubt.stamp >= mark;
}

/** Raises an earlier doubt again, for a search that uses what was found then. */
export function renew(machine: Machine, earlier: Doubt): void {
  const { doubt } = machine;
  const isCutOff = earlier.isCutOff || (doubt?.isCutOff ?? false);
  machine.doubt = { stamp: machine.clock++, isCutOff, stuck: doubt?.stuck ?? earlier.stuck };
}
