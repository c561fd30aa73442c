import {
  type Atom,
  build,
  createProgram,
  type Goal,
  type Program,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import { ANONYMOUS, foldTerm } from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";

/**
 * The program with a literal under each `not`, as the papers have it. `not q(X,_)` says "for no value",
 * and becomes `not some_q(X)` with the rule `some_q(X1) :- q(X1,_).`
 */
export function withoutProjections(program: Program): Program {
  const fresh = FreshNames.forPredicates(program);
  const definitions: Rule[] = [];
  const projected = (goal: Goal): Goal => {
    if (goal.kind !== "not" || goal.goal.kind !== "atom") return goal;
    const { pattern, values } = abstracted(goal.goal);
    if (!pattern) return goal;
    const name = fresh.take(`some_${goal.goal.name}`);
    const head = build.atom(
      name,
      values.map((_, at) => parameter(at)),
    );
    definitions.push({ ...build.rule(head, [pattern]), place: goal.place });
    return { ...goal, goal: build.atom(name, values) };
  };

  const statements = program.statements.map((each) =>
    each.kind === "rule" ? { ...each, body: each.body.map(projected) } : each,
  );
  if (definitions.length === 0) return program;
  return createProgram([...statements, ...definitions], program.dialect);
}

function parameter(position: number): Term {
  return build.variable(`X${position + 1}`);
}

/** The atom with a parameter for each greatest term without `_`, unless it has no `_` at all. */
function abstracted(atom: Atom): { pattern?: Atom; values: Term[] } {
  const values: Term[] = [];
  const whole = foldTerm<Term | undefined>(build.func(atom.name, atom.args), (term, patterns) => {
    if (term.kind === "variable") return term.name === ANONYMOUS ? term : undefined;
    if (term.kind !== "function" || !patterns.some(Boolean)) return undefined;
    const args = term.args.map((arg, at) => patterns[at] ?? parameter(values.push(arg) - 1));
    return { ...term, args };
  });
  return {
    pattern: whole?.kind === "function" ? { ...atom, args: whole.args } : undefined,
    values,
  };
}
