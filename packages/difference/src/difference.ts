import type { GroundTheoryAtom, PropagatorSetup, TheoryPropagator } from "@nonmono/core";
import { type Constraint, constraintOf, Variables } from "./constraints.js";
import { Graph } from "./graph.js";
import { DifferenceSolver } from "./solver.js";

/**
 * `&diff { X - Y } <= K`, as in clingo-dl (Janhunen and others, Clingo goes Linear Constraints over
 * Reals and Integers). In a head it must hold where the body does. In a body it is true exactly where
 * it holds. A model's `values` are the least solution without negative numbers, if there is one.
 */
export const difference: TheoryPropagator = {
  name: "difference",
  grammar: `#theory difference {
    term {
      + : 1, binary, left; - : 1, binary, left;
      * : 2, binary, left; / : 2, binary, left; \\ : 2, binary, left;
      ** : 3, binary, right; - : 4, unary
    };
    &diff/0 : term, { <=, >=, <, >, =, != }, term, any
  }.`,
  strict: true,
  attach(setup) {
    const atoms = setup.theoryAtoms.filter(
      ({ name, args }) => name === "diff" && args.length === 0,
    );
    if (atoms.length === 0) return undefined;
    const variables = new Variables();
    const constraints = atoms.map((atom) => constraintOf(atom, variables));
    warnOfNumbers(
      atoms.filter((_, index) => constraints[index].isOfNumbers),
      setup,
    );

    const graph = new Graph(variables.names.length);
    for (const [index, constraint] of constraints.entries()) {
      const { literal, occurrence, place } = atoms[index];
      impose(constraint, literal, graph, setup);
      if (occurrence === "body") impose(negation(constraint), -literal, graph, setup);
      graph.expectExact(place);
    }
    return new DifferenceSolver(graph, variables);
  },
};

function negation({ x, y, relation, bound }: Constraint): Constraint {
  if (relation === "<=") return { x: y, y: x, relation, bound: -bound - 1 };
  return { x, y, relation: relation === "=" ? "!=" : "=", bound };
}

/** Makes the constraint hold where the literal is true. */
function impose(
  { x, y, relation, bound }: Constraint,
  literal: number,
  graph: Graph,
  setup: PropagatorSetup,
): void {
  const atMost = (left: number, right: number, most: number, condition: number): void => {
    graph.add(left, right, most, condition);
    setup.watch(condition);
  };
  if (relation !== "!=") {
    atMost(x, y, bound, literal);
    if (relation === "=") atMost(y, x, -bound, literal);
    return;
  }
  const [below, above] = [setup.addLiteral(), setup.addLiteral()];
  setup.addClause([-literal, below, above]);
  setup.addClause([literal, -below]);
  setup.addClause([literal, -above]);
  atMost(x, y, bound - 1, below);
  atMost(y, x, -bound - 1, above);
}

/** `&diff { A - B } <= 3` over jobs that are numbered compares the numbers, which few mean. */
function warnOfNumbers(atoms: readonly GroundTheoryAtom[], { report }: PropagatorSetup): void {
  for (const place of new Set(atoms.map((atom) => atom.place))) {
    report({
      severity: "warning",
      code: "no-variable",
      message: "an instance of this constraint has numbers only, and no variable",
      place,
      hint: "a number stands for itself; name a variable after it, as in start(1)",
    });
  }
}
