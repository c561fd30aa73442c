/** Calling, reading and changing the clauses of a dynamic predicate. */
import { NIL } from "@nonmono/syntax/internal";
import { builtin, control, countOf, expected, type Natives, test } from "../builtins/native.js";
import { Clause } from "../compile/clause.js";
import { conjunctsOf } from "../compile/compiler.js";
import { call, callable } from "../machine/call.js";
import { enterClause, enterFact, RETURN } from "../machine/interpreter.js";
import type { Code, Label, Machine } from "../machine/machine.js";
import { type Predicate, step } from "../machine/predicate.js";
import { callRestricted, isRestricted } from "../machine/restrictions.js";
import { unify } from "../machine/unification.js";
import {
  argumentsOf,
  binary,
  type Cell,
  deref,
  FUNCTORS,
  isCallable,
  isConstant,
  list,
  NO_CELLS,
  Struct,
  Var,
  withFunctor,
} from "../terms/cells.js";
import { Fault, typeError } from "../terms/fault.js";
import { bodyOf, type DynamicClauses, headOf, type Stored, type Visit } from "./dynamic-clauses.js";
import { changing } from "./state.js";

const ASSERTED = {};

const enter: Visit = (machine, { clause }, args, mark) =>
  clause instanceof Struct
    ? enterFact(machine, clause, args)
    : enterClause(machine, clause, args, NO_CELLS, mark);

/** The entry of a dynamic predicate. Until its clauses change, it is `unchanged`. */
export function dynamicEntry(initial: Predicate, unchanged: Code): Code {
  const assumed: Code = (machine) => {
    machine.index = initial.clauses.length;
    return initial.retry;
  };
  return (machine) => {
    const changed = machine.state.changed.get(initial.id);
    if (!changed) return unchanged(machine);
    machine.fuel--;
    if (isRestricted(machine, initial)) return callRestricted(machine, initial);
    if (!step(machine)) return undefined;
    const isAssumed = machine.context !== undefined && machine.assumptions.concern(initial);
    return changed.each(machine, machine.args, enter, isAssumed ? assumed : undefined);
  };
}

function unqualified(cell: Cell): Cell {
  let term = deref(cell);
  while (term instanceof Struct && term.functor.name === ":" && term.functor.arity === 2) {
    term = deref(term.second);
  }
  return term;
}

function partsOf(cell: Cell): { head: string | Struct; body: Cell } {
  const term = unqualified(cell);
  const rule = withFunctor(term, FUNCTORS.neck);
  return { head: callable(unqualified(rule?.first ?? term)), body: deref(rule?.second ?? "true") };
}

function predicateOf({ database, state }: Machine, head: string | Struct): Predicate {
  const predicate = database.predicate(database.functors.of(head));
  return (state.changed.has(predicate.id) && predicate.override) || predicate;
}

function forbidden(machine: Machine, action: string, kind: string, predicate: Predicate): Fault {
  const { name, arity } = predicate.functor;
  const indicator = machine.database.functors.term("/", [name, arity]);
  return new Fault("permission_error", [action, kind, indicator]);
}

function toChange(machine: Machine, given: Predicate): DynamicClauses {
  const predicate = given.override ?? given;
  if (!predicate.isDynamic) throw forbidden(machine, "modify", "static_procedure", predicate);
  const state = changing(machine);
  if (machine.database.isIncremental) state.tables.abolish();
  return state.clausesOf(predicate);
}

function assert(machine: Machine, term: Cell, isFirst: boolean): boolean {
  const { head, body } = partsOf(machine.copy(term));
  if (
    body !== "true" &&
    !conjunctsOf(body).every((goal) => goal instanceof Var || isCallable(goal))
  )
    throw typeError("callable", body);
  const isGroundFact = body === "true" && head instanceof Struct && isConstant(head);
  const clause = isGroundFact ? head : new Clause(machine.database, head, body, ASSERTED);
  toChange(machine, predicateOf(machine, head)).add(clause, isFirst);
  return true;
}

