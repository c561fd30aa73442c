import { append } from "@nonmono/base/internal";
import {
  type Atom,
  build,
  type Diagnostic,
  type Goal,
  type Program,
  type Rule,
  type Signature,
  type Statement,
} from "@nonmono/syntax";
import {
  packedOf,
  rewriteStatement,
  signatureOf,
  signatureText,
  subterms,
  termsOf,
} from "@nonmono/syntax/internal";

/**
 * The predicates whose rules no output needs, where `%! output` or `#show` says what the outputs are.
 * Whatever may take a model away is needed: a constraint, `-p` beside `p`, a cycle through negation.
 */
export function unneededRules(
  program: Program,
  goals: readonly Goal[],
  cyclic: readonly Signature[],
): Diagnostic[] {
  const { statements, tables } = packedOf(program);
  if (!statements.some(isOutput)) return [];
  // A Prolog goal may stand in any term, and get more arguments on its way. There, names are enough.
  const keyOf = ({ name, arity }: Signature): string =>
    program.dialect === "prolog" ? name : `${name}/${arity}`;

  const needed = new Set<string>();
  const need = (statement: Statement): void => {
    if ("signature" in statement && statement.signature) needed.add(keyOf(statement.signature));
    rewriteStatement(statement, {
      atom(atom) {
        needed.add(keyOf(signatureOf(atom)));
        return atom;
      },
    });
    if (program.dialect !== "prolog" && statement.kind !== "directive") return;
    for (const term of subterms(termsOf(statement, rewriteStatement))) {
      if (term.kind === "function")
        needed.add(keyOf({ name: term.name, arity: term.args.length, negated: false }));
    }
  };

  const rules = new Map<string, (Rule & { head: Atom })[]>();
  for (const statement of [...statements, build.constraint(goals)]) {
    const isMention =
      statement.kind === "declaration" && ["defined", "input"].includes(statement.property);
    if (isDefinition(statement)) append(rules, keyOf(signatureOf(statement.head)), statement);
    else if (!isMention) need(statement);
  }
  if (program.dialect === "asp") {
    const heads = [...rules.values()].flat().map(({ head }) => signatureOf(head));
    const all = [...heads, ...tables.map(({ signature }) => signature)];
    const positive = new Set(all.filter(({ negated }) => !negated).map(keyOf));
    const opposed = all.filter((each) => each.negated && positive.has(keyOf(each)));
    for (const signature of [...cyclic, ...opposed]) needed.add(keyOf(signature));
  }
  for (const key of needed) rules.get(key)?.forEach(need);

  return [...rules].flatMap(([key, group]): Diagnostic[] => {
    const first = group.find(({ body }) => body.length > 0);
    if (needed.has(key) || !first) return [];
    return [
      {
        severity: "warning",
        code: "unneeded-rule",
        message: `no output needs the rules of ${signatureText(signatureOf(first.head))}`,
        place: first.head.place ?? first.place,
        hint: "remove them, or make it an output",
      },
    ];
  });
}

function isOutput(statement: Statement): boolean {
  if (statement.kind === "declaration") return statement.property === "output";
  return statement.kind === "show-signature";
}

function isDefinition(statement: Statement): statement is Rule & { head: Atom } {
  return statement.kind === "rule" && statement.head.kind === "atom" && !statement.head.theory;
}
