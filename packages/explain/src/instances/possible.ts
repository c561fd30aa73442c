/**
 * Where a body runs over the atoms of a cycle through negation, the false ones cannot all share one
 * case:
 *
 *     p :- not q.     q :- a(X), b(X).     a(1) :- not p.     b(2) :- not p.
 *
 * `a(1)` is false only because `q` is, and the reason for that instance must be `b(1)`. So each atom
 * that is derivable if the cycle's negations all hold gets a case. The rest are false in any event.
 */
import type { Run, Task } from "@nonmono/core";
import { groundProgram, universeOf } from "@nonmono/ground/internal";
import { type Atom, build, type Goal, type Program, type Statement } from "@nonmono/syntax";
import { definedAtoms, readAtoms, termAsAtom, withStatements } from "@nonmono/syntax/internal";
import type { Clauses } from "./clauses.js";

const OPEN = build.atom("#open");

export function* possibleAtoms(
  program: Program,
  { statements, dependencies }: Clauses,
  run: Run,
): Task<Atom[]> {
  const isRecursive = (statement: Statement, atom: Atom): boolean =>
    definedAtoms(statement).some((head) => dependencies.areEntwined(head, atom));
  const runsOverCycle = (statement: Statement): boolean =>
    readAtoms(statement).some(
      ({ atom, underNot }) =>
        !underNot &&
        atom.args.length > 0 &&
        dependencies.isTangled(atom) &&
        isRecursive(statement, atom),
    );
  if (!statements.some(runsOverCycle)) return [];

  const loosened = (statement: Statement): Statement[] => {
    if (definedAtoms(statement).length === 0) return [];
    if (statement.kind !== "rule") return [statement];
    const isLoose = (goal: Goal): boolean =>
      goal.kind === "not" &&
      (goal.goal.kind === "and" ||
        goal.goal.kind === "or" ||
        readAtoms(build.constraint([goal])).some(({ atom }) => isRecursive(statement, atom)));
    return [{ ...statement, body: statement.body.map((goal) => (isLoose(goal) ? OPEN : goal)) }];
  };
  const choice = build.rule({ kind: "choice", elements: [build.conditional(OPEN)], guards: [] });
  const loose = withStatements(program, [choice, ...statements.flatMap(loosened)]);
  const { symbols, atomCount } = yield* groundProgram(loose, run, "derivable", universeOf(program));

  const atoms: Atom[] = [];
  for (let number = 1; number <= atomCount; number++) {
    const name = symbols.nameOf(number);
    const atom = name && termAsAtom(name);
    if (atom && dependencies.isTangled(atom)) atoms.push(atom);
    if (run.meter.tick()) yield;
  }
  return atoms;
}