function matches(machine: Machine, clause: Stored, head: Cell, body: Cell): boolean {
  if (bodyOf(clause) === "true")
    return unify(machine, body, "true") && unify(machine, head, machine.copy(headOf(clause)));
  const copy = machine.copy(binary(FUNCTORS.neck, headOf(clause), bodyOf(clause)));
  return unify(machine, binary(FUNCTORS.neck, head, body), copy);
}

function retract(machine: Machine, term: Cell): Label | undefined {
  const { head, body } = partsOf(term);
  const predicate = predicateOf(machine, head);
  if (predicate.override) return undefined;
  if (predicate.origin === "unknown" && !machine.state.changed.has(predicate.id)) return undefined;
  if (!predicate.isDynamic) throw forbidden(machine, "access", "private_procedure", predicate);
  const clauses = toChange(machine, predicate);
  return clauses.each(machine, argumentsOf(head), (_, entry) => {
    if (!matches(machine, entry.clause, head, body)) return undefined;
    clauses.erase(entry);
    return RETURN;
  });
}

function clause(machine: Machine, given: Cell, body: Cell): Label | undefined {
  const head = callable(unqualified(given));
  const predicate = predicateOf(machine, head);
  if (predicate.origin === "native" || predicate.origin === "library")
    throw forbidden(machine, "access", "private_procedure", predicate);
  const { functors } = machine.database;
  if (machine.context !== undefined && machine.assumptions.concern(predicate)) {
    const rules = list(predicate.rules(machine, argumentsOf(head)));
    return call(machine, functors.term("$among", [binary(FUNCTORS.neck, head, body), rules]));
  }
  const changed = predicate.isDynamic && machine.state.changed.get(predicate.id);
  if (changed) {
    return changed.each(machine, argumentsOf(head), (_, entry) =>
      matches(machine, entry.clause, head, body) ? RETURN : undefined,
    );
  }
  const { arity } = predicate.functor;
  for (let at = 0; head instanceof Struct && at < arity; at++) machine.args[at] = head.arg(at);
  machine.args[arity] = body;
  return machine.database.reflectionOf(predicate).entry;
}

export const UPDATES: Natives = {
  "assert/1": builtin((machine, term) => assert(machine, term, false)),
  "assertz/1": builtin((machine, term) => assert(machine, term, false)),
  "asserta/1": builtin((machine, term) => assert(machine, term, true)),
  "retract/1": control(retract),
  "clause/2": control(clause),
  /** From now on the predicate exists, and may change. */
  "$dynamic/2": builtin((machine, name, arity) => {
    if (typeof name !== "string") throw expected("atom", name);
    const { database } = machine;
    toChange(machine, database.predicate(database.functors.get(name, countOf(arity))));
    return true;
  }),
  "$predicates/2": builtin((machine, which, found) => {
    const { database, state } = machine;
    const functors = new Set(database.defined(which === "all"));
    for (const { functor, isEmpty } of state.changed.values()) {
      if (isEmpty && which !== "all") functors.delete(functor);
      else functors.add(functor);
    }
    const indicators = [...functors]
      .filter(({ name }) => !name.startsWith("$"))
      .map(({ name, arity }) => database.functors.term("/", [name, arity]));
    return unify(machine, found, list(indicators, NIL, machine));
  }),
  "$has_property/2": test((machine, head, property) => {
    const predicate = predicateOf(machine, callable(unqualified(head)));
    const { origin, isDynamic, tabling, id } = predicate;
    if (origin === "unknown" && !machine.state.changed.has(id)) return false;
    if (property === "dynamic") return isDynamic;
    if (property === "static") return !isDynamic;
    if (property === "built_in") return origin === "native" || origin === "library";
    return property === "tabled" ? tabling !== undefined : property === "defined";
  }),
};
