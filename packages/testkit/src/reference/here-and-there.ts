/** The models of a program in the logic of here-and-there, which decide strong equivalence. */
import type { Budget } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import type { Program } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import { atomsOf, implies, reduct } from "./formula.js";
import { consistency } from "./ground-rules.js";
import { instantiate } from "./instantiation.js";
import { classicalModels } from "./search.js";

/** Two sorted sets of atoms, the first within the second. */
export interface HereAndThere {
  readonly here: readonly string[];
  readonly there: readonly string[];
}

/**
 * For each program, the pairs in which `there` is a model and `here` satisfies the reduct by it.
 * All range over the atoms of all the programs, each instantiated over its own constants.
 */
export function hereAndThere(programs: readonly Program[], budget: Budget = {}): HereAndThere[][] {
  const meter = new Meter(budget);
  const theories = programs.map((program) => {
    checkProgram(program);
    return instantiate(program, "full", meter).rules;
  });
  const parts = theories.flat().flatMap(({ head, body }) => [head, body]);
  const atoms = new Set(parts.flatMap((part) => atomsOf(part)));

  return theories.map((rules) => {
    const formulas = [...rules, ...consistency(atoms)].map(({ head, body }) => implies(body, head));
    return [...classicalModels(formulas, atoms, meter)].flatMap((there) => {
      const reducts = formulas.map((formula) => reduct(formula, there));
      return Array.from(classicalModels(reducts, there, meter), (here) => ({
        here: [...here].sort(),
        there: [...there].sort(),
      }));
    });
  });
}
