/** Lin and Zhao, ASSAT: Computing Answer Sets of a Logic Program by SAT Solvers. */

import { Grouping, membersOf } from "@nonmono/base/internal";
import type { Meter, Options, Results, Search } from "@nonmono/core";
import { admit, results } from "@nonmono/core/internal";
import { type GroundProgram, groundProgram } from "@nonmono/ground/internal";
import type { Program } from "@nonmono/syntax";
import { checkProgram, termAsAtom } from "@nonmono/syntax/internal";
import { COMPLETED_CONSTRUCTS } from "./clark.js";
import { type Formula, junction, negation } from "./formula.js";
import { ACYCLIC, loopComponents } from "./positive-graph.js";
import { loopsAmong } from "./strong-subsets.js";

/**
 * For each positive loop of the grounded program: if one of its atoms holds, so does the body of a
 * rule that enters it from outside. The models of these and the completion are the stable models.
 * There may be exponentially many, so they come lazily.
 */
export function loopFormulas(program: Program, options: Options = {}): Results<Formula> {
  checkProgram(program);
  return results(function* (run): Search<Formula> {
    const admitted = admit(program, { name: "a loop formula", accepts: COMPLETED_CONSTRUCTS }, run);
    yield* groundLoopFormulas(yield* groundProgram(admitted, run, "completion"), run.meter);
  }, options);
}

function* groundLoopFormulas(program: GroundProgram, meter: Meter): Search<Formula> {
  const { atomCount, rules, symbols } = program;
  const grouping = new Grouping();
  for (let rule = 0; rule < rules.count; rule++) {
    for (const head of rules.head(rule)) grouping.add(head, rule);
    if (meter.tick(4)) yield;
  }
  const rulesByHead = grouping.groups(atomCount + 1);
  const bodiesOf = (atom: number): number[][] =>
    Array.from(membersOf(rulesByHead, atom), (rule) => Array.from(rules.body(rule)));

  const anyOf = (bodies: readonly number[][]): Formula =>
    junction(
      "or",
      bodies.map((body) => junction("and", body.map(formulaOf))),
    );
  function formulaOf(literal: number): Formula {
    if (literal < 0) return negation(formulaOf(-literal));
    const name = symbols.nameOf(literal);
    // An auxiliary atom, as for `not p(_)`, abbreviates its bodies.
    return (name && termAsAtom(name)) ?? anyOf(bodiesOf(literal));
  }

  const componentOf = yield* loopComponents(program, meter);
  const atoms = [...componentOf.keys()].filter((atom) => componentOf[atom] !== ACYCLIC);
  for (const loop of loopsAmong(atoms, (atom) => bodiesOf(atom).flat(), meter)) {
    if (!loop) {
      yield;
      continue;
    }
    const members = new Set(loop);
    const external = loop
      .flatMap(bodiesOf)
      .filter((body) => !body.some((literal) => members.has(literal)));
    yield { kind: "implies", left: junction("or", loop.map(formulaOf)), right: anyOf(external) };
  }
}
