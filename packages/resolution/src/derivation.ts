/** One depth-first search for the answers to a goal, in slices between which it can pause. */
import { type Answer, LimitError, type Run, type Search } from "@nonmono/core";
import { type Goal, ProgramError, printTerm, type Term } from "@nonmono/syntax";
import { constraintGoal, constraintsOn } from "./builtins/inspection.js";
import { Clause } from "./compile/clause.js";
import { translate } from "./compile/translate.js";
import { Variables } from "./compile/variables.js";
import type { State } from "./effects/state.js";
import { recover } from "./machine/call.js";
import { Housekeeper } from "./machine/housekeeping.js";
import { enterClause } from "./machine/interpreter.js";
import { Label, Machine, type Settings } from "./machine/machine.js";
import { uncaught } from "./machine/uncaught.js";
import type { Doubt } from "./negation/doubt.js";
import { conjunction, deref, list, NO_CELLS, type Var } from "./terms/cells.js";
import { Namer } from "./terms/convert.js";
import { Ball, Fault } from "./terms/fault.js";

const SLICE = 16_384;

export class Derivation {
  /** Calls made so far. */
  work: number = 0;
  readonly #machine: Machine;
  readonly #run: Run;
  readonly #housekeeper: Housekeeper;
  readonly #shown: (readonly [string, Var])[];

  constructor(
    state: State,
    goals: readonly Goal[],
    settings: Omit<Settings, "checkLimits">,
    run: Run,
  ) {
    const { database } = state;
    const housekeeper = new Housekeeper(run.options.budget?.depth);
    const checkLimits = (): void => {
      run.meter.check();
      housekeeper.checkMemory();
    };
    const machine = new Machine(state, { ...settings, checkLimits });
    for (const functor of database.assumedIn(goals))
      machine.assumptions.declare(database.predicate(functor));

    const { head, body, scope } = translate(database.functors, database.dialect, undefined, goals);
    const owned = new Set(new Variables([body], []).ownedIn(body));
    const named = [...scope.variables].filter(
      ([name, each]) => !name.startsWith("_") && !owned.has(each),
    );
    const clause = new Clause(database, head, conjunction([body, "$answer"]), {
      place: goals[0]?.place,
      places: scope.places,
      shared: named.map(([, variable]) => variable),
    });
    this.#shown = named.map(([name]) => [name, machine.variable()]);
    const values = this.#shown.map(([, variable]) => variable);
    machine.next = new Label(() => enterClause(machine, clause, NO_CELLS, values, machine.clock));
    state.begin(machine);
    this.#machine = machine;
    this.#run = run;
    this.#housekeeper = housekeeper;
  }

  get doubt(): Doubt | undefined {
    return this.#machine.doubt;
  }

  *answers(): Search<Answer> {
    const machine = this.#machine;
    const { meter } = this.#run;
    for (let slices = 1; ; slices++) {
      const allowed = (meter.budget.steps ?? Infinity) - meter.steps + 1;
      this.#slice(Math.max(1, Math.floor(Math.min(SLICE, allowed))));
      const { calls } = machine;
      this.work += calls;
      if (machine.status === "answer") yield this.#answer();
      meter.tick(calls);
      if (machine.status === "exhausted") return;
      this.#housekeeper.afterSlice(machine, calls);
      if (slices % 8 === 0) machine.settings.checkLimits();
      if (machine.status === "running") yield;
    }
  }

  #slice(fuel: number): void {
    const machine = this.#machine;
    try {
      machine.run(fuel);
    } catch (thrown) {
      if (thrown instanceof RangeError) throw new LimitError("memory", { message: thrown.message });
      if (!(thrown instanceof Fault || thrown instanceof Ball)) throw thrown;
      // The search for a catcher undoes bindings, so the message comes first.
      const diagnostic = uncaught(machine, thrown);
      if (!recover(machine, thrown)) throw new ProgramError([diagnostic]);
    } finally {
      machine.state.flush();
    }
  }

  /** A variable that the answer leaves unbound has no binding. */
  #answer(): Answer {
    const machine = this.#machine;
    const values = this.#shown.map(([name, variable]) => [name, deref(variable)] as const);
    const namer = new Namer(machine.database.dialect, values);
    try {
      const terms = values.map(([name, value]) => [name, namer.term(value, machine)] as const);
      const bound = terms.filter(([name, term]) => term.kind !== "variable" || term.name !== name);
      const constraints = new Map<string, Term>();
      for (const constraint of constraintsOn(machine, list(values.map(([, value]) => value)))) {
        const term = namer.term(constraintGoal(machine, constraint));
        constraints.set(printTerm(term, "prolog"), term);
      }
      return {
        bindings: Object.fromEntries(bound),
        constraints: [...constraints.values()],
        truth: machine.state.tables.delays.value ? "undefined" : "true",
      };
    } catch (thrown) {
      machine.site = undefined;
      throw thrown instanceof Fault ? new ProgramError([uncaught(machine, thrown)]) : thrown;
    }
  }
}
