import { closest } from "@nonmono/base/internal";
import type { Diagnostic, Program, Statement, Variable } from "@nonmono/syntax";
import { packedOf, rewriteStatement, termsOf, variablesIn } from "@nonmono/syntax/internal";

/** The variables that occur once in their statement, unless they start with `_`. */
export function singletons(program: Program): Diagnostic[] {
  // The statements that a pool stands for share one place, and the places of their variables.
  const written = new Map<object, Statement[]>();
  for (const statement of packedOf(program).statements) {
    if (statement.kind === "directive") continue;
    const key = statement.place ?? statement;
    if (!written.get(key)?.push(statement)) written.set(key, [statement]);
  }
  return [...written.values()].flatMap(singletonsIn);
}

function singletonsIn(statements: readonly Statement[]): Diagnostic[] {
  const variables = variablesIn(statements.flatMap((each) => termsOf(each, rewriteStatement)));
  const firsts = new Map<string, Variable>();
  const repeated = new Set<string>();
  for (const variable of variables) {
    const first = firsts.get(variable.name);
    if (!first) firsts.set(variable.name, variable);
    else if (!first.place || first.place.start !== variable.place?.start)
      repeated.add(variable.name);
  }
  const isWritten = ({ name, place }: Variable): boolean =>
    /^\p{L}/u.test(name) &&
    (place
      ? place.source.text.slice(place.start, place.end).normalize() === name
      : !statements[0].place);

  return [...firsts.values()]
    .filter((variable) => !repeated.has(variable.name) && isWritten(variable))
    .map(({ name, place }) => {
      const others = [...firsts.keys()].filter((other) => other !== name && other.length > 2);
      const meant = name.length > 2 ? closest(name, others) : undefined;
      return {
        severity: "warning",
        code: "singleton-variable",
        message: `the variable ${name} occurs only once`,
        place,
        hint: meant ? `did you mean ${meant}?` : `write _${name} if that is intended`,
      };
    });
}
