/** Ground rules as syntax trees, for a program that people read or one that aspif numbers. */
import {
  type Atom,
  build,
  type Goal,
  type Head,
  type Literal,
  type Rule,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import type { GroundEdge, GroundHeuristic } from "../ground-program.js";
import type { Rules, Weighting } from "../rules.js";

/** The rule of a theory atom that stands in no head. The text of a program leaves its choice unsaid. */
export function isImplicit(
  rules: Rules,
  rule: number,
  isTheoryAtom: (atom: number) => boolean,
): boolean {
  return rules.isChoice(rule) && rules.head(rule).some(isTheoryAtom);
}

export class StatementMaker {
  readonly atom: (atom: number) => Atom;
  #penalties = 0;

  constructor(atomOf: (atom: number) => Atom) {
    this.atom = atomOf;
  }

  literals(literals: Iterable<number>): Literal[] {
    return Array.from(literals, (literal) =>
      literal > 0 ? this.atom(literal) : build.not(this.atom(-literal)),
    );
  }

  rule(
    head: Iterable<number>,
    body: Iterable<number>,
    isChoice: boolean,
    weighting?: Weighting,
  ): Rule {
    const atoms = this.literals(head);
    const elements = atoms.map((atom) => build.conditional(atom));
    const written: Head = isChoice
      ? { kind: "choice", elements, guards: [] }
      : build.disjunction(atoms);
    const literals = this.literals(body);
    return build.rule(written, weighting ? [weightConstraint(literals, weighting)] : literals);
  }

  penalty(weight: number, priority: number, condition: readonly number[]): Statement {
    return {
      kind: "weak-constraint",
      body: this.literals(condition),
      weight: build.integer(weight),
      priority: build.integer(priority),
      terms: [build.integer(++this.#penalties)],
    };
  }

  show(term: Term, condition: readonly number[]): Statement {
    return { kind: "show-term", term, body: this.literals(condition) };
  }

  project(atom: number): Statement {
    return { kind: "project-atom", atom: this.atom(atom), body: [] };
  }

  edge({ from, to, condition }: GroundEdge): Statement {
    return {
      kind: "edge",
      from: build.integer(from),
      to: build.integer(to),
      body: this.literals(condition),
    };
  }

  heuristic({ atom, modifier, weight, priority, condition }: GroundHeuristic): Statement {
    return {
      kind: "heuristic",
      atom: this.atom(atom),
      body: this.literals(condition),
      weight: build.integer(weight),
      priority: build.integer(priority),
      modifier: build.func(modifier),
    };
  }
}

function weightConstraint(literals: readonly Literal[], { bound, weights }: Weighting): Goal {
  const elements = literals.map((literal, index) => {
    return { terms: [build.integer(weights[index]), build.integer(index)], condition: [literal] };
  });
  return {
    kind: "aggregate",
    function: "sum",
    elements,
    guards: [{ comparator: ">=", term: build.integer(bound) }],
  };
}
