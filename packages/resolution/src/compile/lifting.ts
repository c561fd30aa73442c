/**
 * A compound goal that is passed to a built-in predicate would be compiled at each call. It gets a
 * predicate of its own instead, over its variables:
 *
 *     setof(X, Y^(p(X,Y), X > 0), L)     becomes     setof(X, Y^'$goal7'(X,Y), L)
 */
import { binary, type Cell, deref, FUNCTORS, Struct, struct, Var } from "../terms/cells.js";
import { fold, variablesOf } from "../terms/walks.js";
import type { Clause } from "./clause.js";

/** The position of the goal among the arguments. */
const META = new Map([
  ["findall/3", 1],
  ["findall/4", 1],
  ["bagof/3", 1],
  ["setof/3", 1],
  ["aggregate/3", 1],
  ["aggregate_all/3", 1],
  ["limit/2", 1],
  ["catch/3", 0],
  ["call/1", 0],
]);

const { and, or, ifThen, softIfThen, unprovable } = FUNCTORS;
const CONNECTIVES = [and, or, ifThen, softIfThen, unprovable];

export function lifted(call: Struct, clause: Clause): Struct {
  const { name, arity } = call.functor;
  const position = META.get(`${name}/${arity}`);
  // A clause that is made at run time would leave its predicates behind.
  const { place, owned, shared } = clause.provenance;
  if (position === undefined || !place || owned || shared) return call;

  const quantifiers: Struct[] = [];
  let goal = deref(call.arg(position));
  while (goal instanceof Struct && goal.functor.name === "^" && goal.functor.arity === 2) {
    quantifiers.push(goal);
    goal = deref(goal.second);
  }
  if (!isConnective(goal) || !isFixed(goal) || mentions(goal, "=>")) return call;
  const head = clause.database.auxiliary([...variablesOf(goal)], goal, clause.provenance);
  const quantified = quantifiers.reduceRight(
    (inner, { functor, first }) => binary(functor, first, inner),
    head,
  );
  return struct(call.functor, call.args.with(position, quantified));
}

function isConnective(goal: Cell): goal is Struct {
  return goal instanceof Struct && CONNECTIVES.includes(goal.functor);
}

/** Whether no part is a variable, which might be a cut by the time of the call. */
function isFixed(goal: Cell): boolean {
  return fold<boolean>(
    goal,
    (term) => (isConnective(term) ? undefined : !(term instanceof Var)),
    (_, parts) => !parts.includes(false),
  );
}

/** Whether an atom or a functor of that name occurs in the term. */
export function mentions(root: Cell, name: string): boolean {
  return fold<boolean>(
    root,
    (term) => (term instanceof Struct ? undefined : term === name),
    ({ functor }, parts) => functor.name === name || parts.includes(true),
  );
}
