/** A program as the formulas of its ground instances: the translation τ of "Abstract Gringo". */
import type { Meter } from "@nonmono/core";
import { RANGE } from "@nonmono/rules/internal";
import {
  type Aggregate,
  type Atom,
  build,
  type Goal,
  type Head,
  type Literal,
  type Program,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  programError,
  rewriteStatement,
  rewriteTerm,
  subterms,
  termsOf,
} from "@nonmono/syntax/internal";
import {
  asCount,
  type ConditionalTuple,
  conjunction,
  freeVariables,
  globalTerms,
  localInstances,
  merged,
  outcomesOf,
  PROJECTED,
  readings,
  termsOfGoals,
} from "./bodies.js";
import { Domain, instancesOf, variablesOf } from "./domain.js";
import { and, BOTTOM, type Formula, implies, not, or, TOP } from "./formula.js";
import { type Substitution, tuplesOf } from "./values.js";

export interface Instance {
  readonly head: Formula;
  readonly body: Formula;
  /** The atoms that the rule can support. */
  readonly derives: readonly string[];
}

export interface Instantiation {
  readonly rules: readonly Instance[];
  /** The atoms in the heads. */
  readonly atoms: ReadonlySet<string>;
  /** Each tuple starts with its weight and its priority. */
  readonly objective: readonly ConditionalTuple[];
  /** The terms of `#show`, each a tuple of one. */
  readonly shown: readonly ConditionalTuple[];
  /** The instances of one rule, over the same atoms. It need not be a rule of the program. */
  instancesOf(statement: Statement): Instance[];
}

/**
 * The `full` instantiation is over the program's constants. The `relevant` one is over all terms,
 * without the instances whose positive body is not derivable even if every `not` holds.
 */
export function instantiate(
  program: Program,
  extent: "full" | "relevant",
  meter: Meter,
): Instantiation {
  if (extent === "full") expectFiniteUniverse(program);
  const statements = program.statements.map(withNamedVariables);
  const domain = new Domain(program, extent === "full", meter);
  const rulesOf = (statement: Statement): Instance[] => {
    if (statement.kind !== "rule") return [];
    const { head, body } = statement;
    const isRange = head.kind === "atom" && head.name.startsWith(RANGE);
    return instances(headTerms(head), body, domain).flatMap(({ given, condition }) =>
      headInstances(head, isRange ? TOP : condition, given, domain),
    );
  };
  const tuples = (terms: readonly Term[], body: readonly Goal[]): ConditionalTuple[] =>
    instances(terms, body, domain).flatMap(({ given, condition }) =>
      tuplesOf(terms, given).map((tuple) => ({ tuple, condition })),
    );

  let rules: Instance[];
  let known: number;
  do {
    known = domain.heads.size;
    rules = statements.flatMap(rulesOf);
  } while (extent === "relevant" && known < domain.heads.size);

  const objective = statements.flatMap((each) =>
    each.kind === "weak-constraint"
      ? tuples([each.weight, each.priority, ...each.terms], each.body)
      : [],
  );
  const shown = statements.flatMap((each) =>
    each.kind === "show-term" ? tuples([each.term], each.body) : [],
  );
  return {
    rules,
    atoms: domain.heads,
    objective: merged(objective),
    shown: merged(shown),
    instancesOf: (statement) => rulesOf(withNamedVariables(statement)),
  };
}

/** Variables can range over the constants only where these are all the terms there are. */
function expectFiniteUniverse({ statements }: Program): void {
  const terms = subterms(statements.flatMap((each) => termsOf(each, rewriteStatement)));
  if (variablesOf(terms).length === 0) return;
  const culprit = terms.find((term) =>
    term.kind === "function"
      ? term.args.length > 0
      : "args" in term && variablesOf(term.args).length > 0,
  );
  if (!culprit) return;
  const message =
    "a full instantiation needs a finite universe: no function, no arithmetic on variables";
  throw programError("unsupported", message, culprit.place);
}

