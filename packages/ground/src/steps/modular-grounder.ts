import type { Run, Task } from "@nonmono/core";
import { type Program, ProgramError } from "@nonmono/syntax";
import type { Packed } from "@nonmono/syntax/internal";
import type { Directives } from "../directives.js";
import { LateAtoms } from "./late-atoms.js";
import type { Breach } from "./modularity.js";
import { Refusals } from "./refusals.js";
import { StepwiseGrounder } from "./stepwise.js";

/** Refuses a step that is no module. A step that throws, for whatever reason, leaves no trace. */
export class ModularGrounder extends StepwiseGrounder {
  readonly #run: Run;
  readonly #refusals = new Refusals(this.grounder);
  readonly #lateAtoms = new LateAtoms(this.grounder.context.database);

  constructor(program: Program, run: Run) {
    super(program, run);
    this.#run = run;
  }

  /** `accept` may look at the new stage, and refuse the step by throwing. */
  *add(step: Packed, accept: () => Task<void>): Task<void> {
    const { writer, directives, occurrences } = this.grounder;
    const { lasting } = this;
    const snapshot = writer.atoms.snapshot();
    const restoreDirectives = checkpoint(directives);
    const { length } = occurrences;
    this.#refusals.begin();
    try {
      const clauses = yield* this.ground(step);
      yield* accept();
      this.#refusals.commit();
      for (const warning of this.#lateAtoms.review(clauses)) this.#run.report(warning);
    } catch (error) {
      // The step's rules are cut off by whatever comes next, as are those that close a stage.
      this.lasting = lasting;
      this.snapshot = snapshot;
      writer.forgetDefinitions();
      snapshot.restore();
      restoreDirectives();
      occurrences.length = length;
      throw error;
    }
  }

  protected override onBreach(breach: Breach): void {
    throw new ProgramError(this.#refusals.of(breach));
  }
}

/** Returns what takes back all that is collected from now on. */
function checkpoint(directives: Directives): () => void {
  const { edges, heuristics } = directives;
  const lengths = [edges.length, heuristics.length];
  const copies = {
    externals: new Map(directives.externals),
    projected: new Set(directives.projected),
    projecting: new Set(directives.projecting),
    penalties: new Map(
      Array.from(directives.penalties, ([priority, level]) => [priority, new Map(level)]),
    ),
  };
  const conditions = [...directives.penalties.values()]
    .flatMap((level) => [...level.values()])
    .map(({ condition }) => ({
      condition,
      isCertain: condition.isCertain,
      count: condition.cases.length,
    }));
  return () => {
    [edges.length, heuristics.length] = lengths;
    Object.assign(directives, copies);
    for (const { condition, isCertain, count } of conditions) {
      condition.isCertain = isCertain;
      condition.cases.length = count;
      condition.literal = undefined;
    }
  };
}
