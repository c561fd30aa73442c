import { append } from "@nonmono/base/internal";
import { type Program, packedOf, withStatements } from "../program.js";
import { subterms } from "../terms.js";
import type { Goal } from "../tree.js";
import { goalAsTerm } from "./printer.js";

/**
 * The program without the clauses that the goals cannot reach, so that a `main` that prints does not
 * stand in the way of the pure part of its file. Any name in a body counts as a possible call.
 */
export function relevantClauses(program: Program, goals: readonly Goal[]): Program {
  const { statements } = packedOf(program);
  const bodies = new Map<string, (readonly Goal[])[]>();
  for (const each of statements) {
    if (each.kind !== "rule" || each.head.kind !== "atom" || each.body.length === 0) continue;
    append(bodies, each.head.name, each.body);
  }

  const reached = new Set<string>();
  const reach = (body: readonly Goal[]): void => {
    for (const term of subterms(body.map(goalAsTerm))) {
      if (term.kind === "function") reached.add(term.name);
    }
  };
  reach(goals);
  for (const name of reached) bodies.get(name)?.forEach(reach);

  const kept = statements.filter(
    (each) => each.kind !== "rule" || each.head.kind !== "atom" || reached.has(each.head.name),
  );
  return kept.length === statements.length ? program : withStatements(program, kept);
}
