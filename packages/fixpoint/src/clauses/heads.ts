/** Brings the many kinds of head down to choices of one atom and disjunctions of atoms. */
import {
  type Aggregate,
  type AggregateFunction,
  type Atom,
  build,
  type Cardinality,
  type Choice,
  type Conditional,
  type Disjunction,
  type Goal,
  type HeadAggregate,
  type Literal,
  type Rule,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  literalsOf,
  rewriteLiteral,
  subterms,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";

export interface SimpleRule {
  readonly atoms: readonly Atom[];
  readonly isChoice: boolean;
  /** Further disjuncts, all of whose literals are atoms. */
  readonly conditionals: readonly Conditional[];
  readonly body: readonly Goal[];
  /** One more part of the body, whose local variables the atoms share. */
  readonly condition: readonly Literal[];
}

const CONSTRAINT = { atoms: [], isChoice: false, conditionals: [], condition: [] };

export function simpleRules({ head, body }: Rule): SimpleRule[] {
  if (head.kind === "atom") return [{ ...CONSTRAINT, atoms: [head], body }];
  return head.kind === "disjunction" ? [disjunctiveRule(head, body)] : choiceRules(head, body);
}

/** A choice for each element, and a constraint for the guards. */
function choiceRules(head: Choice | HeadAggregate, body: readonly Goal[]): SimpleRule[] {
  const guarded = [...body, ...haveValues(head.guards.map(({ term }) => term))];
  const choices = head.elements.flatMap((element): SimpleRule[] => {
    if (element.literal.kind !== "atom") return [];
    const counts =
      head.kind === "head-aggregate" && "terms" in element
        ? isTuple(element.terms, head.function)
        : [];
    const condition = [...element.condition, ...counts];
    return [{ ...CONSTRAINT, atoms: [element.literal], isChoice: true, body: guarded, condition }];
  });
  if (head.guards.length === 0) return choices;
  return [...choices, { ...CONSTRAINT, body: [...body, build.not(asBodyAggregate(head))] }];
}

/** An element whose tuple the function cannot use is dropped, with the choice of its atom. */
function isTuple(terms: readonly Term[], name: AggregateFunction): Literal[] {
  if (terms.length === 0) return [{ kind: "boolean", value: name === "count" }];
  const [weight] = terms;
  const isSum = name === "sum" || name === "sum+";
  const magnitude: Term = {
    kind: "operation",
    operator: "absolute",
    args: [weight],
    place: weight.place,
  };
  return haveValues(isSum && weight.kind !== "integer" ? [magnitude, ...terms] : terms);
}

/** A term with no value drops the instance that it stands in. */
function haveValues(terms: readonly Term[]): Literal[] {
  return terms
    .filter((term) => "args" in term)
    .map((term) => build.comparison(term, "<=", { kind: "supremum" }));
}

function asBodyAggregate(head: Choice | HeadAggregate): Cardinality | Aggregate {
  if (head.kind === "choice") return { ...head, kind: "cardinality" };
  const elements = head.elements.map(({ terms, literal, condition }) => {
    return { terms, condition: [...condition, literal] };
  });
  return { ...head, kind: "aggregate", elements };
}

/** A disjunct that is no atom derives nothing, so its negation moves to the body. */
function disjunctiveRule({ elements }: Disjunction, body: readonly Goal[]): SimpleRule {
  const atoms: Atom[] = [];
  const conditionals: Conditional[] = [];
  const moved: Goal[] = [];
  for (const element of elements) {
    const isPlain = element.condition.length === 0 && !element.pooled;
    if (element.literal.kind !== "atom")
      moved.push(build.not(isPlain ? element.literal : someInstance(element)));
    else if (isPlain) atoms.push(element.literal);
    else conditionals.push(element);
  }
  return { ...CONSTRAINT, atoms, conditionals, body: [...body, ...moved] };
}

function someInstance(element: Conditional): Aggregate {
  const literals = literalsOf(element);
  const terms = subterms(literals.flatMap((literal) => termsOf(literal, rewriteLiteral)));
  if (terms.some((term) => "args" in term && term.kind !== "function")) {
    return someWholeInstance(element);
  }
  return {
    kind: "aggregate",
    function: "count",
    elements: [{ terms: [], condition: [...element.condition, ...literals] }],
    guards: [{ comparator: ">", term: build.integer(0) }],
    place: element.place,
  };
}

/**
 * A literal such as `not p(1..2)` must hold for all its values, which may be none. Each instance of the condition adds
 * one to the sum, and takes it away again where some value fails.
 */
function someWholeInstance(element: Conditional): Aggregate {
  const { condition, place } = element;
  const instance = variablesIn(condition.flatMap((each) => termsOf(each, rewriteLiteral))).filter(
    ({ name }) => name !== ANONYMOUS,
  );
  const failures = literalsOf(element).map((literal) => ({
    terms: [build.integer(-1), ...instance],
    condition: [...condition, literal.kind === "not" ? literal.goal : build.not(literal)],
  }));
  return {
    kind: "aggregate",
    function: "sum",
    elements: [{ terms: [build.integer(1), ...instance], condition }, ...failures],
    guards: [{ comparator: ">", term: build.integer(0) }],
    place,
  };
}
