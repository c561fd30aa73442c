/** From a term that has been read to a rule or a goal. */
import { comparison, disjunction } from "../build.js";
import { programError } from "../diagnostic.js";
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

/** Goals are walked by recursion. A link in a chain of implications takes the least stack. */
const MOST_DEPTH = 4000;
const DEPTH_OF_OTHERS = 16;

const COMPARATOR_NAMES: readonly Comparator[] = ["=", "!=", "<", "<=", ">", ">="];

/** A fact, a rule, a strong constraint or an exception. */
export function clauseOf(term: Term, vocabulary: Vocabulary, depth: number = 0): Rule | Exception {
  const { place } = term;
  if (is(term, "without", 1)) return { kind: "exception", atom: headOf(term.args[0]), place };
  if (is(term, ":-", 1)) {
    const body = new BodyReader(term, [], vocabulary, depth).conjunction(term.args[0]);
    return { kind: "rule", head: disjunction([]), body, place };
  }
  if (!is(term, ":-", 2)) return { kind: "rule", head: headOf(term), body: [], place };

  const head = headOf(term.args[0]);
  const isTransaction = vocabulary.transactions.has(predicateOf(head));
  // A postcondition must see an empty group, so a transaction's head groups nothing.
  const reader = new BodyReader(term, isTransaction ? [] : head.args, vocabulary, depth);
  const body = operandsOf(term.args[1], ",").flatMap((goal): Goal[] =>
    isTransaction && (is(goal, "+", 1) || is(goal, "-", 1))
      ? [updateOf(goal)]
      : reader.conjunction(goal),
  );
  return { kind: "rule", head, body, place };
}

/** A query is a rule whose head has the variables that are reported. */
export function queryOf(term: Term, vocabulary: Vocabulary): Goal[] {
  const ungrouped = new BodyReader(term, [], vocabulary, 0).conjunction(term);
  return new BodyReader(term, reportedVariables(ungrouped), vocabulary, 0).conjunction(term);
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
  #depth: number;
  #namesGiven = 0;

  constructor(clause: Term, head: readonly Term[], vocabulary: Vocabulary, depth: number) {
    this.headVariables = new Set(variablesIn(head).map(({ name }) => name));
    this.#clause = clause;
    this.#vocabulary = vocabulary;
    this.#depth = depth;
  }

  conjunction(term: Term): Goal[] {
    return operandsOf(term, ",").flatMap((each) => this.#goals(each));
  }

  goalOf(term: Term): Goal {
    this.#descend(DEPTH_OF_OTHERS, term);
    const goals = this.conjunction(term);
    this.#depth -= DEPTH_OF_OTHERS;
    return goals.length === 1 ? goals[0] : { kind: "and", goals, place: term.place };
  }

  freshName(): string {
    const taken = new Set(variablesIn([this.#clause]).map(({ name }) => name));
    do this.#namesGiven++;
    while (taken.has(`_A${this.#namesGiven}`));
    return `_A${this.#namesGiven}`;
  }

  #descend(by: number, { place }: Term): void {
    this.#depth += by;
    if (this.#depth <= MOST_DEPTH) return;
    const hint = "move the inner goal into a rule of its own";
    throw programError("too-deep", "the nesting of this goal is too deep", place, hint);
  }

  #goals(term: Term): Goal[] {
    if (term.kind !== "function") {
      throw programError("syntax", `expected a goal, but found a ${term.kind}`, term.place);
    }
    const { name, args, place } = term;
    if (is(term, "=>", 2)) return [this.#implication(term)];
    if (is(term, "not", 1)) return [{ kind: "not", goal: this.goalOf(args[0]), place }];
    if (is(term, ";", 2)) {
      return [{ kind: "or", goals: operandsOf(term, ";").map((each) => this.goalOf(each)), place }];
    }
    const comparator = COMPARATOR_NAMES.find((each) => is(term, COMPARATORS[each], 2));
    if (comparator || is(term, "is", 2)) refuseAggregateValues(args, this.#vocabulary.defined);
    if (comparator) {
      return [{ ...comparison(operandOf(args[0]), comparator, operandOf(args[1])), place }];
    }
    if (this.#vocabulary.defined.has(signatureText({ name, arity: args.length, negated: false }))) {
      return [headOf(term)];
    }
    return this.#builtIn(term) ?? [headOf(term)];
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
    return aggregateOf(term, this);
  }

  /** `a => b => goal` is read in a loop, so that the chain may be long. */
  #implication(root: Term): Goal {
    const links: FunctionTerm[] = [];
    let last = root;
    for (; is(last, "=>", 2); last = last.args[1]) links.push(last);

    this.#descend(links.length, root);
    const implication = links.reduceRight<Goal>((goal, { args, place }) => {
      const premises = operandsOf(args[0], "/\\").map((each) => this.#premise(each));
      return { kind: "implication", premises, goal, place };
    }, this.goalOf(last));
    this.#depth -= links.length;
    return implication;
  }

  #premise(term: Term): Rule | Exception {
    if (!is(term, ":-", 1)) return clauseOf(term, this.#vocabulary, this.#depth + DEPTH_OF_OTHERS);
    throw programError("syntax", "a strong constraint cannot be assumed", term.place);
  }
}

function mendOf(operator: string): string | undefined {
  if (FOREIGN_SPELLINGS.has(operator)) return `datalog writes ${FOREIGN_SPELLINGS.get(operator)}`;
  if (operator === "+")
    return "an update stands in a rule that '#transaction name/1.' declares, and inside no other goal";
  if ([":-", "/\\", "without"].includes(operator)) return "a premise needs '=> goal' after it";
  return undefined;
}
