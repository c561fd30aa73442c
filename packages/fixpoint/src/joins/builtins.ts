/** The steps that compute with terms. */
import { type IntegerOperator, solveFor } from "@nonmono/base/internal";
import { LimitError } from "@nonmono/core";
import { ProgramError, toTerm, toValue, type Value } from "@nonmono/syntax";
import { programError, satisfies } from "@nonmono/syntax/internal";
import type { Call, Compare, Compose, Operate, Range } from "../clauses/clause.js";
import type { Context } from "../context.js";
import { exact, operate } from "../storage/arithmetic.js";
import { compareTerms } from "../storage/order.js";
import type { Frame, Slot } from "../storage/relation.js";
import { NO_TERM, type TermId, type TermStore } from "../storage/terms.js";
import { intern } from "../storage/trees.js";
import { FAILED, SearchStep, SOLVED, type Status, type Step, test } from "./join.js";

type Free = ReadonlySet<Slot>;

const DEFAULT_DEPTH = 1_000_000;

/** Gives a free slot the value, and compares a bound one with it. */
function unify(frame: Frame, slot: Slot, isFree: boolean, value: TermId): Status {
  if (isFree) frame[slot] = value;
  return value !== NO_TERM && frame[slot] === value ? SOLVED : FAILED;
}

export function compareStep(
  { slots, comparators, isNegated }: Compare,
  free: Free,
  frame: Frame,
  store: TermStore,
): Step {
  const [left, right] = slots;
  if (free.size > 0) {
    const [target, source] = free.has(left) ? [left, right] : [right, left];
    return { first: () => unify(frame, target, true, frame[source]) };
  }
  if (!isNegated) {
    const [comparator] = comparators;
    if (comparator === "=")
      return { first: () => (frame[left] === frame[right] ? SOLVED : FAILED) };
    if (comparator === "!=")
      return { first: () => (frame[left] === frame[right] ? FAILED : SOLVED) };
    return {
      first: () =>
        satisfies(compareTerms(store, frame[left], frame[right]), comparator) ? SOLVED : FAILED,
    };
  }
  return test(() =>
    comparators.some((comparator, link) => {
      return !satisfies(
        compareTerms(store, frame[slots[link]], frame[slots[link + 1]]),
        comparator,
      );
    }),
  );
}

export function composeStep(
  { result, functor, args }: Compose,
  free: Free,
  frame: Frame,
  context: Context,
): Step {
  const { store } = context.database;
  if (free.has(result)) {
    const mostDepth = context.meter.budget.depth ?? DEFAULT_DEPTH;
    return {
      first() {
        frame[result] = store.compound(functor, frame, args);
        if (store.depthOf(frame[result]) > mostDepth) throw new LimitError("depth");
        return SOLVED;
      },
    };
  }
  const unbound = new Set(free);
  const binds = args.map((slot) => unbound.delete(slot));
  return {
    first() {
      const term = frame[result];
      if (!store.hasFunctor(term, functor)) return FAILED;
      for (let position = 0; position < args.length; position++) {
        const argument = store.argumentOf(term, position);
        if (unify(frame, args[position], binds[position], argument) === FAILED) return FAILED;
      }
      return SOLVED;
    },
  };
}

export function operateStep(premise: Operate, free: Free, frame: Frame, context: Context): Step {
  const { store } = context.database;
  const { result, term, args } = premise;
  const unknown = args.findIndex((slot) => free.has(slot));
  if (unknown >= 0) return solveStep(premise, unknown, frame, store);
  const isFree = free.has(result);
  const isUnary = args.length === 1;
  return {
    first() {
      const value = operate(store, term, frame[args[0]], isUnary ? 0 : frame[args[1]]);
      if (value === NO_TERM)
        context.noteUndefined(
          term,
          args.map((slot) => frame[slot]),
        );
      return unify(frame, result, isFree, value);
    },
  };
}

/** Gives the unknown operand the value that makes the result. */
function solveStep(
  { result, term, args }: Operate,
  unknown: number,
  frame: Frame,
  store: TermStore,
): Step {
  const { operator, place } = term;
  if (operator === "negate") {
    return { first: () => unify(frame, args[0], true, operate(store, term, frame[result], 0)) };
  }
  const isFloat = (id: TermId): boolean => store.kindOf(id) === "float";
  const side = unknown === 0 ? "left" : "right";
  const apply = (inverse: IntegerOperator, left: TermId, right: TermId): TermId | undefined => {
    if (store.dialect === "prolog" && (isFloat(left) || isFloat(right))) {
      const message = "this would have to be solved for a float, which rounding forbids";
      throw programError("unsupported", message, place, "ask the query under sldnf");
    }
    const value = operate(store, { operator: inverse, place }, left, right);
    return value === NO_TERM ? undefined : value;
  };
  return {
    first() {
      const value = solveFor(side, operator, frame[args[1 - unknown]], frame[result], apply);
      return unify(frame, args[unknown], true, value ?? NO_TERM);
    },
  };
}

export function rangeStep(
  { result, term, args }: Range,
  free: Free,
  frame: Frame,
  context: Context,
): Step {
  const { store } = context.database;
  let [current, last] = [0, 0];
  const open = (): boolean => {
    const ends = [frame[args[0]], frame[args[1]]];
    const isDefined = ends.every((end) => store.kindOf(end) === "integer");
    if (isDefined) [current, last] = ends.map((end) => exact(store, end, term.place));
    else context.noteUndefined(term, ends);
    return isDefined;
  };
  if (!free.has(result)) {
    return test(() => {
      if (!open() || store.kindOf(frame[result]) !== "integer") return false;
      const value = store.numberOf(frame[result]);
      return value >= current && value <= last;
    });
  }
  const next = (): Status =>
    current <= last ? unify(frame, result, true, store.integer(current++)) : FAILED;
  return { first: () => (open() ? next() : FAILED), next };
}

export function callStep(premise: Call, free: Free, frame: Frame, context: Context): Step {
  const { store, trees } = context.database;
  const { name, place } = premise.term;
  const supplied = context.externalFunction(premise.term);
  const valuesOf = (args: Value[]): TermId[] => {
    try {
      const returned = supplied(...args);
      const values = isSet(returned) ? [...returned] : [returned];
      return values.map((value) => intern(store, toTerm(value)));
    } catch (error) {
      const cause = error instanceof ProgramError ? error.diagnostics[0] : error;
      const reason = cause instanceof Object && "message" in cause ? cause.message : cause;
      throw programError("function-failed", `@${name} failed: ${reason}`, place);
    }
  };
  return new SearchStep(function* () {
    for (const value of valuesOf(premise.args.map((slot) => toValue(trees.of(frame[slot]))))) {
      if (unify(frame, premise.result, free.has(premise.result), value) === SOLVED) yield true;
    }
  });
}

function isSet(returned: Value | ReadonlySet<Value>): returned is ReadonlySet<Value> {
  return returned instanceof Set;
}
