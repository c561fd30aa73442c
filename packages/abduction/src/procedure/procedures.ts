/** The two goal-directed procedures, which differ only in the program that the rules run on. */

import { atomOf, type Clause, clauseOf, type Premise } from "@nonmono/argumentation/internal";
import type { Conclusion, Query, Run, Search } from "@nonmono/core";
import { type Atom, build, type Program, printTerm, type Rule } from "@nonmono/syntax";
import {
  packedOf,
  programError,
  rewriteRule,
  subterms,
  termsOf,
  withStatements,
} from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";
import { Abducibles } from "../abducibles.js";
import { admitQuestion, NORMAL } from "../admission.js";
import {
  type Abducer,
  type AbductionOptions,
  defineAbducer,
  type Explanation,
} from "../explanation.js";
import { printLiteral, textsOf } from "../print.js";
import { Reduction } from "../reduction.js";
import { Derivations, type Success } from "./derivations.js";
import { minimalAmong } from "./minimal.js";
import type { Theory } from "./resolver.js";

/** How a procedure reads an abductive program. */
interface Reading {
  readonly theory: Theory;
  query(body: readonly Premise[]): readonly Premise[];
  /** The abducible that `not` before this atom stands for, if any. */
  abducibleBehind(atom: Atom): Atom | undefined;
}

type Reader = (clauses: readonly Clause[], abducibles: Abducibles, names: FreshNames) => Reading;

/** Sound in the sense of Toni's Theorem 4.1, and not for generalised stable models. */
export const kakasMancarella: Abducer = procedure(
  "kakas-mancarella",
  "abductive and consistency derivations, from the goal",
  (clauses, abducibles) => ({
    theory: {
      clauses: clauses.map((clause) => ({ ...clause, body: abducibles.guarded(clause.body) })),
      isAbducible: (atom) => abducibles.has(atom),
      guardOf: (atom) => abducibles.guardOf(atom),
    },
    query: (body) => abducibles.guarded(body),
    abducibleBehind: () => undefined,
  }),
);

/** The same rules with no abducibles and no constraints, on the reduction to a normal program. */
export const eshghiKowalski: Abducer = procedure(
  "eshghi-kowalski",
  "the same on the normal program, where constraints also counter attacks",
  (clauses, abducibles, names) => {
    const reduction = new Reduction(abducibles, names);
    return {
      theory: {
        clauses: [...clauses.flatMap((clause) => reduction.of(clause)), ...reduction.pairs()],
        isAbducible: () => false,
        guardOf: () => [],
      },
      query: (body) => reduction.body(body),
      abducibleBehind: (atom) => reduction.originalOf(atom),
    };
  },
);

function procedure(name: string, summary: string, read: Reader): Abducer {
  return defineAbducer(name, summary, (program, goal, run, options) => {
    const search = derive(name, read, program, goal, run, options);
    return options.minimal ? minimalAmong(search, name, run) : search;
  });
}

function* derive(
  name: string,
  read: Reader,
  written: Program,
  goal: Query,
  run: Run,
  { herbrand, onStep }: AbductionOptions,
): Search<Explanation, Conclusion | undefined> {
  // A variable that nothing binds is a logical variable here, and no error.
  const lenient = { ...run, options: { ...run.options, herbrand: true } };
  const { program, alternatives, variables } = admitQuestion(
    written,
    goal,
    { name, accepts: NORMAL },
    lenient,
  );
  const asked = alternatives.map(build.constraint);
  const names = FreshNames.forPredicates(
    withStatements(program, [...packedOf(program).statements, ...asked]),
  );
  const abducibles = new Abducibles(program, names, herbrand ? "all" : "none");

  const clauses = abducibles.statements.flatMap((each) =>
    each.kind === "rule" ? clausesOf(each, name) : [],
  );
  for (const clause of clauses) expectAbducibleLiteral(clause, abducibles, name);
  const queries = asked
    .flatMap((rule) => abducibles.closed(rule))
    .flatMap((rule) => clausesOf(rule, name));
  const reading = read(clauses, abducibles, names);

  run.meter.phase = "resolving";
  const derivations = new Derivations(reading.theory, run.meter, onStep);
  const seen = new Set<string>();
  let isReported = false;
  for (const { body } of queries) {
    for (const success of derivations.from(reading.query(body), variables.map(build.variable))) {
      const explanation = success && explanationOf(success, variables, reading);
      const key = explanation ? keyOf(explanation) : "";
      report();
      yield seen.has(key) ? undefined : explanation;
      seen.add(key);
      run.meter.charge(8 * (success?.delta.length ?? 0));
    }
  }
  report();
  return derivations.floundered && { verdict: "floundered" };

  function report(): void {
    const literal = derivations.floundered;
    if (!literal || isReported) return;
    isReported = true;
    run.report({
      severity: "warning",
      code: "floundered",
      message: `${name} flounders on ${printLiteral(literal)}, so explanations may be missing`,
      place: literal.place,
      hint: "bind its variables in the body, or by a condition on the abducible, or add the option 'herbrand'",
    });
  }
}

function clausesOf(rule: Rule, name: string): Clause[] {
  const call = subterms(termsOf(rule, rewriteRule)).find(({ kind }) => kind === "call");
  if (call)
    throw programError("undefined-construct", `${name} is not defined for @ calls`, call.place);
  const clause = clauseOf(rule, name, ["interval", "operation"]);
  if (!clause) return [];

  // A comparison is selected as soon as it can be decided, and before anything is assumed in vain.
  const isTest = (literal: Premise): boolean =>
    literal.kind === "comparison" && literal.guards[0].term.kind !== "interval";
  const body = [...clause.body.filter(isTest), ...clause.body.filter((each) => !isTest(each))];
  return [{ ...clause, body }];
}

function expectAbducibleLiteral(clause: Clause, abducibles: Abducibles, name: string): void {
  if (clause.head || clause.body.some((literal) => abducibles.isIn(literal))) return;
  const message = `this constraint has no abducible literal, so ${name} would never check it`;
  const hint = "unfold it until it has one, or use generalisedStable";
  throw programError("constraint-without-abducible", message, clause.place, hint);
}

function explanationOf(
  { delta, answer }: Success,
  variables: readonly string[],
  { abducibleBehind }: Reading,
): Explanation {
  const assumed: Atom[] = [];
  const denied: Atom[] = [];
  for (const literal of delta) {
    const abducible = literal.kind === "atom" ? literal : abducibleBehind(literal.goal);
    if (abducible) assumed.push(abducible);
    else denied.push(atomOf(literal));
  }
  const bindings = Object.fromEntries(variables.map((name, at) => [name, answer[at]]));
  return { assumed, denied, answers: [bindings] };
}

function keyOf({ assumed, denied, answers: [bindings] }: Explanation): string {
  const values = Object.values(bindings).map((term) => printTerm(term));
  return JSON.stringify([textsOf(assumed), textsOf(denied), values]);
}
