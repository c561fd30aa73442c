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

/** A predicate that has rows. Without an arity it stands for all of its name. */
type Given = Omit<Signature, "arity"> & Partial<Signature>;

/** Needs the program as the user gave it: a slice of it lacks some readers. */
export function unreadFacts(program: Program, goals: readonly Goal[] = []): Diagnostic[] {
  const given = packedOf(program).tables.flatMap(({ isGiven, signature }) =>
    isGiven ? signature : [],
  );
  const distinct = new Map(given.map((signature) => [signatureText(signature), signature]));
  return unreadTables(program, goals, [...distinct.values()]).map(({ signature, meant }) => ({
    severity: "warning",
    code: "unread-facts",
    message: `withFacts gives rows of ${signatureText(signature)}, which no rule reads`,
    hint: meant && `did you mean ${signatureText(meant)}?`,
  }));
}

/** Those that no rule, goal or declaration names, each with the predicate most likely meant. */
export function unreadTables<Each extends Given>(
  program: Program,
  goals: readonly Goal[],
  given: readonly Each[],
): { signature: Each; meant?: Signature }[] {
  if (given.length === 0) return [];
  const { predicates, names } = mentionsIn(program, goals);
  const known = [...predicates.values()];
  const isRead = ({ name, arity, negated }: Given): boolean => {
    // In datalog, the facts of `-p` act on whatever reads `p`.
    const signs = [negated, negated && program.dialect !== "datalog"];
    const isSame = (each: Signature): boolean =>
      each.name === name && each.arity === (arity ?? each.arity) && signs.includes(each.negated);
    return names.has(name) || known.some(isSame);
  };
  return given
    .filter((signature) => !isRead(signature))
    .map((signature) => {
      const spellings = known.map(({ name }) => name);
      const nearest = spellings.includes(signature.name)
        ? signature.name
        : closest(signature.name, spellings);
      return { signature, meant: known.find(({ name }) => name === nearest) };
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
