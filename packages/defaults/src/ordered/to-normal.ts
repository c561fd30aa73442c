import type { Options, Task } from "@nonmono/core";
import { admit, finish, finishAsync, metered } from "@nonmono/core/internal";
import { universeOf } from "@nonmono/fixpoint/internal";
import { closeStatement, DOMAIN } from "@nonmono/rules/internal";
import {
  build,
  createProgram,
  type Program,
  printTerm,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { checkProgram, rewriteStatement, rewriteTerm } from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";
import { hidingNewPredicates } from "../selection.js";
import { reduce } from "./reduce.js";
import { ordered } from "./semantics.js";

/**
 * A safe program without components whose stable models show the ordered stable models of the
 * chosen component. It keeps classical negation, and hides its new predicates with `#show`.
 */
export function orderedToNormal(program: Program, options: Options = {}): Program {
  return finish(reduceToNormal(program, options));
}

/** As `orderedToNormal`, and the event loop turns meanwhile. */
export function orderedToNormalAsync(program: Program, options: Options = {}): Promise<Program> {
  return finishAsync(reduceToNormal(program, options));
}

export function* reduceToNormal(program: Program, options: Options): Task<Program> {
  checkProgram(program);
  const fresh = FreshNames.forPredicates(program);
  const { value: reduced } = yield* metered(
    (run) => reduce(admit(program, ordered.definition, run), run, (name) => fresh.take(name)),
    { ...options, herbrand: true },
  );
  const safe = createProgram(withDomain(reduced, fresh.take("constant")), program.dialect);
  return createProgram(
    [...safe.statements, ...hidingNewPredicates(program, safe)],
    program.dialect,
  );
}

/** Binds each unsafe variable by a predicate that holds of the program's constants. */
function withDomain(program: Program, domain: string): readonly Statement[] {
  const statements = program.statements.map((statement) => bound(statement, domain));
  if (statements.every((each, at) => each === program.statements[at])) return statements;

  const constants = new Map<string, Term>();
  for (const term of universeOf(program)) constants.set(printTerm(term, program.dialect), term);
  const facts = [...constants.values()].map((term) => build.rule(build.atom(domain, [term])));
  return [...facts, ...statements];
}

function bound(written: Statement, domain: string): Statement {
  const { statement, unsafe } = closeStatement(written);
  if (unsafe.length === 0) return written;

  // Closing has given each `_` a name that no text can spell.
  const fresh = FreshNames.forVariables(written);
  const spellings = new Map<string, string>();
  const spelt = (term: Term): Term => {
    if (term.kind !== "variable" || !term.name.includes("#")) return term;
    const name = spellings.get(term.name) ?? fresh.take("V");
    spellings.set(term.name, name);
    return { ...term, name };
  };
  return rewriteStatement(statement, {
    term: (term) => rewriteTerm(term, spelt),
    atom: (atom) => (atom.name === DOMAIN ? { ...atom, name: domain } : atom),
  });
}
