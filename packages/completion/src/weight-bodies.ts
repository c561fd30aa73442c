/** Defines the literals of weight bodies, once the solver knows which of them are settled. */
import { append } from "@nonmono/base/internal";
import type { Meter, Task } from "@nonmono/core";
import type { Weighting } from "@nonmono/ground/internal";
import { type Literal, negate, type Solver } from "@nonmono/sat";
import { addLadders, type Ladder, type Rung } from "./ladders.js";

export interface WeightBody extends Weighting {
  readonly literal: Literal;
  readonly literals: readonly Literal[];
}

/** A ladder reads all its terms at each change, which pays where it has enough rungs for them. */
const LEAST_RUNGS = 4;
const TERMS_PER_RUNG = 4;

export function* defineWeightBodies(
  bodies: readonly WeightBody[],
  solver: Solver,
  meter: Meter,
): Task<void> {
  const alike = new Map<number, WeightBody[]>();
  for (const body of bodies) append(alike, fingerprintOf(body), body);
  const ladders: Ladder[] = [];
  for (const group of alike.values()) {
    const ladder = ladderOf(group);
    if (ladder) ladders.push(ladder);
    for (const body of group) {
      if (!ladder) define(body, solver);
      if (meter.tick(8 * body.weights.length)) yield;
    }
  }
  addLadders(ladders, solver);
}

function define({ literal, literals, weights, bound }: WeightBody, solver: Solver): void {
  if (!solver.isFalse(literal))
    solver.addWeightConstraint({ literals, weights, bound, condition: literal });
  if (solver.isTrue(literal)) return;
  solver.addWeightConstraint({
    literals: literals.map(negate),
    weights,
    bound: complement(bound, weights),
    condition: negate(literal),
  });
}

/** The false literals reach this exactly where the true ones miss the bound. */
function complement(bound: number, weights: readonly number[]): number {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return total - bound + 1;
}

/** The same for bodies that weigh the same variables alike. */
function fingerprintOf({ literals, weights }: WeightBody): number {
  let hash = literals.length;
  for (let index = 0; index < literals.length; index++) {
    hash = Math.imul(hash ^ (literals[index] >> 1), 0x9e3779b1) + (weights[index] | 0);
    hash ^= hash >>> 15;
  }
  return hash >> 2;
}

function ladderOf(group: readonly WeightBody[]): Ladder | undefined {
  const [{ literals, weights }] = group;
  if (group.length < Math.max(LEAST_RUNGS, literals.length / TERMS_PER_RUNG)) return undefined;
  if (new Set(literals.map((literal) => literal >> 1)).size < literals.length) return undefined;
  const rungs: Rung[] = [];
  for (const body of group) {
    const sign = body.literals[0] ^ literals[0];
    const fits = (literal: Literal, index: number): boolean =>
      literal === (literals[index] ^ sign) && body.weights[index] === weights[index];
    if (sign > 1 || body.literals.length !== literals.length || !body.literals.every(fits))
      return undefined;
    const bound = sign === 0 ? body.bound : complement(body.bound, weights);
    rungs.push({ literal: body.literal ^ sign, bound });
  }
  return { literals, weights, rungs };
}
