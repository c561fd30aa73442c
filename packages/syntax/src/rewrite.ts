/** Rebuilds statements with other terms or atoms. A program may be long, so these use `switch`. */
import { descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import type {
  AggregateElement,
  Atom,
  Conditional,
  Exception,
  Goal,
  Guard,
  Head,
  Literal,
  Not,
  Rule,
  Statement,
  Term,
  TheoryContent,
} from "./tree.js";

/** `term` gets each outermost term, in the order of the text. `atom` gets atoms after their terms. */
export interface Rewriting {
  term?(term: Term): Term;
  atom?(atom: Atom): Atom;
}

function rewriteTop(term: Term, rewriting: Rewriting): Term {
  return rewriting.term ? rewriting.term(term) : term;
}

function rewriteAll(terms: readonly Term[], rewriting: Rewriting): Term[] {
  return terms.map((term) => rewriteTop(term, rewriting));
}

function rewriteGuards(guards: readonly Guard[], rewriting: Rewriting): Guard[] {
  return guards.map(({ comparator, term }) => ({ comparator, term: rewriteTop(term, rewriting) }));
}

export function rewriteAtom(atom: Atom, rewriting: Rewriting): Atom {
  // A theory atom belongs to no predicate, so only what is inside it is rewritten.
  if (atom.theory) return { ...atom, theory: rewriteTheory(atom.theory, rewriting) };
  const args = rewriteAll(atom.args, rewriting);
  const same = args.every((arg, index) => arg === atom.args[index]);
  const rebuilt = same ? atom : { ...atom, args };
  return rewriting.atom ? rewriting.atom(rebuilt) : rebuilt;
}

function rewriteTheory(
  { args, elements, guard }: TheoryContent,
  rewriting: Rewriting,
): TheoryContent {
  return {
    args: rewriteAll(args, rewriting),
    elements: rewriteElements(elements, rewriting),
    ...(guard && { guard: { ...guard, term: rewriteTop(guard.term, rewriting) } }),
  };
}

function rewriteElements(
  elements: readonly AggregateElement[],
  rewriting: Rewriting,
): AggregateElement[] {
  return elements.map(({ terms, condition }) => ({
    terms: rewriteAll(terms, rewriting),
    condition: rewriteLiterals(condition, rewriting),
  }));
}

export function rewriteLiteral(literal: Literal, rewriting: Rewriting): Literal {
  switch (literal.kind) {
    case "atom":
      return rewriteAtom(literal, rewriting);
    case "boolean":
      return literal;
    case "not": {
      const negations: Not<Literal>[] = [];
      let core: Literal = literal;
      for (; core.kind === "not"; core = core.goal) negations.push(core);
      return negations.reduceRight<Literal>(
        (goal, negation) => ({ ...negation, goal }),
        rewriteLiteral(core, rewriting),
      );
    }
    case "comparison": {
      const left = rewriteTop(literal.left, rewriting);
      return { ...literal, left, guards: rewriteGuards(literal.guards, rewriting) };
    }
  }
}

function rewriteLiterals(literals: readonly Literal[], rewriting: Rewriting): Literal[] {
  return literals.map((literal) => rewriteLiteral(literal, rewriting));
}

export function rewriteConditional(element: Conditional, rewriting: Rewriting): Conditional {
  return {
    ...element,
    literal: rewriteLiteral(element.literal, rewriting),
    ...(element.pooled && { pooled: rewriteLiterals(element.pooled, rewriting) }),
    condition: rewriteLiterals(element.condition, rewriting),
  };
}

export function rewriteGoal(goal: Goal, rewriting: Rewriting): Goal {
  switch (goal.kind) {
    case "atom":
    case "boolean":
    case "comparison":
      return rewriteLiteral(goal, rewriting);
    case "not":
      if (goal.goal.kind !== "atom") return recurse(rewriteNest(goal, rewriting));
      return { ...goal, goal: rewriteAtom(goal.goal, rewriting) };
    case "conditional":
      return rewriteConditional(goal, rewriting);
    case "cardinality": {
      const elements = goal.elements.map((element) => rewriteConditional(element, rewriting));
      return { ...goal, elements, guards: rewriteGuards(goal.guards, rewriting) };
    }
    case "aggregate": {
      const elements = rewriteElements(goal.elements, rewriting);
      return { ...goal, elements, guards: rewriteGuards(goal.guards, rewriting) };
    }
    case "and":
    case "or":
    case "implication":
    case "grouping":
      return recurse(rewriteNest(goal, rewriting));
    case "update":
      return { ...goal, atom: rewriteAtom(goal.atom, rewriting) };
  }
}

function* rewriteNest(goal: Goal, rewriting: Rewriting): Recursion<Goal> {
  const inner = (each: Goal): Recursion<Goal> => rewriteNest(each, rewriting);
  switch (goal.kind) {
    case "not":
      return { ...goal, goal: yield* descend(inner(goal.goal)) };
    case "and":
    case "or":
      return { ...goal, goals: yield* descendEach(goal.goals, inner) };
    case "implication": {
      const premises = yield* descendEach(goal.premises, (each) => rewritePremise(each, rewriting));
      return { ...goal, premises, goal: yield* descend(inner(goal.goal)) };
    }
    case "grouping":
      return {
        ...goal,
        goal: yield* descend(inner(goal.goal)),
        by: rewriteAll(goal.by, rewriting),
        summaries: goal.summaries.map((summary) => ({
          ...summary,
          ...(summary.term && { term: rewriteTop(summary.term, rewriting) }),
          result: rewriteTop(summary.result, rewriting),
        })),
      };
    default:
      return rewriteGoal(goal, rewriting);
  }
}

function* rewritePremise(
  premise: Rule | Exception,
  rewriting: Rewriting,
): Recursion<Rule | Exception> {
  if (premise.kind === "exception")
    return { ...premise, atom: rewriteAtom(premise.atom, rewriting) };
  const head = rewriteHead(premise.head, rewriting);
  const body = yield* descendEach(premise.body, (goal) => rewriteNest(goal, rewriting));
  return { ...premise, head, body };
}

export function rewriteHead(head: Head, rewriting: Rewriting): Head {
  switch (head.kind) {
    case "atom":
      return rewriteAtom(head, rewriting);
    case "disjunction":
      return {
        ...head,
        elements: head.elements.map((each) => rewriteConditional(each, rewriting)),
      };
    case "choice": {
      const elements = head.elements.map((element) => rewriteConditional(element, rewriting));
      return { ...head, elements, guards: rewriteGuards(head.guards, rewriting) };
    }
    case "head-aggregate": {
      const elements = head.elements.map(({ terms, literal, condition }) => ({
        terms: rewriteAll(terms, rewriting),
        literal: rewriteLiteral(literal, rewriting),
        condition: rewriteLiterals(condition, rewriting),
      }));
      return { ...head, elements, guards: rewriteGuards(head.guards, rewriting) };
    }
  }
}

export function rewriteRule(rule: Rule, rewriting: Rewriting): Rule {
  const head = rewriteHead(rule.head, rewriting);
  return { ...rule, head, body: rule.body.map((goal) => rewriteGoal(goal, rewriting)) };
}

/** Signatures, as in `#show p/1`, are neither terms nor atoms, and stay as they are. */
export function rewriteStatement(statement: Statement, rewriting: Rewriting): Statement {
  if (statement.kind === "rule") return rewriteRule(statement, rewriting);
  const rebuilt = rewriteOutsideBody(statement, rewriting);
  if (!("body" in rebuilt)) return rebuilt;
  return { ...rebuilt, body: rebuilt.body.map((goal) => rewriteGoal(goal, rewriting)) };
}

function rewriteOutsideBody(statement: Exclude<Statement, Rule>, rewriting: Rewriting): Statement {
  const top = (term: Term): Term => rewriteTop(term, rewriting);
  switch (statement.kind) {
    case "weak-constraint": {
      const [weight, priority] = [statement.weight, statement.priority].map(top);
      return { ...statement, weight, priority, terms: statement.terms.map(top) };
    }
    case "heuristic": {
      const atom = rewriteAtom(statement.atom, rewriting);
      const [weight, priority, modifier] = [
        statement.weight,
        statement.priority,
        statement.modifier,
      ].map(top);
      return { ...statement, atom, weight, priority, modifier };
    }
    case "external":
      return {
        ...statement,
        atom: rewriteAtom(statement.atom, rewriting),
        value: top(statement.value),
      };
    case "edge":
      return { ...statement, from: top(statement.from), to: top(statement.to) };
    case "project-atom":
    case "abducible":
    case "exception":
      return { ...statement, atom: rewriteAtom(statement.atom, rewriting) };
    case "show-term":
    case "constant":
    case "directive":
      return { ...statement, term: top(statement.term) };
    case "show-signature":
    case "declaration":
    case "part":
    case "incremental":
    case "component":
    case "theory":
      return statement;
  }
}

/** The outermost terms that a rewriting function visits, in the order of the text. */
export function termsOf<Node>(
  node: Node,
  rewrite: (node: Node, rewriting: Rewriting) => Node,
): Term[] {
  const terms: Term[] = [];
  rewrite(node, {
    term(term) {
      terms.push(term);
      return term;
    },
  });
  return terms;
}
