import type { Query } from "@nonmono/core";
import { goalsOf } from "@nonmono/core/internal";
import {
  type Atom,
  build,
  createProgram,
  type FunctionTerm,
  type Goal,
  type Program,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  checkProgram,
  distinctVariables,
  goalAsTerm,
  isTabled,
  rewriteTerm,
  subterms,
  variablesIn,
} from "@nonmono/syntax/internal";
import { FreshNames } from "../names.js";
import { type Clause, is } from "./calls.js";
import { occurrences } from "./premises.js";
import { refusal, Translation } from "./translation.js";

const { func, variable } = build;

/** Plain Prolog with the same predicates. With a goal, the predicate `answer` has its answers. */
export function hypotheticalToProlog(program: Program, goal?: Query): Program {
  checkProgram(program);
  const goals = goal === undefined ? undefined : goalsOf(goal, program);
  if (program.dialect !== "prolog") throw refusal(`the ${program.dialect} dialect`, undefined);
  const written = program.statements.flatMap((each) =>
    each.kind === "rule" ? clauseOf(each) : [],
  );
  const asked = goals?.map(goalAsTerm) ?? [];
  const terms = [...written.flatMap(({ head, body }) => [head, ...body]), ...asked];
  const names = new FreshNames(
    subterms(terms).flatMap((term) => ("name" in term ? term.name : [])),
  );

  const reported = distinctVariables(variablesIn(asked)).filter(
    ({ name }) => !name.startsWith("_"),
  );
  const clauses = goals
    ? [...written, { head: func(names.take("answer"), reported), body: asked }]
    : written;
  const translation = new Translation(clauses, names);
  if (translation.isNeeded && isTabled(program)) throw refusal("tabling", undefined);

  // SWI-Prolog has `not`, but not as an operator.
  const usesNot = subterms(terms).some((term) => is(term, "not/1"));
  const operator = func("op", [build.integer(900), func("fy"), func("not")]);
  const directives: Statement[] = [
    ...(usesNot ? [{ kind: "directive", term: operator } as const] : []),
    ...program.statements.filter(({ kind }) => kind === "directive"),
  ];
  return createProgram([...directives, ...translation.clauses().map(ruleOf)], "prolog");
}

function clauseOf({ head, body, place }: Rule): Clause[] {
  if (head.kind !== "atom") return [];
  return [{ head: { ...func(head.name, head.args), place }, body: body.map(goalAsTerm) }];
}

/** A variable that occurs once becomes `_`, so that no Prolog warns of it. */
function ruleOf({ head, body }: Clause): Rule {
  const counts = occurrences([head, ...body]);
  const tidy = (term: Term): Term =>
    term.kind === "variable" && counts.get(term.name) === 1 ? variable(ANONYMOUS) : term;
  const goalOf = (root: Term): Goal => {
    let [term, negations] = [root, 0];
    for (; is(term, "not/1"); term = term.args[0]) negations++;
    let goal: Goal = term.kind === "function" ? atomOf(term) : build.atom("call", [term]);
    for (; negations > 0; negations--) goal = build.not(goal);
    return goal;
  };
  const atomOf = ({ name, args, place }: FunctionTerm): Atom => {
    return {
      ...build.atom(
        name,
        args.map((arg) => rewriteTerm(arg, tidy)),
      ),
      place,
    };
  };
  return { ...build.rule(atomOf(head), body.map(goalOf)), place: head.place };
}
