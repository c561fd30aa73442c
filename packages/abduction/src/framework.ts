/** The assumption-based framework for an abductive program: section 3 of Toni's paper. */

import type { ConstrainedFramework, Denial } from "@nonmono/argumentation";
import { atomsIn, instancesOf, sentenceOf } from "@nonmono/argumentation/internal";
import type { Options, Run, Task } from "@nonmono/core";
import { compute } from "@nonmono/core/internal";
import { universeOf } from "@nonmono/ground/internal";
import type { Atom, Program } from "@nonmono/syntax";
import { checkProgram, programError, withStatements } from "@nonmono/syntax/internal";
import { admitAbductive, NORMAL, unshown } from "./admission.js";
import { groundWithChoices } from "./models.js";
import { printLiteral } from "./print.js";
import { atomIn, shown } from "./tags.js";

const NAME = "the translation to a framework";

/**
 * Its assumptions are the abducibles and the negative literals, and they are what a constraint may
 * retract. An instance of a rule or constraint whose positive body nothing can derive is left out.
 */
export function abductiveFramework(program: Program, options: Options = {}): ConstrainedFramework {
  checkProgram(program);
  return compute(function* (run): Task<ConstrainedFramework> {
    const admitted = admitAbductive(program, { name: NAME, accepts: NORMAL }, run);
    const candidates = yield* groundAbducibles(admitted, run);
    const abducibles = new Set(candidates.map(printLiteral));
    const instances = yield* instancesOf(admitted, run, candidates);
    const atoms = [...new Set([...abducibles, ...atomsIn(instances)])];
    const assumptions = new Set([...abducibles, ...atoms.map((atom) => `not ${atom}`)]);

    const denial = (sentences: readonly string[]): Denial => ({
      retractible: sentences.filter((sentence) => assumptions.has(sentence)),
      others: sentences.filter((sentence) => !assumptions.has(sentence)),
    });
    return {
      kind: "constrained",
      rules: instances.flatMap(({ head, body }) =>
        head ? { head, body: body.map(sentenceOf) } : [],
      ),
      assumptions: [...assumptions],
      constraints: [
        ...atoms.map((atom) => denial([atom, `not ${atom}`])),
        ...instances.flatMap(({ head, body }) => (head ? [] : denial(body.map(sentenceOf)))),
      ],
    };
  }, options).value;
}

function* groundAbducibles(program: Program, run: Run): Task<Atom[]> {
  // A constraint would let the grounder decide conditions that the rules leave open.
  const rules = unshown(program).filter(
    (each) => each.kind !== "rule" || each.head.kind === "atom",
  );
  const unconstrained = withStatements(program, rules);
  const ground = yield* groundWithChoices(unconstrained, [], run, universeOf(program));

  return shown(ground, "abducible").map(({ args, atom }) => {
    if (atom === 0) return atomIn(args);
    const message = `whether ${printLiteral(atomIn(args))} is abducible depends on what is assumed`;
    const hint = "a framework has fixed assumptions, so move that condition into the rules";
    throw programError("undefined-construct", message, undefined, hint);
  });
}
