import type { Budget } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import { type Program, parse } from "@nonmono/syntax";
import { drawn } from "../dice.js";
import type { AggregateFormula, Formula } from "../reference/formula.js";
import { consistency } from "../reference/ground-rules.js";
import { type Instance, instantiate } from "../reference/instantiation.js";
import { leastFixpoint } from "../reference/search.js";
import { costOf, isStable, supportedModels } from "../reference/two-valued.js";
import type { Inputs } from "../theorems/theorem.js";
import { Encoder } from "./encoder.js";
import { hasVariables, kindsByCount } from "./kinds.js";
import { AS_TEXT } from "./programs.js";
import { smallerPrograms } from "./shrink.js";

/** The options of `encodings`. */
export interface EncodingOptions {
  /** Whether each program has weak constraints. The default is false. */
  readonly objective?: boolean;
  /** Whether some programs have variables. The default is true. */
  readonly variables?: boolean;
}

/**
 * Safe programs in the language of clingo: choices, aggregates in heads and bodies, conditional
 * literals, disjunction, `not not`, intervals and arithmetic, all of which may be recursive.
 */
export function encodings({
  objective = false,
  variables = true,
}: EncodingOptions = {}): Inputs<Program> {
  return {
    ...AS_TEXT,
    arbitrary: drawn((dice) => {
      const encoder = new Encoder(dice, variables && dice.chance(0.5));
      return parse([...encoder.rules(), ...(objective ? encoder.objective() : [])].join("\n"));
    }, smallerPrograms),
    kinds: kindsOf,
    covers: [
      ...(objective ? ["costs-differ"] : ["no-model", "two-models"]),
      "three-models",
      "positive-loop",
      "recursive-aggregate",
      "non-monotone-aggregate",
      ...(variables ? ["variables"] : []),
    ],
    within: (features) =>
      encodings({ objective, variables: variables && features.includes("variables") }),
  };
}

function* kindsOf(program: Program, budget: Budget): Generator<string> {
  const meter = new Meter(budget);
  const ground = instantiate(program, "relevant", meter);
  const rules = [...ground.rules, ...consistency(ground.atoms)];
  const supported = supportedModels(rules, meter);
  const stable = supported.filter((model) => isStable(model, rules, meter));
  const recursive = recursiveAggregates(rules, meter);

  yield* kindsByCount(stable.length);
  if (new Set(stable.map((model) => `${costOf(model, ground)}`)).size > 1) yield "costs-differ";
  if (stable.length < supported.length) yield "positive-loop";
  if (recursive.length > 0) yield "recursive-aggregate";
  if (recursive.some(isNonMonotone)) yield "non-monotone-aggregate";
  if (hasVariables(program)) yield "variables";
}

/** The subformulas that stand under no `not`. */
function positiveParts(formula: Formula): Formula[] {
  if (typeof formula === "string") return [formula];
  return formula.kind === "not" ? [] : [formula, ...formula.parts.flatMap(positiveParts)];
}

function recursiveAggregates(rules: readonly Instance[], meter: Meter): AggregateFormula[] {
  const reads = (formula: Formula): string[] =>
    positiveParts(formula).filter((part) => typeof part === "string");
  const reached = (formula: Formula): Set<string> =>
    leastFixpoint((atoms) => {
      const definitions = rules.filter(({ derives }) => derives.some((atom) => atoms.has(atom)));
      return [formula, ...definitions.map(({ body }) => body)].flatMap(reads);
    }, meter);

  return rules.flatMap(({ derives, body }) =>
    positiveParts(body)
      .filter((part) => typeof part !== "string" && part.kind === "aggregate")
      .filter((aggregate) => derives.some((atom) => reached(aggregate).has(atom))),
  );
}

/** One more tuple can make it true, and one more can make it false. Judged on its first tuples. */
function isNonMonotone({ tuples, accepts }: AggregateFormula): boolean {
  const first = tuples.slice(0, 5);
  const holds = Array.from({ length: 2 ** first.length }, (_, bits) =>
    accepts(first.filter((_tuple, at) => bits & (1 << at))),
  );
  const turns = (from: boolean): boolean =>
    holds.some(
      (value, bits) => value === from && first.some((_, at) => holds[bits | (1 << at)] !== from),
    );
  return turns(true) && turns(false);
}
