import {
  build,
  createProgram,
  dependencyGraph,
  type Program,
  type Rule,
  type Signature,
  type Statement,
} from "@nonmono/syntax";
import { checkProgram, programError, signatureText } from "@nonmono/syntax/internal";

/**
 * CW(Π) of Gelfond and Lifschitz, "Classical Negation in Logic Programs and Disjunctive Databases",
 * section 6: adds `-p(X) :- not p(X).` for each predicate. Nothing binds these variables, so run
 * the result under `answer-set` or with `herbrand`.
 */
export function closedWorld(program: Program): Program {
  checkProgram(program);
  if (program.dialect !== "asp") {
    throw programError("unsupported", `the ${program.dialect} dialect has no classical negation`);
  }
  const section = program.statements.find(
    ({ kind }) => kind === "incremental" || kind === "component",
  );
  if (section) {
    throw programError(
      "unsupported",
      "the closed world is defined for a program in one piece",
      section.place,
    );
  }
  const predicates = new Map(
    dependencyGraph(program)
      .predicates.filter(({ name }) => !name.startsWith("&"))
      .map((predicate) => {
        const positive = { ...predicate, negated: false };
        return [signatureText(positive), positive];
      }),
  );
  const assumptions = [...predicates.values()].map(assumptionFor);
  return createProgram([...program.statements.flatMap(withNegativeShown), ...assumptions]);
}

function assumptionFor({ name, arity }: Signature): Rule {
  const args = Array.from({ length: arity }, (_, index) =>
    build.variable(arity === 1 ? "X" : `X${index + 1}`),
  );
  return build.rule(build.atom(name, args, true), [build.not(build.atom(name, args))]);
}

function withNegativeShown(statement: Statement): Statement[] {
  if (statement.kind !== "show-signature" || statement.signature?.negated !== false)
    return [statement];
  return [statement, { ...statement, signature: { ...statement.signature, negated: true } }];
}
