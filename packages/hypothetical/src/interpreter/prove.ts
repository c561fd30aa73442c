/**
 * The interpreter of sections 5 and 6 of Andreasen and Christiansen's paper: resolution in which a
 * clause applies only where its head is consistent with the exceptions of its own and all later
 * layers. Consistency is a disequation, so a global variable needs no value.
 */
import type { Meter, Search } from "@nonmono/core";
import { compareTerms, intern, NO_TERM, TermStore, Trees } from "@nonmono/fixpoint/internal";
import { type Atom, build, type Comparison, type Goal, type Term } from "@nonmono/syntax";
import {
  ANONYMOUS,
  atomAsTerm,
  isGround,
  isPattern,
  predicateOf,
  rewriteTerm,
  satisfies,
  variablesIn,
} from "@nonmono/syntax/internal";
import {
  type Constraint,
  disequation,
  equation,
  type System,
  solve,
  substitute,
} from "@nonmono/unify";
import type { Body, Layer, Subgoal } from "./language.js";

/** Each use of a clause has a number, which its variables carry. */
type Instance = number;

/** `D₀C₀ • … • DₙCₙ`, each layer with the instance that its global variables belong to. */
type Database = readonly { readonly layer: Layer; readonly instance: Instance }[];

interface Pending {
  readonly subgoal: Subgoal;
  readonly instance: Instance;
  readonly database: Database;
}

interface State {
  readonly goals: readonly Pending[];
  readonly system: System;
  readonly depth: number;
}

/** What keeps a search that found nothing from being a failure. */
export interface Doubts {
  isCutOff: boolean;
  floundered: Goal | undefined;
}

/** A search under way: that of the goal, or of a negation which the search below it has selected. */
interface Attempt {
  readonly open: State[];
  readonly doubts: Doubts;
  /** Where the search below goes on if this one fails. */
  readonly sequel?: State;
}

/** A resolution step costs about as much as this many tuples of a join. */
const STEP_WORK = 100;

export class Prover {
  readonly #meter: Meter;
  readonly #store = new TermStore();
  readonly #trees = new Trees(this.#store);
  #instances = 0;

  constructor(meter: Meter) {
    this.#meter = meter;
  }

  /** The solutions with at most `bound` uses of clauses. The goal's variables keep their names. */
  solutions(program: Layer, goal: Body, bound: number, doubts: Doubts): Search<System> {
    const goals = pending(goal, 0, [{ layer: program, instance: 0 }]);
    const system = solve([]);
    return this.#search({ open: system ? [{ goals, system, depth: 0 }] : [], doubts }, bound);
  }

  *#search(root: Attempt, bound: number): Search<System> {
    const attempts = [root];
    for (let attempt = attempts.at(-1); attempt; attempt = attempts.at(-1)) {
      const { open, doubts } = attempt;
      const state = open.pop();
      if (!state) {
        attempts.pop();
        if (attempt !== root) resume(attempts[attempts.length - 1], attempt);
        continue;
      }
      if (this.#meter.tick(STEP_WORK * (1 + state.system.bindings.size))) yield;
      const { goals, system } = state;
      const selected = goals.find((goal) => isReady(goal, system));
      if (goals.length === 0 && attempt !== root) attempts.pop();
      else if (goals.length === 0) yield system;
      else if (!selected) doubts.floundered ??= writtenOf(goals[0].subgoal);
      else if (state.depth === bound && selected.subgoal.kind === "atom") doubts.isCutOff = true;
      else {
        const next = this.#step(selected, {
          ...state,
          goals: goals.filter((goal) => goal !== selected),
        });
        if (!Array.isArray(next)) attempts.push(next);
        else for (const each of next.reverse()) open.push(each);
      }
    }
  }

  /** The states that follow, or the attempt that must come first. */
  #step(selected: Pending, state: State): State[] | Attempt {
    const { subgoal, instance, database } = selected;
    const before = (body: Body, within: Database = database): State => {
      return { ...state, goals: [...pending(body, instance, within), ...state.goals] };
    };
    switch (subgoal.kind) {
      case "atom":
        return this.#modusPonens(subgoal, selected, state);
      case "comparison":
        return this.#compare(subgoal, instance, state);
      case "or":
        return subgoal.branches.map((branch) => before(branch));
      case "implication":
        return [before(subgoal.body, [...database, { layer: subgoal.layer, instance }])];
      case "not":
        return {
          open: [{ ...state, goals: pending(subgoal.body, instance, database) }],
          doubts: { isCutOff: false, floundered: undefined },
          sequel: state,
        };
    }
  }

  /** A clause of layer i derives α only when `Cᵢ ∧ … ∧ Cₙ ∧ α` is consistent. */
  #modusPonens(atom: Atom, { instance, database }: Pending, state: State): State[] {
    const predicate = predicateOf(atom);
    const goal = renamed(atomAsTerm(atom), instance);
    return database.flatMap(({ layer }, index) =>
      (layer.clauses.get(predicate) ?? []).flatMap(({ head, body }) => {
        const use = ++this.#instances;
        const derived = this.#withNames(renamed(atomAsTerm(head), use));
        const consistency = consistent(derived, predicate, database.slice(index));
        const system = solve([equation(goal, derived), ...consistency], state.system);
        const goals = [...pending(body, use, database), ...state.goals];
        return system ? [{ goals, system, depth: state.depth + 1 }] : [];
      }),
    );
  }

  #compare(
    { left, guards: [{ comparator, term }] }: Comparison,
    instance: Instance,
    state: State,
  ): State[] {
    const [first, second] = [left, term].map((side) =>
      this.#evaluated(valueIn(side, instance, state.system)),
    );
    if (!first || !second) return [];
    if (comparator === "=" || comparator === "!=") {
      const system = solve(
        [(comparator === "=" ? equation : disequation)(first, second)],
        state.system,
      );
      return system ? [{ ...state, system }] : [];
    }
    const order = compareTerms(
      this.#store,
      intern(this.#store, first),
      intern(this.#store, second),
    );
    return satisfies(order, comparator) ? [state] : [];
  }

  #evaluated(term: Term): Term | undefined {
    if (isPattern(term)) return term;
    const value = intern(this.#store, term);
    return value === NO_TERM ? undefined : this.#trees.of(value);
  }

  #withNames(root: Term): Term {
    return rewriteTerm(root, (term) =>
      term.kind === "variable" && term.name === ANONYMOUS
        ? build.variable(`_#${++this.#instances}`)
        : term,
    );
  }
}

