/** The kinds of case that a program is, judged by the definitions and never by an engine. */
import type { Budget } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import type { Program } from "@nonmono/syntax";
import { rewriteStatement, termsOf, variablesIn } from "@nonmono/syntax/internal";
import { UNDEFINED } from "../reference/formula.js";
import {
  asInstance,
  consistency,
  type GroundRule,
  headsOf,
  plainRules,
} from "../reference/ground-rules.js";
import { instantiate } from "../reference/instantiation.js";
import { leastFixpoint } from "../reference/search.js";
import { atomsWith, wellFoundedModel } from "../reference/three-valued.js";
import { isModel, isStable, supportedModels } from "../reference/two-valued.js";

export function hasVariables(program: Program): boolean {
  return program.statements.some((each) => variablesIn(termsOf(each, rewriteStatement)).length > 0);
}

export function* kindsByCount(models: number): Generator<string> {
  if (models === 0) yield "no-model";
  if (models === 2) yield "two-models";
  if (models >= 3) yield "three-models";
}

export function* kindsOf(program: Program, budget: Budget): Generator<string> {
  const meter = new Meter(budget);
  // A rule that needs its own head changes no stable model, and is no loop through several atoms.
  const all = plainRules(instantiate(program, "full", meter));
  const ground = all.filter(({ head, positive }) => !head.some((atom) => positive.includes(atom)));
  const rules = ground.filter(({ head }) => head.length > 0);
  const instances = rules.map(asInstance);
  const denials = ground.filter(({ head }) => head.length === 0).map(asInstance);

  const supported = supportedModels(instances, meter).filter((model) =>
    isSolelySupported(model, rules),
  );
  const stable = supported.filter((model) => isStable(model, instances, meter));
  const consistent = stable.filter((model) => isModel(model, consistency(headsOf(rules))));
  const models = consistent.filter((model) => isModel(model, denials));

  yield* kindsByCount(models.length);
  if (models.length < consistent.length) yield "biting-constraint";
  if (stable.length < supported.length) yield "positive-loop";
  if (hasHeadCycle(rules, meter)) yield "head-cycle";
  if (hasVariables(program)) yield "variables";

  const isNormal = rules.every(({ head }) => head.length === 1);
  const open = isNormal && atomsWith(wellFoundedModel(all, meter), UNDEFINED).size > 0;
  if (open) yield "undefined-atoms";
}

/** Each atom is the only true one in the head of a rule that applies. Only a loop then fails it. */
function isSolelySupported(model: ReadonlySet<string>, rules: readonly GroundRule[]): boolean {
  const holds = (atom: string): boolean => model.has(atom);
  const applied = rules.filter(
    ({ positive, negative }) => positive.every(holds) && !negative.some(holds),
  );
  const sole = applied.map(({ head }) => head.filter(holds)).filter((head) => head.length === 1);
  return new Set(sole.flat()).size === model.size;
}

function hasHeadCycle(rules: readonly GroundRule[], meter: Meter): boolean {
  const reaches = (from: string, to: string): boolean =>
    leastFixpoint(
      (atoms) =>
        rules
          .filter(({ head }) => head.some((atom) => atom === from || atoms.has(atom)))
          .flatMap(({ positive }) => positive),
      meter,
    ).has(to);
  return rules.some(({ head }) =>
    head.some((a, at) => head.slice(at + 1).some((b) => reaches(a, b) && reaches(b, a))),
  );
}
