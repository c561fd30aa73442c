/**
 * Negative premises. `-p(a) => Goal` assumes a clause of `-/1`, and while that lasts a call of `p`
 * keeps only the answers for which no such clause holds.
 *
 * As in datalog, the rules for `p` and for `-p` read the unrestricted `p`. So they run under one
 * more assumption, `'$lifted'('p/1')`, which switches the restrictions of `p` off.
 */
import type { Database } from "../compile/database.js";
import { binary, type Cell, deref, FUNCTORS, isCallable } from "../terms/cells.js";
import { call } from "./call.js";
import { type Key, keyOf } from "./clause-index.js";
import type { Label, Machine } from "./machine.js";
import type { Predicate } from "./predicate.js";

const LIFTED = "$lifted";

function predicateOf(cell: Cell, database: Database): Predicate | undefined {
  const atom = deref(cell);
  return isCallable(atom) ? database.predicate(database.functors.of(atom)) : undefined;
}

/** Called as a clause for `-Atom` is assumed. */
export function noteRestriction({ database, assumptions }: Machine, atom: Cell): void {
  const predicate = predicateOf(atom, database);
  if (!predicate) return;
  assumptions.declare(predicate);
  assumptions.restricted.add(predicate.id);
}

/** The body of an assumed rule for `-Atom`, as it is run. */
export function unrestricted(atom: Cell, body: Cell, database: Database): Cell {
  const predicate = predicateOf(atom, database);
  if (!predicate) return body;
  return binary(FUNCTORS.implies, database.functors.term(LIFTED, [predicate.indicator]), body);
}

function isAssumed(machine: Machine, name: string, key: Key): boolean {
  const { database, assumptions, context } = machine;
  const stack = assumptions.about(database.predicate(database.functors.get(name, 1)), context);
  return stack !== undefined && stack.index.next(key, 0) < stack.entries.length;
}

export function isRestricted(machine: Machine, predicate: Predicate): boolean {
  if (!machine.context || !machine.assumptions.restricted.has(predicate.id)) return false;
  const { functor, indicator } = predicate;
  const key = functor.arity === 0 ? keyOf(functor.name) : functor;
  return isAssumed(machine, "-", key) && !isAssumed(machine, LIFTED, indicator);
}

/** Finds the arguments in the machine's `args`. */
export function callRestricted(machine: Machine, predicate: Predicate): Label | undefined {
  const { functors } = machine.database;
  const { name, arity } = predicate.functor;
  const goal = functors.term(name, machine.args.slice(0, arity));
  return call(machine, functors.term("$restricted", [goal, predicate.indicator]));
}

/** Calls `-Atom` on the assumed clauses alone, as the program's own restrict nothing. */
export function callRestrictions(machine: Machine, atom: Cell): Label {
  const minus = machine.database.predicate(machine.database.functors.get("-", 1));
  machine.env = [atom];
  machine.index = minus.clauses.length;
  return minus.retry;
}
