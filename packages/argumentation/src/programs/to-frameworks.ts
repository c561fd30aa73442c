/** A normal program as a framework, after Dung, and Caminada, Sá, Alcântara and Dvořák. */

import { append } from "@nonmono/base/internal";
import type { Meter, Options, Run, Task } from "@nonmono/core";
import { admit, compute, finish, finishAsync, metered } from "@nonmono/core/internal";
import type { Construct, Program } from "@nonmono/syntax";
import { checkProgram } from "@nonmono/syntax/internal";
import type { Argument } from "../argument.js";
import type { AbstractFramework, AssumptionFramework } from "../framework.js";
import { atomsIn, instancesOf, sentenceOf } from "./instances.js";

/** Each argument is named like the rule that it sums up, as in `p :- not q`. */
export interface ArgumentFramework extends AbstractFramework {
  readonly derivations: ReadonlyMap<string, Argument>;
}

const accepts: readonly Construct[] = ["negation", "unstratified-negation"];

/** For each atom `a`, the assumption `not a` has the contrary `a`. */
export function programToAssumptions(program: Program, options: Options = {}): AssumptionFramework {
  checkProgram(program);
  return compute((run) => assumptionsOf(program, run), options).value;
}

/**
 * One argument for each atom and each set of negative literals that a derivation of it rests on. It
 * attacks those that rest on the atom's negation. There may be exponentially many.
 */
export function programToArguments(program: Program, options: Options = {}): ArgumentFramework {
  return finish(findArguments(program, options));
}

/** As `programToArguments`, and the event loop turns meanwhile. */
export function programToArgumentsAsync(
  program: Program,
  options: Options = {},
): Promise<ArgumentFramework> {
  return finishAsync(findArguments(program, options));
}

function* findArguments(program: Program, options: Options): Task<ArgumentFramework> {
  checkProgram(program);
  const { value } = yield* metered(function* (run) {
    return yield* argumentsOf(yield* assumptionsOf(program, run), run.meter);
  }, options);
  return value;
}

function* assumptionsOf(program: Program, run: Run): Task<AssumptionFramework> {
  const admitted = admit(program, { name: "the translation to a framework", accepts }, run);
  const instances = yield* instancesOf(admitted, run);
  const contraries = atomsIn(instances).map((atom) => [`not ${atom}`, atom] as const);
  return {
    kind: "assumption-based",
    rules: instances.flatMap(({ head, body }) =>
      head ? { head, body: body.map(sentenceOf) } : [],
    ),
    assumptions: contraries.map(([assumption]) => assumption),
    contraries,
  };
}

interface Supported {
  readonly argument: Argument;
  readonly support: readonly string[];
}

function* argumentsOf(framework: AssumptionFramework, meter: Meter): Task<ArgumentFramework> {
  const { derived, byConclusion } = yield* derive(framework, meter);
  const contraryOf = new Map(framework.contraries);

  const attacks: [string, string][] = [];
  for (const [name, target] of derived) {
    for (const assumption of target.support) {
      const attackers = byConclusion.get(contraryOf.get(assumption) ?? "") ?? [];
      for (const attacker of attackers) attacks.push([nameOf(attacker), name]);
      meter.grow(attackers.length);
      if (meter.tick(1 + 8 * attackers.length)) yield;
    }
  }
  const derivations = new Map([...derived].map(([name, { argument }]) => [name, argument]));
  return { kind: "abstract", arguments: [...derived.keys()], attacks, derivations };
}

/** Each new argument is tried in every rule that reads its conclusion, beside those before it. */
function* derive(
  { rules, assumptions }: AssumptionFramework,
  meter: Meter,
): Task<{ derived: Map<string, Supported>; byConclusion: Map<string, Supported[]> }> {
  const derived = new Map<string, Supported>();
  const byConclusion = new Map<string, Supported[]>();
  const agenda = assumptions.map(
    (conclusion): Supported => ({
      argument: { conclusion, isAssumed: true, premises: [] },
      support: [conclusion],
    }),
  );

  const apply = (conclusion: string, parts: readonly Supported[]): void => {
    const premises = parts.map(({ argument }) => argument);
    const support = [...new Set(parts.flatMap((part) => part.support))].sort();
    const made = { argument: { conclusion, isAssumed: false, premises }, support };
    if (derived.has(nameOf(made))) return;
    derived.set(nameOf(made), made);
    agenda.push(made);
    meter.grow();
  };

  const readers = new Map<string, { rule: number; position: number }[]>();
  for (const [rule, { head, body }] of rules.entries()) {
    if (body.length === 0) apply(head, []);
    for (const [position, premise] of body.entries()) append(readers, premise, { rule, position });
  }

  for (const next of agenda) {
    const { conclusion } = next.argument;
    append(byConclusion, conclusion, next);
    for (const { rule, position } of readers.get(conclusion) ?? []) {
      const { head, body } = rules[rule];
      const choices = body.map((premise, at) =>
        at === position ? [next] : (byConclusion.get(premise) ?? []),
      );
      for (const parts of product(choices)) {
        apply(head, parts);
        if (meter.tick(32 * parts.length)) yield;
      }
    }
  }
  return { derived, byConclusion };
}

function nameOf({ argument: { conclusion }, support }: Supported): string {
  return support.length === 0 ? conclusion : `${conclusion} :- ${support.join(", ")}`;
}

function* product<Item>(choices: readonly (readonly Item[])[]): Generator<Item[]> {
  if (choices.some(({ length }) => length === 0)) return;
  const digits = choices.map(() => 0);
  for (let carry = 0; carry < digits.length; ) {
    yield digits.map((digit, at) => choices[at][digit]);
    for (carry = 0; carry < digits.length && ++digits[carry] === choices[carry].length; carry++) {
      digits[carry] = 0;
    }
  }
}
