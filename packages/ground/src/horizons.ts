/** `#include <incmode>`: grounds `base`, then `step(t)` and `check(t)` for t = 0, 1, 2, … */
import type { Run, Search } from "@nonmono/core";
import { universeOf } from "@nonmono/fixpoint/internal";
import {
  build,
  type External,
  type Program,
  type ProgramPart,
  printTerm,
  type Statement,
} from "@nonmono/syntax";
import {
  constantValue,
  packedOf,
  programError,
  substituteConstants,
} from "@nonmono/syntax/internal";
import { assemble, idleProjections } from "./assemble.js";
import { groundProgram } from "./ground.js";
import type { GroundProgram } from "./ground-program.js";
import { Grounder } from "./grounder.js";

export interface Horizon {
  /** The whole program so far. It is valid until the search for horizons goes on. */
  readonly program: GroundProgram;
  isLast(satisfiable: boolean): boolean;
}

/** A program that is not incremental has one horizon. */
export function* horizons(program: Program, run: Run): Search<Horizon> {
  const { statements, tables } = packedOf(program);
  if (!statements.some(({ kind }) => kind === "incremental")) {
    yield { program: yield* groundProgram(program, run), isLast: () => true };
    return;
  }
  const { least, most, stopsAt } = settingsOf(statements);
  const grounder = new Grounder(run, program.dialect, "derivable", {
    constants: universeOf(program),
  });
  const { rules } = grounder.writer;
  for (let time = 0; time === 0 || time < most; time++) {
    const parts = instantiate(statements, [time === 0 ? "base" : "step", "check"], time);
    const queries = [...(time > 0 ? [query(time - 1, "release")] : []), query(time, "true")];
    // A later declaration of `query(t)` sets its value, and the program may have one of its own.
    yield* grounder.ground([...queries, ...parts], time === 0 ? tables : []);
    yield* grounder.ground(queries);
    const { count } = rules;
    const solved = time + 1;
    yield {
      program: assemble(grounder, program),
      isLast(satisfiable) {
        const isLast =
          solved >= most || (solved >= least && stopsAt === (satisfiable ? "SAT" : "UNSAT"));
        // Until then, a later step may bring the atoms.
        for (const warning of isLast ? idleProjections(grounder, program) : []) run.report(warning);
        return isLast;
      },
    };
    rules.truncate(count);
  }
}

function query(time: number, value: string): External {
  return {
    kind: "external",
    atom: build.atom("query", [build.integer(time)]),
    body: [],
    value: build.func(value),
  };
}

function instantiate(
  statements: readonly Statement[],
  names: readonly string[],
  time: number,
): Statement[] {
  let part: Pick<ProgramPart, "name" | "parameters"> = { name: "base", parameters: [] };
  return statements.flatMap((statement) => {
    if (statement.kind === "part") part = statement;
    if (!names.includes(part.name)) return [];
    return substituteConstants(
      statement,
      new Map(part.parameters.map((name) => [name, build.integer(time)])),
    );
  });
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
