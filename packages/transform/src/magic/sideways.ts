/** Sideways information passing: which arguments of each goal the goals before it give. */
import type { Atom, Goal, Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  rewriteGoal,
  subterms,
  termsOf,
  unsigned,
  variablesIn,
} from "@nonmono/syntax/internal";

export interface Call {
  readonly atom: Atom;
  /** `b` for each argument that is given, and `f` for the others. */
  readonly adornment: string;
  /** The goals that give them. */
  readonly before: readonly Goal[];
}

/**
 * An atom with a given argument goes first. Only constants and the values of variables are passed
 * on, never a term that is built or calculated, so the calls are finitely many if the model is finite.
 */
export function callsIn(body: readonly Goal[], guard: readonly Atom[]): Call[] {
  const bound = new Set<string>();
  const before: Goal[] = [];
  const pass = (atom: Atom): void => {
    before.push(atom);
    for (const { name } of variablesIn(atom.args)) if (name !== ANONYMOUS) bound.add(name);
  };
  const isGiven = (term: Term): boolean =>
    term.kind === "variable"
      ? bound.has(term.name)
      : isPattern(term) && variablesIn([term]).length === 0;
  const callOf = (atom: Atom): Call => {
    const adornment = atom.args.map((arg) => (isGiven(arg) ? "b" : "f")).join("");
    const tests = body.filter(
      (goal) => goal.kind === "comparison" && termsOf<Goal>(goal, rewriteGoal).every(isGiven),
    );
    return { atom, adornment, before: [...before, ...tests] };
  };
  for (const atom of guard) pass(atom);

  const calls: Call[] = [];
  const waiting = body.filter((goal) => goal.kind === "atom");
  while (waiting.length > 0) {
    const [atom] = waiting.splice(
      Math.max(
        0,
        waiting.findIndex(({ args }) => args.some(isGiven)),
      ),
      1,
    );
    calls.push(callOf(atom));
    if (atom.args.every(isPattern)) pass(atom);
  }
  return [...calls, ...body.flatMap(negatedAtoms).map(callOf)];
}

function negatedAtoms(goal: Goal): Atom[] {
  const [core, negations] = unsigned(goal);
  return negations > 0 && core.kind === "atom" ? [core] : [];
}

/** Whether a term has no arithmetic, interval or call. */
export function isPattern(term: Term): boolean {
  return subterms([term]).every((each) => each.kind === "function" || !("args" in each));
}
