import { type Atom, build, createProgram, type Program, type Term, toTerm } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { attackGraphOf } from "../attack-graph.js";
import type { Framework } from "../framework.js";
import { groundsOfAttack, Theory } from "../theory.js";

/**
 * A normal program in which `holds(X)` is true of what an extension supports. Its stable,
 * well-founded, partial stable and regular models are the stable, grounded, complete and preferred
 * extensions.
 */
export function frameworkToProgram(framework: Framework): Program {
  const holds = (name: string): Atom => build.atom("holds", [termFor(name)]);
  const attacked = (name: string): Atom => build.atom("attacked", [termFor(name)]);

  if (framework.kind === "abstract") {
    const { graph, arguments: names } = attackGraphOf(framework);
    const rules = names.map((name, argument) => {
      const attackers = [...new Set(graph.sources(argument))];
      return build.rule(
        holds(name),
        attackers.map((attacker) => build.not(holds(names[attacker]))),
      );
    });
    return createProgram(rules);
  }

  if (!new Theory(framework).isFlat) {
    throw programError("non-flat", "a non-flat framework has no normal program");
  }
  return createProgram([
    ...framework.rules.map(({ head, body }) => build.rule(holds(head), body.map(holds))),
    ...framework.assumptions.map((name) => build.rule(holds(name), [build.not(attacked(name))])),
    ...groundsOfAttack(framework).map(({ head, body }) =>
      build.rule(attacked(head), body.map(holds)),
    ),
    { kind: "declaration", property: "defined", signature: signatureOf("attacked") },
    { kind: "show-signature", signature: signatureOf("holds") },
  ]);
}

function signatureOf(name: string): { name: string; arity: number; negated: boolean } {
  return { name, arity: 1, negated: false };
}

/** A number or a constant where the name is one, and otherwise a string. */
function termFor(name: string): Term {
  return toTerm(/^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : name);
}
