/**
 * Theory atoms are grounded as plain rules over predicates of their own. With `G` for the global
 * variables and `L` for an element's local ones, `&a { t : c } < g :- body.` becomes
 *
 *     holds(a,g,G) :- body.      range(a,g,G) :- body.      element(G,t,L) :- range(_,_,G), c.
 *
 * The range is a fact wherever the body may hold. In a body, `holds` is external over that range.
 */

import type { TheoryPropagator } from "@nonmono/core";
import type { Context, Predicate } from "@nonmono/fixpoint/internal";
import { closeStatement, RANGE } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Goal,
  type Place,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  isTheoryAtom,
  rewriteAtom,
  rewriteLiteral,
  signatureOf,
  type TheoryAtom,
  termsOf,
  theoryAtomsOf,
  unsigned,
  variablesIn,
} from "@nonmono/syntax/internal";
import { type Checked, Grammar } from "./grammar.js";

/** A theory atom of the program's text, and the predicates that hold its instances. */
export interface Occurrence extends Pick<Checked, "occurrence" | "isStrict"> {
  readonly operator: string | undefined;
  readonly holds: Predicate;
  readonly element: Predicate;
  readonly place: Place | undefined;
}

/** Appends to `occurrences`. */
export function lowerTheoryAtoms(
  statements: readonly Statement[],
  propagators: readonly TheoryPropagator[] | undefined,
  { database }: Context,
  occurrences: Occurrence[],
): readonly Statement[] {
  const isPlain = (each: Statement): boolean =>
    each.kind !== "theory" && theoryAtomsOf(each).length === 0;
  if (statements.every(isPlain)) return statements;
  const grammar = new Grammar(statements, propagators);

  return statements.flatMap((written) => {
    if (isPlain(written)) return written;
    const { statement, global } = closeStatement(written);
    if (!("body" in statement)) return [];
    const { place } = statement;
    const ranges = statement.kind === "heuristic" || statement.kind === "project-atom";
    const others = statement.body.filter((goal) => !isTheoryAtom(unsigned(goal)[0]));
    const added: Statement[] = [];

    const lower = (atom: TheoryAtom, isHead: boolean): Atom => {
      const { args, elements, guard, occurrence, isStrict } = grammar.check(atom, written, isHead);
      const tag = `theory ${database.predicates.length}`;
      const shared = variablesOf(termsOf<Atom>(atom, rewriteAtom), (name) => global.has(name));
      const instance = [
        build.func(atom.name.slice(1), args),
        guard?.term ?? build.func(""),
        shared,
      ];
      const general = [build.variable("_#name"), build.variable("_#guard"), shared];
      const holds = build.atom(`#${tag}`, instance);
      const range = build.atom(`${RANGE}${tag}`, general);
      const element = { name: `#element ${tag}`, arity: 4, negated: false };

      added.push(
        build.rule({ ...range, args: instance }, ranges ? [statement.atom, ...others] : others),
      );
      if (!isHead) {
        added.push({
          kind: "external",
          atom: { ...holds, args: general },
          body: [range],
          value: build.func("false"),
        });
      }
      for (const [index, { terms, condition }] of elements.entries()) {
        const own = variablesOf(
          condition.flatMap((each) => termsOf(each, rewriteLiteral)),
          (name) => name !== ANONYMOUS,
        );
        const head = build.atom(element.name, [
          shared,
          build.func("tuple", terms),
          build.integer(index),
          own,
        ]);
        added.push(build.rule(head, [range, ...condition]));
      }
      occurrences.push({
        occurrence,
        isStrict,
        operator: guard?.operator,
        holds: database.predicate(signatureOf(holds)),
        element: database.predicate(element),
        place: atom.place,
      });
      return holds;
    };
    const lowerGoal = (goal: Goal): Goal => {
      if (goal.kind === "not") return { ...goal, goal: lowerGoal(goal.goal) };
      return isTheoryAtom(goal) ? lower(goal, false) : goal;
    };

    const body = statement.body.map(lowerGoal);
    const lowered =
      statement.kind === "rule" && isTheoryAtom(statement.head)
        ? { ...statement, head: lower(statement.head, true), body }
        : { ...statement, body };
    return [lowered, ...added.map((each) => ({ ...each, place }))];
  });
}

function variablesOf(terms: readonly Term[], isWanted: (name: string) => boolean): Term {
  const names = new Set(variablesIn(terms).map(({ name }) => name));
  return build.func("", [...names].filter(isWanted).map(build.variable));
}
