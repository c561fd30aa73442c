import { unsafeVariables } from "@nonmono/rules/internal";
import {
  build,
  createProgram,
  type Goal,
  type Head,
  type Program,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { rewriteStatement, rewriteTerm, subterms, termsOf } from "@nonmono/syntax/internal";

/**
 * Smaller programs, the boldest first: without some statements, without a predicate or its
 * arguments, with a statement made simpler. None has a new dependency between predicates, so a
 * class such as stratified or tight is kept, and a safe program stays safe.
 */
export function* smallerPrograms(program: Program): Generator<Program> {
  const isSafe = (each: Program): boolean =>
    each.dialect === "prolog" || unsafeVariables(each).length === 0;
  const staysSafe = isSafe(program);
  for (const statements of smallerLists(program.statements)) {
    const smaller = createProgram(statements, program.dialect);
    if (!staysSafe || isSafe(smaller)) yield smaller;
  }
}

function* smallerLists(statements: readonly Statement[]): Generator<readonly Statement[]> {
  for (let span = Math.ceil(statements.length / 2); span > 0; span >>= 1) {
    for (let at = 0; at < statements.length; at += span) yield statements.toSpliced(at, span);
  }
  yield* withoutArguments(statements);
  for (const [at, statement] of statements.entries()) {
    for (const simpler of simplerStatements(statement)) yield statements.with(at, simpler);
  }
  // A body atom and the fact that makes it true can only go together.
  for (const [at, fact] of statements.entries()) {
    if (fact.kind !== "rule" || fact.head.kind !== "atom" || fact.body.length > 0) continue;
    const { name } = fact.head;
    const isOther = (goal: Goal): boolean => goal.kind !== "atom" || goal.name !== name;
    yield statements
      .toSpliced(at, 1)
      .map((each) => ("body" in each ? { ...each, body: each.body.filter(isOther) } : each));
  }
}

/** Drops the last argument of one predicate throughout, and then that of all. */
function* withoutArguments(statements: readonly Statement[]): Generator<readonly Statement[]> {
  const arities = new Map<string, Set<number>>();
  for (const statement of statements) {
    rewriteStatement(statement, {
      atom(atom) {
        arities.set(atom.name, (arities.get(atom.name) ?? new Set<number>()).add(atom.args.length));
        return atom;
      },
    });
  }
  // With two arities of one name, a shorter predicate could fall together with another.
  const names = [...arities]
    .filter(([, all]) => all.size === 1 && !all.has(0))
    .map(([name]) => name);
  for (const chosen of [names, ...names.map((name) => [name])]) {
    if (chosen.length === 0) continue;
    yield statements.map((statement) =>
      rewriteStatement(statement, {
        atom: (atom) =>
          chosen.includes(atom.name) ? { ...atom, args: atom.args.slice(0, -1) } : atom,
      }),
    );
  }
}

function* simplerStatements(statement: Statement): Generator<Statement> {
  if ("body" in statement) {
    for (const body of shorter(statement.body, simplerGoals)) yield { ...statement, body };
  }
  if (statement.kind === "rule") {
    for (const head of simplerHeads(statement.head)) yield { ...statement, head };
  }

  const terms = subterms(termsOf(statement, rewriteStatement));
  const replacing = (isOld: (term: Term) => boolean, value: Term): Statement =>
    rewriteStatement(statement, {
      term: (root) => rewriteTerm(root, (term) => (isOld(term) ? value : term)),
    });
  for (const name of new Set(
    terms.flatMap((term) => (term.kind === "variable" ? term.name : [])),
  )) {
    for (const value of [1, 2]) {
      yield replacing(
        (term) => term.kind === "variable" && term.name === name,
        build.integer(value),
      );
    }
  }
  for (const compound of terms) {
    if (!("args" in compound)) continue;
    for (const arg of compound.args) yield replacing((term) => term === compound, arg);
  }
}

function* simplerHeads(head: Head): Generator<Head> {
  if (head.kind === "atom") return;
  if (head.kind !== "disjunction") {
    for (const guards of shorter(head.guards)) yield { ...head, guards };
  }
  if (head.kind === "head-aggregate") {
    for (const elements of shorter(head.elements, simplerElements)) yield { ...head, elements };
    return;
  }
  for (const elements of shorter(head.elements, simplerElements)) {
    if (elements.length === 0) continue;
    const isPlain =
      head.kind === "disjunction" && elements.every(({ condition }) => condition.length === 0);
    yield isPlain
      ? build.disjunction(elements.map(({ literal }) => literal))
      : { ...head, elements };
  }
}

function* simplerGoals(goal: Goal): Generator<Goal> {
  if (goal.kind === "not") {
    for (const inner of simplerGoals(goal.goal)) yield build.not(inner);
  } else if (goal.kind === "conditional") {
    yield* [...simplerElements(goal)].filter(({ condition }) => condition.length > 0);
  } else if (goal.kind === "aggregate") {
    for (const elements of shorter(goal.elements, simplerElements)) yield { ...goal, elements };
  } else if (goal.kind === "cardinality") {
    for (const elements of shorter(goal.elements, simplerElements)) yield { ...goal, elements };
  }
  if ("guards" in goal && goal.guards.length > 1) {
    for (const guards of shorter(goal.guards)) yield { ...goal, guards };
  }
}

function* simplerElements<Element extends { readonly condition: readonly unknown[] }>(
  element: Element,
): Generator<Element> {
  for (const condition of shorter(element.condition)) yield { ...element, condition };
}

/** The list without one item, or with one item simpler. */
function* shorter<Item>(
  items: readonly Item[],
  simpler: (item: Item) => Iterable<Item> = () => [],
): Generator<Item[]> {
  for (const at of items.keys()) yield items.toSpliced(at, 1);
  for (const [at, item] of items.entries()) {
    for (const each of simpler(item)) yield items.with(at, each);
  }
}