function instances(
  terms: readonly Term[],
  body: readonly Goal[],
  domain: Domain,
): { given: Substitution; condition: Formula }[] {
  const globals = freeVariables([...terms, ...body.flatMap(globalTerms)]);
  const outcomes = (aggregate: Aggregate, given: Substitution): Term[] | undefined => {
    const inner = variablesOf(termsOfGoals([{ ...aggregate, guards: [] }]));
    const isReady = inner.every((name) => given.has(name) || !globals.includes(name));
    return isReady ? outcomesOf(aggregate, given, domain) : undefined;
  };
  return domain
    .substitutions(globals, body, new Map(), outcomes)
    .map((given) => ({ given, condition: conjunction(body, given, domain) }))
    .filter(({ condition }) => condition !== BOTTOM);
}

function headTerms(head: Head): readonly Term[] {
  if (head.kind === "atom") return head.args;
  if (head.kind !== "disjunction") return head.guards.map(({ term }) => term);
  const plain = head.elements.filter(({ condition }) => condition.length === 0);
  return termsOfGoals(plain.map(({ literal }) => literal));
}

function headInstances(head: Head, body: Formula, given: Substitution, domain: Domain): Instance[] {
  const derived = (literal: Literal, local: Substitution): string[] =>
    literal.kind === "atom" ? instancesOf(literal, local).map((atom) => domain.derive(atom)) : [];
  if (head.kind === "atom") {
    return derived(head, given).map((atom) => ({ head: atom, body, derives: [atom] }));
  }

  // As in clingo, an element whose weight a sum cannot use is dropped, with the choice of its atom.
  const isSum = head.kind === "head-aggregate" && head.function.startsWith("sum");
  const isUsable = ([weight]: readonly Term[]): boolean => !isSum || weight?.kind === "integer";
  const elements = head.elements.flatMap((element) => {
    const literals = [element.literal, ...(("pooled" in element && element.pooled) || [])];
    const tuple = "terms" in element ? element.terms : [];
    return localInstances([...termsOfGoals(literals), ...tuple], element.condition, given, domain)
      .filter(({ local }) => tuplesOf(tuple, local).some(isUsable))
      .map(({ local, condition }) => ({
        condition,
        formula: and(literals.flatMap((literal) => readings(literal, local, domain))),
        atoms: literals.flatMap((literal) => derived(literal, local)),
      }));
  });

  if (head.kind === "disjunction") {
    const disjuncts = elements.map(({ condition, formula }) =>
      and([implies(condition, formula), not(not(condition))]),
    );
    return [{ head: or(disjuncts), body, derives: elements.flatMap(({ atoms }) => atoms) }];
  }

  // A choice leaves each atom free, and its bounds are a constraint.
  const bounds: Aggregate =
    head.kind === "choice"
      ? asCount(head)
      : {
          ...head,
          kind: "aggregate",
          elements: head.elements.map(({ terms, literal, condition }) => ({
            terms,
            condition: [literal, ...condition],
          })),
        };
  const limits = head.guards.length === 0 ? [TOP] : readings(bounds, given, domain);
  if (limits.length === 0) return [];
  const choices = elements.flatMap(({ condition, atoms }) =>
    atoms.map((atom) => ({
      head: or([atom, not(atom)]),
      body: and([body, condition]),
      derives: [atom],
    })),
  );
  const constraints = limits
    .filter((limit) => limit !== TOP)
    .map((limit) => ({ head: BOTTOM, body: and([body, not(limit)]), derives: [] }));
  return [...choices, ...constraints];
}

/** Gives each `_` a name of its own. */
function withNamedVariables(statement: Statement): Statement {
  const negated = new Set(subterms(negatedAtoms(statement).flatMap(({ args }) => args)));
  let count = 0;
  const named = (term: Term): Term =>
    term.kind === "variable" && term.name === ANONYMOUS
      ? build.variable(`${negated.has(term) ? PROJECTED : "_#any"}${count++}`)
      : term;
  return rewriteStatement(statement, { term: (term) => rewriteTerm(term, named) });
}

function negatedAtoms(node: Statement | Head | Goal): Atom[] {
  if (node.kind === "not") return node.goal.kind === "atom" ? [node.goal] : negatedAtoms(node.goal);
  if (node.kind === "rule") return [node.head, ...node.body].flatMap(negatedAtoms);
  if ("body" in node) return node.body.flatMap(negatedAtoms);
  if (node.kind === "conditional") return [node.literal, ...node.condition].flatMap(negatedAtoms);
  if (!("elements" in node)) return [];
  return node.elements
    .flatMap((element) => [
      ...("literal" in element ? [element.literal] : []),
      ...element.condition,
    ])
    .flatMap(negatedAtoms);
}
