import { build, type External, type ProgramPart, type Statement, type Term } from "@nonmono/syntax";
import { substituteConstants } from "@nonmono/syntax/internal";

/** The statements of the parts with a name and so many parameters, with the arguments in place. */
export function instantiate(
  statements: readonly Statement[],
  name: string,
  args: readonly Term[],
): Statement[] {
  let part: Pick<ProgramPart, "name" | "parameters"> = { name: "base", parameters: [] };
  return statements.flatMap((statement) => {
    if (statement.kind === "part") part = statement;
    const { parameters } = part;
    if (statement.kind === "part" || part.name !== name || parameters.length !== args.length)
      return [];
    if (args.length === 0 || statement.kind === "theory") return statement;
    return substituteConstants(statement, new Map(parameters.map((each, at) => [each, args[at]])));
  });
}

/** The external atom of `#include <incmode>` that holds at the last step only. */
export function queryAt(time: Term, value: string): External {
  return {
    kind: "external",
    atom: build.atom("query", [time]),
    body: [],
    value: build.func(value),
  };
}
