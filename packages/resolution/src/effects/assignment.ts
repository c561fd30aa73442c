/**
 * `setarg/3` and `nb_setarg/3`. Ground terms are shared between calls and known to stay ground, which
 * an assignment would spoil. So in a program that assigns, functors are *mutable*, and their terms
 * are never taken for constant. Those of lists, pairs and control constructs are not.
 */
import type { Goal, Program, Term } from "@nonmono/syntax";
import { goalAsTerm, programError, subterms } from "@nonmono/syntax/internal";
import { builtin, countOf, expected, type Native, type Natives } from "../builtins/native.js";
import type { Machine } from "../machine/machine.js";
import { type Cell, isConstant, Struct } from "../terms/cells.js";
import { typeError } from "../terms/fault.js";

const ASSIGNING = new Set(["setarg", "nb_setarg"]);

function mentionsAssignment(terms: readonly Term[]): boolean {
  return subterms(terms).some((term) => term.kind === "function" && ASSIGNING.has(term.name));
}

export function goalsAssign(goals: readonly Goal[]): boolean {
  return goals.length > 0 && mentionsAssignment(goals.map(goalAsTerm));
}

export function programAssigns({ statements }: Program): boolean {
  return statements.some((each) =>
    each.kind === "rule"
      ? goalsAssign(each.body)
      : each.kind === "directive" && mentionsAssignment([each.term]),
  );
}

function assignment(set: (machine: Machine, term: Struct, at: number, to: Cell) => void): Native {
  return builtin((machine, position, term, value) => {
    if (countOf(position) < 0) throw typeError("not_less_than_zero", position);
    if (!(term instanceof Struct)) throw expected("compound", term);
    if (!term.functor.isMutable || isConstant(term)) throw unchangeable(machine, term);
    const at = countOf(position) - 1;
    if (at < 0 || at >= term.functor.arity) return false;
    set(machine, term, at, value);
    return true;
  });
}

function unchangeable({ database, site }: Machine, term: Struct): Error {
  const hint = database.functors.areMutable
    ? "keep the value in a term of your own, such as counter(0)"
    : "call setarg by its name, in the program";
  const message = `the arguments of ${database.describe(term)} cannot be changed`;
  return programError("unsupported", message, site?.place, hint);
}

export const ASSIGNMENT: Natives = {
  "setarg/3": assignment((machine, term, at, value) => {
    const argument = {
      get value(): Cell {
        return term.arg(at);
      },
      set value(cell: Cell) {
        term.setArg(at, cell);
      },
    };
    machine.assign(argument, value);
  }),
  "nb_setarg/3": assignment((machine, term, at, value) => term.setArg(at, machine.copy(value))),
};
