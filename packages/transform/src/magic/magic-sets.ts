/**
 * Magic sets, after Beeri and Ramakrishnan. Each rule waits until a magic predicate says that its
 * head is called for, and further rules pass the calls on. For the goal `path(a,Y)`:
 *
 *     path(X,Y) :- edge(X,Z), path(Z,Y).      magic_path_bf(a).
 *                                             magic_path_bf(Z) :- magic_path_bf(X), edge(X,Z).
 *                                             path(X,Y) :- magic_path_bf(X), edge(X,Z), path(Z,Y).
 *
 * The predicates keep their names, so the goal stays as it is. A negated atom is called like any
 * other, which may cost the strata but not the answers of the well-founded model.
 */
import { append } from "@nonmono/base/internal";
import {
  type Atom,
  build,
  dependencyGraph,
  type Goal,
  type Program,
  printTerm,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  packedOf,
  predicateOf,
  readAtoms,
  signatureText,
  unsigned,
  withStatements,
} from "@nonmono/syntax/internal";
import { FreshNames } from "../names.js";
import { type Call, callsIn, isPattern } from "./sideways.js";

type Clause = Rule & { readonly head: Atom };

/**
 * The program must be normal and stratified. Unless `throughNegation`, what is negated is derived
 * in full, and the result is stratified too.
 */
export function magicProgram(
  program: Program,
  bodies: readonly (readonly Goal[])[],
  throughNegation: boolean,
): Program {
  const { statements } = packedOf(program);
  const rulesFor = new Map<string, Clause[]>();
  for (const clause of statements.filter(isDerivation)) {
    const key = predicateOf(clause.head);
    append(rulesFor, key, clause);
  }
  const goals = bodies.map(build.constraint);
  const whole = neededWhole(program, goals, rulesFor, throughNegation);

  const names = FreshNames.forPredicates(withStatements(program, [...statements, ...goals]));
  const adorned = new Map<string, { readonly name: string; readonly call: Call }>();
  const magicAtom = (call: Call): Atom => {
    const { atom, adornment } = call;
    const key = `${predicateOf(atom)} ${adornment}`;
    const name =
      adorned.get(key)?.name ??
      names.take(["magic", atom.name, adornment].filter(Boolean).join("_"));
    if (!adorned.has(key)) adorned.set(key, { name, call });
    const args = atom.args.filter((_, column) => adornment[column] === "b");
    return { ...build.atom(name, args), place: atom.place };
  };
  const magicRules = ({ body, place }: Rule, guard: readonly Atom[]): Rule[] =>
    callsIn(body, guard)
      .filter(({ atom }) => rulesFor.has(predicateOf(atom)) && !whole.has(predicateOf(atom)))
      .map((call) => ({ ...build.rule(magicAtom(call), call.before), place }))
      .filter((rule) => !isTautology(rule));

  const rewritten = goals.flatMap((goal) => magicRules(goal, []));
  for (const { call } of adorned.values()) {
    for (const clause of rulesFor.get(predicateOf(call.atom)) ?? []) {
      const head = { ...clause.head, args: clause.head.args.map(matchable) };
      const guard = magicAtom({ ...call, atom: head });
      rewritten.push(...magicRules(clause, [guard]), { ...clause, body: [guard, ...clause.body] });
    }
  }
  const kept = statements.filter(
    (each) => !isDerivation(each) || whole.has(predicateOf(each.head)),
  );
  return withStatements(program, [...kept, ...rewritten]);
}

/** No call can narrow what an aggregate, a constraint or a test for `p` and `-p` reads. */
function neededWhole(
  program: Program,
  goals: readonly Rule[],
  rulesFor: ReadonlyMap<string, readonly Clause[]>,
  throughNegation: boolean,
): Set<string> {
  const below = (roots: Iterable<string>): Set<string> => {
    const reached = new Set(roots);
    for (const key of reached) {
      for (const { atom } of (rulesFor.get(key) ?? []).flatMap(readAtoms))
        reached.add(predicateOf(atom));
    }
    return reached;
  };
  const called = below(goals.flatMap(readAtoms).map(({ atom }) => predicateOf(atom)));
  const relevant = [...goals, ...[...called].flatMap((key) => rulesFor.get(key) ?? [])];
  const opaque = relevant
    .flatMap(({ body }) => body)
    .filter(
      (goal) => !(goal.kind === "atom" || (throughNegation && unsigned(goal)[0].kind === "atom")),
    )
    .flatMap((goal) => readAtoms(build.constraint([goal])));
  const constraining = packedOf(program)
    .statements.filter((each) => !isDerivation(each))
    .flatMap(readAtoms);
  const negated = dependencyGraph(program).predicates.filter((each) => each.negated);
  return below([
    ...[...opaque, ...constraining].map(({ atom }) => predicateOf(atom)),
    ...negated.flatMap((each) => [signatureText(each), signatureText({ ...each, negated: false })]),
  ]);
}

function isDerivation(statement: Statement): statement is Clause {
  return statement.kind === "rule" && statement.head.kind === "atom" && statement.body.length > 0;
}

/** A head's arithmetic cannot be matched against a call, so the guard lets any value pass there. */
function matchable(term: Term): Term {
  return isPattern(term) ? term : build.variable(ANONYMOUS);
}

function isTautology({ head, body }: Rule): boolean {
  const [first] = body;
  if (head.kind !== "atom" || first?.kind !== "atom") return false;
  return printTerm(head) === printTerm(first);
}
