/** Finds the keys of `withFacts` that nothing reads, which are most likely misspelt. */

import { closest } from "@nonmono/base/internal";
import { build, type Diagnostic, type Goal, type Program, type Signature } from "@nonmono/syntax";
import {
  packedOf,
  rewriteStatement,
  signatureOf,
  signatureText,
  subterms,
  termsOf,
} from "@nonmono/syntax/internal";

interface Mentions {
  readonly predicates: Map<string, Signature>;
  /** The names in terms that may stand for a predicate, as in `findall/3` or a directive. */
  readonly names: Set<string>;
}

/** Needs the program as the user gave it: a slice of it lacks some readers. */
export function unreadFacts(program: Program, goals: readonly Goal[] = []): Diagnostic[] {
  const given = packedOf(program).tables.filter(({ isGiven }) => isGiven);
  if (given.length === 0) return [];

  const { predicates, names } = mentionsIn(program, goals);
  const isRead = (signature: Signature): boolean => {
    // In datalog, the facts of `-p` act on whatever reads `p`.
    const target = program.dialect === "datalog" ? { ...signature, negated: false } : signature;
    const isMentioned = [signature, target].some((each) => predicates.has(signatureText(each)));
    return isMentioned || names.has(signature.name);
  };
  const unread = new Map(
    given.flatMap(({ signature }) =>
      isRead(signature) ? [] : [[signatureText(signature), signature] as const],
    ),
  );
  const known = [...predicates.values()];
  return [...unread].map(([key, { name }]) => {
    const nearest =
      closest(
        name,
        known.map((each) => each.name),
      ) ?? name;
    const meant = known.find((each) => each.name === nearest);
    return {
      severity: "warning",
      code: "unread-facts",
      message: `withFacts gives rows of ${key}, which no rule reads`,
      hint: meant && `did you mean ${signatureText(meant)}?`,
    };
  });
}

function mentionsIn(program: Program, goals: readonly Goal[]): Mentions {
  const mentions: Mentions = { predicates: new Map(), names: new Set() };
  const mention = (signature: Signature): unknown =>
    mentions.predicates.set(signatureText(signature), signature);

  for (const statement of [...packedOf(program).statements, build.constraint(goals)]) {
    if ("signature" in statement && statement.signature) mention(statement.signature);
    rewriteStatement(statement, {
      atom(atom) {
        mention(signatureOf(atom));
        return atom;
      },
    });
    if (statement.kind !== "directive" && program.dialect !== "prolog") continue;
    const terms =
      statement.kind === "directive" ? [statement.term] : termsOf(statement, rewriteStatement);
    for (const term of subterms(terms)) {
      if (term.kind === "function") mentions.names.add(term.name);
    }
  }
  return mentions;
}
