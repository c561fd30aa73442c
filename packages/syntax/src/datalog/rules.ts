/** From a term that has been read to a rule or a goal. */

import { descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import { comparison, disjunction } from "../build.js";
import { programError } from "../diagnostic.js";
import { MOST_NESTING, MOST_PASSED, tooManyPassed } from "../limits.js";
import { is, operandsOf } from "../prolog/shapes.js";
import { predicateOf, signatureText } from "../signature.js";
import { variablesIn } from "../terms.js";
import type { Atom, Comparator, Exception, FunctionTerm, Goal, Rule, Term } from "../tree.js";
import { aggregateOf, refuseAggregateValues, type Surroundings } from "./aggregates.js";
import { argumentOf, expressionOf, operandOf } from "./expressions.js";
import { refusePredicate } from "./missing.js";
import { COMPARATORS, FOREIGN_SPELLINGS, NOTATION } from "./notation.js";
import { reportedVariables } from "./scopes.js";

/** The program's own predicates. One such as `max/3` hides the built-in one. */
export interface Vocabulary {
  readonly defined: ReadonlySet<string>;
  readonly transactions: ReadonlySet<string>;
}

/** A `group_by` reads its goal once more for each aggregate over distinct values. */
const MOST_COPIES = 1000;

/** What is around a goal. */
interface Position {
  readonly depth: number;
  /** How often the goal will stand in the tree. */
  readonly copies: number;
}

const TOP: Position = { depth: 0, copies: 1 };

const COMPARATOR_NAMES: readonly Comparator[] = ["=", "!=", "<", "<=", ">", ">="];

/** A fact, a rule, a strong constraint or an exception. */
export function clauseOf(term: Term, vocabulary: Vocabulary): Rule | Exception {
  return recurse(readClause(term, vocabulary, TOP));
}

function* readClause(
  term: Term,
  vocabulary: Vocabulary,
  at: Position,
): Recursion<Rule | Exception> {
  const { place } = term;
  if (is(term, "without", 1)) return { kind: "exception", atom: headOf(term.args[0]), place };
  if (is(term, ":-", 1)) {
    const body = yield* new BodyReader(term, [], vocabulary, at).conjunction(term.args[0]);
    return { kind: "rule", head: disjunction([]), body, place };
  }
  if (!is(term, ":-", 2)) return { kind: "rule", head: headOf(term), body: [], place };

  const head = headOf(term.args[0]);
  const isTransaction = vocabulary.transactions.has(predicateOf(head));
  // A postcondition must see an empty group, so a transaction's head groups nothing.
  const reader = new BodyReader(term, isTransaction ? [] : head.args, vocabulary, at);
  const body = yield* reader.conjunction(term.args[1], isTransaction ? ["+", "-"] : []);
  return { kind: "rule", head, body, place };
}

/** A query is a rule whose head has the variables that are reported. Only `transact` reads `-p` as a deletion. */
export function queryOf(term: Term, vocabulary: Vocabulary): Goal[] {
  const read = (head: readonly Term[]): Goal[] =>
    recurse(new BodyReader(term, head, vocabulary, TOP).conjunction(term, ["+"]));
  return read(reportedVariables(read([])));
}

export function headOf(term: Term): Atom {
  const negated = is(term, "-", 1);
  const atom = negated ? term.args[0] : term;
  if (atom.kind !== "function") {
    throw programError("syntax", "expected an atom, such as p(a)", atom.place);
  }
  if (is(atom, "<", 2) && is(atom.args[1], "-", 1)) {
    const hint = "write :- for the arrow";
    throw programError("syntax", "expected one atom, but found '<-'", atom.place, hint);
  }
  if (isOperation(atom) || atom.name === "{}" || atom.name.startsWith("#")) {
    const hint = is(atom, ",", 2)
      ? "',' binds tighter than '=>' and ':-': join premises by /\\, bracket an implication, and end a fact with a full stop"
      : undefined;
    throw programError("syntax", `expected one atom, but found '${atom.name}'`, atom.place, hint);
  }
  const args = atom.args.map(argumentOf);
  return { kind: "atom", name: atom.name, args, negated, place: term.place };
}

/** A word such as `mod` or `is` may name a predicate, where it is written as one. */
function isOperation({ name, args, place }: FunctionTerm): boolean {
  const table = args.length === 1 ? NOTATION.prefix : NOTATION.infix;
  const isWordCall = /^\w/.test(name) && place?.source.text.startsWith(`${name}(`, place.start);
  return args.length > 0 && table.has(name) && (name === "not" || !isWordCall);
}

function updateOf({ name, args, place }: FunctionTerm): Goal {
  return {
    kind: "update",
    change: name === "+" ? "insert" : "delete",
    atom: headOf(args[0]),
    place,
  };
}

class BodyReader implements Surroundings {
  readonly headVariables: ReadonlySet<string>;
  readonly #clause: Term;
  readonly #vocabulary: Vocabulary;
  #at: Position;
  #taken: ReadonlySet<string> | undefined;
  #namesGiven = 0;
  #keys = 0;

  constructor(clause: Term, head: readonly Term[], vocabulary: Vocabulary, at: Position) {
    this.headVariables = new Set(variablesIn(head).map(({ name }) => name));
    this.#clause = clause;
    this.#vocabulary = vocabulary;
    this.#at = at;
  }

  *conjunction(term: Term, updates: readonly string[] = []): Recursion<Goal[]> {
    const goals: Goal[] = [];
    for (const each of operandsOf(term, ",")) {
      if (each.kind === "function" && updates.some((sign) => is(each, sign, 1)))
        goals.push(updateOf(each));
      else for (const goal of yield* this.#goals(each)) goals.push(goal);
    }
    return goals;
  }

  *goalOf(term: Term, copies: number = 1): Recursion<Goal> {
    const outer = this.#at;
    this.#at = inside(outer, term, copies);
    const goals = yield* descend(this.conjunction(term));
    this.#at = outer;
    for (const goal of goals) if (goal.kind === "grouping") this.#keys += goal.by.length;
    if (this.#keys > MOST_PASSED) throw tooManyPassed(term.place);
    return goals.length === 1 ? goals[0] : { kind: "and", goals, place: term.place };
  }

  freshName(): string {
    this.#taken ??= new Set(variablesIn([this.#clause]).map(({ name }) => name));
    do this.#namesGiven++;
    while (this.#taken.has(`_A${this.#namesGiven}`));
    return `_A${this.#namesGiven}`;
  }

  *#goals(term: Term): Recursion<Goal[]> {
    if (term.kind !== "function") {
      throw programError("syntax", `expected a goal, but found a ${term.kind}`, term.place);
    }
    const { name, args, place } = term;
    if (is(term, "=>", 2)) {
      const assumed = operandsOf(args[0], "/\\");
      const premises = yield* descendEach(assumed, (each) => this.#premise(each));
      return [{ kind: "implication", premises, goal: yield* this.goalOf(args[1]), place }];
    }
    if (is(term, "not", 1)) return [{ kind: "not", goal: yield* this.goalOf(args[0]), place }];
    if (is(term, ";", 2)) {
      const goals = yield* descendEach(operandsOf(term, ";"), (each) => this.goalOf(each));
      return [{ kind: "or", goals, place }];
    }
    const comparator = COMPARATOR_NAMES.find((each) => is(term, COMPARATORS[each], 2));
    if (comparator || is(term, "is", 2)) refuseAggregateValues(args, this.#vocabulary.defined);
    if (comparator) {
      return [{ ...comparison(operandOf(args[0]), comparator, operandOf(args[1])), place }];
    }
    if (this.#vocabulary.defined.has(signatureText({ name, arity: args.length, negated: false }))) {
      return [headOf(term)];
    }
    return this.#builtIn(term) ?? (yield* aggregateOf(term, this)) ?? [headOf(term)];
  }

  #builtIn(term: FunctionTerm): Goal[] | undefined {
    const { name, args, place } = term;
    if (is(term, "true", 0) || is(term, "false", 0)) {
      return [{ kind: "boolean", value: name === "true", place }];
    }
    if (is(term, "is", 2)) {
      return [{ ...comparison(operandOf(args[0]), "=", expressionOf(args[1])), place }];
    }
    if (is(term, "dif", 2)) {
      return [{ ...comparison(argumentOf(args[0]), "!=", argumentOf(args[1])), place }];
    }
    refusePredicate(term);
    const hint = isOperation(term) ? mendOf(name) : undefined;
    if (hint) throw programError("syntax", `'${name}' makes no goal here`, place, hint);
    return undefined;
  }

  #premise(term: Term): Recursion<Rule | Exception> {
    if (!is(term, ":-", 1)) return readClause(term, this.#vocabulary, inside(this.#at, term));
    throw programError("syntax", "a strong constraint cannot be assumed", term.place);
  }
}

function inside(outer: Position, { place }: Term, copies: number = 1): Position {
  const inner = { depth: outer.depth + 1, copies: outer.copies * copies };
  const hint = "move the inner goal into a rule of its own";
  if (inner.depth > MOST_NESTING) {
    const message = `the nesting of this goal is deeper than ${MOST_NESTING}`;
    throw programError("too-deep", message, place, hint);
  }
  if (inner.copies > MOST_COPIES) {
    const message = `the aggregates around this goal would read it more than ${MOST_COPIES} times`;
    throw programError("unsupported", message, place, hint);
  }
  return inner;
}

function mendOf(operator: string): string | undefined {
  if (FOREIGN_SPELLINGS.has(operator)) return `datalog writes ${FOREIGN_SPELLINGS.get(operator)}`;
  if (operator === "+")
    return "an update stands in a rule that '#transaction name/1.' declares or in the goal of 'transact', and inside no other goal";
  if ([":-", "/\\", "without"].includes(operator)) return "a premise needs '=> goal' after it";
  return undefined;
}
