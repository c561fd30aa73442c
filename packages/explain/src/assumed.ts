import type { StableOptions } from "@nonmono/stable";
import { sharedAssumptions } from "@nonmono/stable/internal";
import { build, type Program, type Statement } from "@nonmono/syntax";
import { packedOf, programError, withStatements } from "@nonmono/syntax/internal";

/** The program with a constraint for each assumption. A clash quotes that as `assume not p.` */
export function withAssumptions(
  program: Program,
  options: StableOptions,
  semantics: string,
): Program {
  const assumptions = sharedAssumptions(options, program.dialect);
  if (assumptions.length === 0) return program;
  if (semantics !== "stable" && semantics !== "answer-set") {
    const message = `there are no assumptions under ${semantics}`;
    throw programError("usage", message, undefined, "choose stable or answer-set");
  }

  const lines = assumptions.map(({ text, value }) => `assume ${value ? "" : "not "}${text}.`);
  const source = { file: "<assumed>", text: lines.join("\n") };
  let start = 0;
  const constraints = assumptions.map(({ atom, value }, index): Statement => {
    const place = { source, start, end: start + lines[index].length };
    start = place.end + 1;
    return { ...build.constraint([value ? build.not(atom) : atom]), place };
  });
  return withStatements(program, [...constraints, ...packedOf(program).statements]);
}