/** The negation holds where its goal has failed beyond doubt. */
function resume({ open, doubts }: Attempt, { doubts: inner, sequel }: Attempt): void {
  doubts.isCutOff ||= inner.isCutOff;
  doubts.floundered ??= inner.floundered;
  if (sequel && !inner.isCutOff && !inner.floundered) open.push(sequel);
}

function consistent(atom: Term, predicate: string, layers: Database): Constraint[] {
  return layers.flatMap(({ layer, instance }) =>
    layer.exceptions
      .filter((exception) => predicateOf(exception.atom) === predicate)
      .map((exception) => {
        // Apart from all others, as a variable of the same name may be local to another goal.
        const apart = new Map(
          exception.locals.map((name) => [name, build.variable(`${name}#local`)]),
        );
        const pattern = rewriteTerm(atomAsTerm(exception.atom), (term) =>
          term.kind === "variable" ? (apart.get(term.name) ?? renamed(term, instance)) : term,
        );
        return disequation(
          atom,
          pattern,
          [...apart.values()].map(({ name }) => name),
        );
      }),
  );
}

/** A negation waits for its shared variables and for the global ones of the database. */
function isReady({ subgoal, instance, database }: Pending, system: System): boolean {
  const isKnown = (term: Term, of: Instance = instance): boolean =>
    isGround(valueIn(term, of, system));
  if (subgoal.kind === "comparison") {
    const [{ comparator, term }] = subgoal.guards;
    const isLazy = comparator === "=" || comparator === "!=";
    return [subgoal.left, term].every((side) => (isLazy && isPattern(side)) || isKnown(side));
  }
  if (subgoal.kind !== "not") return true;
  return (
    subgoal.shared.every((variable) => isKnown(variable)) &&
    database.every((each) =>
      globalsOf(each.layer).every((global) => isKnown(global, each.instance)),
    )
  );
}

function globalsOf({ exceptions }: Layer): Term[] {
  return exceptions.flatMap(({ atom, locals }) =>
    variablesIn(atom.args).filter(({ name }) => name !== ANONYMOUS && !locals.includes(name)),
  );
}

function writtenOf(subgoal: Subgoal): Goal | undefined {
  if (subgoal.kind === "not") return subgoal.written;
  return subgoal.kind === "comparison" ? subgoal : undefined;
}

function pending(body: Body, instance: Instance, database: Database): Pending[] {
  return body.map((subgoal) => ({ subgoal, instance, database }));
}

function valueIn(term: Term, instance: Instance, { bindings }: System): Term {
  return substitute(renamed(term, instance), bindings);
}

function renamed(root: Term, instance: Instance): Term {
  if (instance === 0) return root;
  return rewriteTerm(root, (term) =>
    term.kind === "variable" && term.name !== ANONYMOUS
      ? build.variable(`${term.name}#${instance}`)
      : term,
  );
}
