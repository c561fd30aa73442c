/**
 * `dif(Universals, S, T)`: for all values of the universal variables, S is not T.
 *
 * A trial unification decides it. If that fails, the disequation holds. If it binds only universal
 * variables, it is false. Otherwise the other bindings are its solved form, and it cannot become
 * false before the first of them holds, so that one alone is watched.
 */
import { NIL } from "@nonmono/syntax/internal";
import type { Machine } from "../machine/machine.js";
import { tentatively, unify } from "../machine/unification.js";
import { type Cell, deref, FUNCTORS, list, type Struct, struct, Var } from "../terms/cells.js";
import { elementsOf, findVariable, variablesOf } from "../terms/walks.js";
import { suspend } from "./suspension.js";

interface Solved {
  readonly universals: readonly Var[];
  readonly variables: readonly Var[];
  readonly values: readonly Cell[];
}

export function disequation(universals: Cell, left: Cell, right: Cell): Struct {
  return struct(FUNCTORS.dif, [universals, left, right]);
}

/** The universal variables as new ones, with the two sides. */
export function instantiate(machine: Machine, { args }: Struct): [Var[], Cell, Cell] {
  if (args[0] === NIL) return [[], args[1], args[2]];
  const universals = variablesOf(args[0]);
  const [copies, left, right] = elementsOf(
    machine.copyExcept(list(args), (each) => !universals.has(each)),
  );
  return [[...variablesOf(copies)], left, right];
}

function solve(machine: Machine, constraint: Struct): Solved | boolean {
  // As the youngest variables, the universal ones are bound before any other.
  const youngest = machine.clock;
  const [universals, left, right] = instantiate(machine, constraint);
  const bindings = tentatively(machine, (trailTop) => {
    if (!unify(machine, left, right)) return undefined;
    const bound = machine.trail.slice(trailTop).filter((entry) => entry instanceof Var);
    return bound
      .filter(({ stamp }) => stamp >= 0)
      .map((each) => [each, each.value ?? each] as const);
  });
  if (!bindings) return true;
  const variables: Var[] = [];
  const values: Cell[] = [];
  for (const [variable, value] of bindings) {
    if (variable.stamp >= youngest) variable.value = value;
    else {
      variables.push(variable);
      values.push(value);
    }
  }
  if (variables.length === 0) return false;
  const remaining = universals.length > 0 && variablesOf(list(values), machine);
  return {
    universals: remaining ? universals.filter((each) => remaining.has(each)) : [],
    variables,
    values,
  };
}

function termOf({ universals, variables, values }: Solved): Struct {
  if (variables.length === 1) return disequation(list(universals), variables[0], values[0]);
  return disequation(list(universals), list(variables), list(values));
}

export function postDisequation(machine: Machine, constraint: Struct): boolean {
  const solved = solve(machine, constraint);
  if (typeof solved === "boolean") return solved;
  const [variable] = solved.variables;
  const value = deref(solved.values[0]);
  const watched = value instanceof Var ? [variable, value] : [variable];
  suspend(machine, { goal: termOf(solved), describe: () => "dif" }, watched);
  return true;
}

/**
 * The disequations on a term's variables, solved and oldest first. One that also mentions another
 * variable is left out, as a new constant for that variable satisfies it.
 */
export function residue(machine: Machine, term: Cell): Struct[] {
  const found: Struct[] = [];
  const visible = machine.delayed && variablesOf(term, machine);
  for (let each = machine.delayed; each && visible?.size; each = each.previous) {
    if (each.blockers || each.revise || each.done.value !== undefined) continue;
    const solved = solve(machine, each.goal);
    if (typeof solved === "boolean") continue;
    const constraint = termOf(solved);
    const isForeign = (variable: Var): boolean =>
      !visible.has(variable) && !solved.universals.includes(variable);
    if (!findVariable(constraint, isForeign, machine)) found.push(constraint);
  }
  return found.reverse();
}
