/** `#include <incmode>`: grounds `base`, then `step(t)` and `check(t)` for t = 0, 1, 2, … */
import type { Run, Search } from "@nonmono/core";
import { build, type Program, printTerm, type Statement } from "@nonmono/syntax";
import { constantValue, packedOf, programError } from "@nonmono/syntax/internal";
import type { ExternalValue } from "../directives.js";
import { instantiate, queryAt } from "./parts.js";
import { type Stage, StepwiseGrounder } from "./stepwise.js";

export interface Horizon {
  /** The whole program so far. It is valid until the search for horizons goes on. */
  readonly stage: Stage;
  readonly externals: ReadonlyMap<number, ExternalValue>;
  isLast(satisfiable: boolean): boolean;
}

export function isIncremental(program: Program): boolean {
  return packedOf(program).statements.some(({ kind }) => kind === "incremental");
}

export function* horizons(program: Program, run: Run): Search<Horizon> {
  const { statements, tables } = packedOf(program);
  const { least, most, stopsAt } = settingsOf(statements);
  const grounder = new StepwiseGrounder(program, run);
  for (let time = 0; time === 0 || time < most; time++) {
    const now = build.integer(time);
    const query = queryAt(now, "true");
    const step = [
      ...(time > 0 ? [queryAt(build.integer(time - 1), "release")] : []),
      query,
      ...statements.filter(({ kind }) => kind === "theory"),
      ...(time > 0 ? instantiate(statements, "step", [now]) : instantiate(statements, "base", [])),
      ...instantiate(statements, "check", [now]),
    ];
    yield* grounder.ground({ statements: step, tables: time === 0 ? tables : [] });
    // The program may declare `query(t)` too, with another value.
    const external = grounder.external(query.atom);
    if (external && external.value !== "release") grounder.assign(external.number, "true");

    const solved = time + 1;
    yield {
      stage: grounder.stage(program),
      externals: grounder.externals(),
      isLast(satisfiable) {
        const isLast =
          solved >= most || (solved >= least && stopsAt === (satisfiable ? "SAT" : "UNSAT"));
        // Until then, a later step may bring the atoms.
        for (const warning of isLast ? grounder.idleProjections(program) : []) run.report(warning);
        return isLast;
      },
    };
  }
}

/** The constants `imin`, `imax` and `istop`, as clingo reads them. */
function settingsOf(statements: readonly Statement[]): {
  least: number;
  most: number;
  stopsAt: string;
} {
  const { place } = statements.find(({ kind }) => kind === "incremental") ?? {};
  const terms = new Map(
    statements.flatMap((each) =>
      each.kind === "constant" ? [[each.name, each.term] as const] : [],
    ),
  );
  const countOf = (name: string, otherwise: number): number => {
    const term = terms.get(name);
    const value = term ? constantValue(term) : otherwise;
    if (value === undefined) throw programError("bad-setting", `${name} must be an integer`, place);
    return value;
  };
  const stopsAt = printTerm(terms.get("istop") ?? build.string("SAT")).replaceAll('"', "");
  if (!["SAT", "UNSAT", "UNKNOWN"].includes(stopsAt)) {
    throw programError("bad-setting", 'istop must be "SAT", "UNSAT" or "UNKNOWN"', place);
  }
  return { least: countOf("imin", 0), most: countOf("imax", Infinity), stopsAt };
}
