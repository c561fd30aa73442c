import type { Atom, Statement, Term, Variable } from "@nonmono/syntax";
import { ANONYMOUS, readAtoms, rewriteStatement, rewriteTerm } from "@nonmono/syntax/internal";

/** What the user wrote for a variable that may since have been named. */
export function writtenName({ name }: Variable): string {
  return name.startsWith("_#") ? ANONYMOUS : name;
}

/**
 * Gives each `_` a name of its own. In `not p(f(_))` it stays, as there it means "for no value".
 */
export function nameAnonymousVariables<Kind extends Statement>(statement: Kind): Kind {
  let count = 0;
  const name = (term: Term): Term =>
    term.kind === "variable" && term.name === ANONYMOUS ? { ...term, name: `_#${++count}` } : term;
  const named = rewriteStatement(statement, { term: (term) => rewriteTerm(term, name) });

  const projected = new Set(negatedAtoms(named).flatMap(patternVariables));
  const unname = (term: Term): Term =>
    term.kind === "variable" && projected.has(term) ? { ...term, name: writtenName(term) } : term;
  if (projected.size === 0) return { ...statement, ...named };
  return {
    ...statement,
    ...rewriteStatement(named, { term: (term) => rewriteTerm(term, unname) }),
  };
}

function negatedAtoms(statement: Statement): Atom[] {
  return readAtoms(statement).flatMap(({ atom, underNot }) => (underNot ? [atom] : []));
}

/** The variables with nothing but function symbols around them. */
function patternVariables({ args }: Atom): Variable[] {
  const found: Variable[] = [];
  const pending = [...args];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term.kind === "variable") found.push(term);
    if (term.kind === "function") for (const arg of term.args) pending.push(arg);
  }
  return found;
}
