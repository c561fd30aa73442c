/** Turns the chosen vertices into claims, in the user's words. */
import type { Meter, Task } from "@nonmono/core";
import { DOMAIN } from "@nonmono/rules/internal";
import {
  build,
  type Dialect,
  type Goal,
  printTerm,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { rewriteGoal, rewriteTerm } from "@nonmono/syntax/internal";
import type { Claim, Evidence, Quotation, Reason, ReasonGraph, Step } from "../explanation.js";
import type { Cases } from "../instances/cases.js";
import type { Clause } from "../instances/clauses.js";
import { HEAD, type Premise } from "../instances/premises.js";
import { type Bindings, restricted } from "../instances/terms.js";
import { isNamed, keyOf, printGoals, printInstance, quote, substitution } from "../statements.js";
import { type Loops, loopsOf, negativeCycle } from "./cycles.js";
import { type Ground, type Link, shownLinks, type Vertex } from "./vertex.js";

export class Wording {
  readonly #cases: Cases;
  readonly #dialect: Dialect;
  readonly #numbers: ReadonlyMap<Vertex | undefined, number>;
  readonly #vertices: readonly Vertex[];
  readonly #loops: Loops;
  readonly #rules: Quotation[] = [];
  readonly #ruleNumbers = new Map<string | Statement, number>();

  constructor(vertices: readonly Vertex[], cases: Cases, dialect: Dialect) {
    this.#vertices = vertices;
    this.#numbers = new Map(vertices.map((vertex, number) => [vertex, number]));
    this.#loops = loopsOf(vertices);
    this.#cases = cases;
    this.#dialect = dialect;
  }

  *graph(roots: readonly Vertex[], meter: Meter): Task<ReasonGraph> {
    const claims: Claim[] = [];
    for (const vertex of this.#vertices) {
      claims.push(this.#claim(vertex));
      if (meter.tick(64 * (1 + vertex.grounds.length))) yield;
    }

    const cycle = roots.some(({ truth }) => truth === "undefined")
      ? negativeCycle(this.#vertices)
      : undefined;
    return {
      roots: roots.flatMap((root) => this.#numbers.get(root) ?? []),
      claims,
      rules: this.#rules,
      ...(cycle && {
        cycle: cycle.map(({ target, isNegative }) => ({
          claim: this.#numbers.get(target) ?? 0,
          negated: isNegative,
        })),
      }),
    };
  }

  #claim(vertex: Vertex): Claim {
    const { subject, truth, fact, value } = vertex;
    const { terms, valuation } = this.#cases;
    const steps = vertex.grounds.map((ground) => this.#step(ground));
    const reason = this.#reason(vertex);
    if (subject.kind === "constraint")
      return { kind: "constraint", text: steps[0].text, truth, reason, steps };
    if (subject.kind === "quantifier") {
      const { premise, bindings, clause } = subject;
      const text = printGoals([this.#instance(premise.goal, bindings, clause)], this.#dialect);
      return {
        kind: premise.kind === "aggregate" ? "aggregate" : "condition",
        text: premise.isRival ? `another disjunct of ${text}` : text,
        truth,
        reason,
        ...(value !== undefined && { value: this.#print(terms.tree(value)) }),
        ...(premise.needs.some((name) => !bindings.has(name)) && {
          except: solutionsOf(vertex, premise),
        }),
        steps,
      };
    }

    const { atom, predicate, isRest } = subject;
    const text = this.#print(terms.tree(atom));
    if (fact)
      steps.push({
        rule: this.#ruleNumber(fact),
        text: `${text}.`,
        bindings: {},
        truth,
        literals: [],
      });
    if (!terms.isPattern(atom)) return { kind: "atom", text, truth, reason, steps };
    const except =
      valuation.holding(predicate, atom).length +
      (isRest ? valuation.possible(predicate, atom).length : 0);
    return { kind: "pattern", text, truth, reason, except, steps };
  }

  #reason(vertex: Vertex): Reason {
    const { subject, truth, grounds } = vertex;
    if (vertex.isAssumed && truth === "false" && this.#loops.circular.has(vertex)) return "assumed";
    if (subject.kind !== "atom") return "evaluated";
    if (truth === "undefined") return "undecided";
    if (truth === "false") {
      if (grounds.length === 0) return "no-rule";
      if (grounds.some((each) => each.truth === "true")) return "not-chosen";
      return this.#loops.unfounded.has(vertex) ? "unfounded" : "blocked";
    }

    if (vertex.fact) return "fact";
    if (vertex.isForced) return "minimal";
    const { kind, body } = grounds[0].clause;
    if (kind === "external") return "external";
    if (kind === "choice" || (vertex.isAssumed && this.#loops.circular.has(vertex)))
      return "chosen";
    return body.every(({ isImplicit }) => isImplicit) ? "fact" : "derived";
  }

  #step(ground: Ground): Step {
    const { clause, element, truth } = ground;
    const links = shownLinks(ground);
    const bindings = ground.isEither ? links[0].finding.bindings : ground.bindings;
    const named = [...bindings].filter(([name]) => isNamed(name));
    const written = element
      ?.filter(({ isImplicit }) => !isImplicit)
      .map((each) => this.#literal(each, bindings, clause));
    return {
      rule: this.#ruleNumber(clause.statement),
      text: written ? printGoals(written, this.#dialect) : this.#rule(clause, bindings),
      bindings: Object.fromEntries(
        named.map(([name, value]) => [name, this.#print(this.#cases.terms.tree(value))]),
      ),
      truth,
      literals: links.map((link) => this.#evidence(link, clause)),
    };
  }

  #rule({ statement, global }: Clause, bindings: Bindings): string {
    const shown = restricted(bindings, global);
    return printInstance(statement, (name) => this.#valueOf(name, shown), this.#dialect);
  }

  #evidence({ finding, target, isNegative }: Link, clause: Clause): Evidence {
    const { premise, bindings, truth } = finding;
    const literal = this.#literal(premise, bindings, clause);
    const text = this.#unwritten(premise, literal) ?? printGoals([literal], this.#dialect);
    const claim = this.#numbers.get(target);
    return { text, truth, negated: isNegative, ...(claim !== undefined && { claim }) };
  }

  /** Words for the premises that have no counterpart in the user's rule. */
  #unwritten({ needs, isImplicit }: Premise, literal: Goal): string | undefined {
    if (literal.kind === "atom" && literal.name === DOMAIN)
      return `the claim that ${this.#print(literal.args[0])} is a constant of the program`;
    const isRivalry = isImplicit && needs.includes(HEAD) && literal.kind === "comparison";
    return isRivalry && literal.guards[0].comparator === "!="
      ? `the claim that ${this.#print(literal.left)} is another disjunct`
      : undefined;
  }

  #literal({ goal, negations, needs }: Premise, bindings: Bindings, clause: Clause): Goal {
    let literal = this.#instance(goal, restricted(bindings, needs), clause);
    for (let count = negations > 2 ? 2 - (negations % 2) : negations; count > 0; count--)
      literal = build.not(literal);
    return literal;
  }

  /** A variable that was made for arithmetic, and has no value, gives way to that arithmetic again. */
  #instance(goal: Goal, bindings: Bindings, { definitions }: Clause): Goal {
    const restore = (term: Term): Term =>
      (term.kind === "variable" && !bindings.has(term.name) && definitions.get(term.name)) || term;
    const restored =
      definitions.size === 0
        ? goal
        : rewriteGoal(goal, { term: (term) => rewriteTerm(term, restore) });
    return rewriteGoal(
      restored,
      substitution((name) => this.#valueOf(name, bindings)),
    );
  }

  #valueOf(name: string, bindings: Bindings): Term | undefined {
    const value = bindings.get(name);
    return value === undefined ? undefined : this.#cases.terms.tree(value);
  }

  #print(term: Term): string {
    return printTerm(term, this.#dialect);
  }

  #ruleNumber(statement: Statement): number {
    const key = keyOf(statement);
    const number =
      this.#ruleNumbers.get(key) ?? this.#rules.push(quote(statement, this.#dialect)) - 1;
    this.#ruleNumbers.set(key, number);
    return number;
  }
}

/** For how many values an aggregate holds, where it is left to give its variables these. */
function solutionsOf({ value, grounds }: Vertex, premise: Premise): number {
  if (value !== undefined) return 1;
  const keys = (premise.kind === "aggregate" && premise.group?.keys) || [];
  const members = grounds.filter(({ truth }) => truth === "true");
  return new Set(members.map(({ bindings }) => keys.map((name) => bindings.get(name)).join())).size;
}
