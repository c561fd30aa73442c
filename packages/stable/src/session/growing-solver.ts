/** One solver for the searches on a program that grows. It starts afresh only where it has to. */
import { Encoding } from "@nonmono/completion/internal";
import type { Run, Task } from "@nonmono/core";
import type { ExternalValue, Stage } from "@nonmono/ground/internal";
import { type Literal, negate, type Propagator, type Solver } from "@nonmono/sat";
import { addAcyclicity } from "../acyclicity.js";
import { type Assumption, assumedLiteral } from "../assumptions.js";
import { addHeuristics } from "../heuristics.js";
import type { Problem } from "../problem.js";
import { Theories } from "../theories/theories.js";
import { Modules } from "./modules.js";
import { Scope } from "./scope.js";

/** Closed scopes leave dead variables. A solver may have this many more of those than of others. */
const SPARE_VARIABLES = 50_000;

/** A solver that holds a whole stage. */
interface Loaded {
  readonly stage: Stage;
  readonly modules: Modules;
  readonly literals: Int32Array;
  readonly encoding: Encoding<Solver>;
  /** It reads the edges of all steps, so each stage gets a new one. */
  readonly acyclicity: Propagator | undefined;
  readonly theories: Theories;
}

export class GrowingSolver {
  readonly #run: Run;
  #loaded: Loaded | undefined;
  /** What the last search was lent. A search may be dropped at any pause, so the next clears up. */
  #lent: { readonly scope: Scope; readonly heuristics: Propagator | undefined } | undefined;
  #deadVariables = 0;

  constructor(run: Run) {
    this.#run = run;
  }

  /** The problem of any earlier call is void from now on. */
  *problem(
    stage: Stage,
    externals: ReadonlyMap<number, ExternalValue>,
    assumptions: readonly Assumption[],
  ): Task<Problem> {
    this.#run.meter.phase = "solving";
    this.#reclaim();
    const { modules, literals, encoding, theories } = yield* this.#load(stage, externals.keys());
    const { solver, conjunctions } = modules;
    yield* solver.propagating();

    const assumed: Literal[] = [];
    for (const [atom, value] of externals) {
      const literal = literals[atom];
      if (value === "release") solver.addClause([negate(literal)]);
      else if (value !== "free") assumed.push(value === "true" ? literal : negate(literal));
    }
    // A search may overrule the heuristics, so each gets them anew.
    const heuristics = addHeuristics(encoding, conjunctions);
    const scope = new Scope(solver);
    this.#lent = { scope, heuristics };
    for (const literal of assumed) scope.assume(literal);
    for (const each of assumptions) scope.assume(assumedLiteral(each, encoding));
    return { encoding: new Encoding(stage.program, scope, literals), guard: scope.guard, theories };
  }

  #reclaim(): void {
    const lent = this.#lent;
    this.#lent = undefined;
    if (this.#loaded?.theories.isBroken) this.#loaded = undefined;
    if (!lent || !this.#loaded) return;
    const { scope, heuristics } = lent;
    const { modules, stage } = this.#loaded;
    this.#deadVariables += scope.close();
    if (heuristics) modules.solver.removePropagator(heuristics);
    if (this.#deadVariables > stage.program.atomCount + SPARE_VARIABLES) this.#loaded = undefined;
  }

  *#load(stage: Stage, externals: Iterable<number>): Task<Loaded> {
    if (this.#loaded?.stage === stage) return this.#loaded;
    // What a propagator has said of a smaller program need not hold of this one.
    const canGoOn = this.#loaded?.stage.epoch === stage.epoch && !this.#loaded.theories.isActive;
    const earlier = canGoOn ? this.#loaded : undefined;
    // Until the stage is all there, the solver is fit for nothing.
    this.#loaded = undefined;
    if (!earlier) this.#deadVariables = 0;
    const modules = earlier?.modules ?? new Modules(this.#run.meter);
    if (earlier?.acyclicity) modules.solver.removePropagator(earlier.acyclicity);

    const literals = yield* modules.extend(stage, externals);
    const encoding = new Encoding(stage.program, modules.solver, literals);
    const acyclicity = addAcyclicity(encoding, modules.conjunctions);
    const theories = new Theories(encoding, modules.conjunctions, this.#run);
    this.#loaded = { stage, modules, literals, encoding, acyclicity, theories };
    return this.#loaded;
  }
}
