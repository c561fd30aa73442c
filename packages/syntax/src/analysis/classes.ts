import { checkProgram } from "../arguments.js";
import { type Program, packedOf } from "../program.js";
import { type Construct, constructsOf } from "./constructs.js";
import { PredicateGraph } from "./dependencies.js";
import { definedAtoms } from "./occurrences.js";

/** Judged by predicates, so a program may lack a class that its ground instances have. */
export interface Classes {
  /** Every rule has one atom as its head and only atoms and comparisons in its body. */
  readonly definite: boolean;
  /** No cycle passes through negation or an aggregate. */
  readonly stratified: boolean;
  /** Every cycle passes through negation. */
  readonly tight: boolean;
  /** No two atoms of one disjunction lie on a common cycle without negation. */
  readonly headCycleFree: boolean;
}

const INDEFINITE: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "head-negation",
  "disjunction",
  "choice",
  "aggregate",
  "grouping",
  "restriction",
  "hypothesis",
  "theory",
];

/** The classes that a program is in, judged without grounding it. */
export function classify(program: Program): Classes {
  checkProgram(program);
  const graph = new PredicateGraph(program);
  const constructs = constructsOf(program);
  const { componentOf } = graph.positiveComponents();
  const loops = new Set(graph.loopDependencies().map(({ from }) => componentOf[from]));
  const hasHeadCycle = packedOf(program).statements.some((statement) => {
    if (statement.kind !== "rule" || statement.head.kind !== "disjunction") return false;
    // A conditional literal may stand for several atoms, so it counts twice.
    const repeated = statement.head.elements.flatMap(({ literal, condition }) =>
      literal.kind === "atom" && condition.length > 0 ? [literal] : [],
    );
    const onLoops = [...definedAtoms(statement), ...repeated]
      .map((atom) => componentOf[graph.indexOf(atom)])
      .filter((component) => loops.has(component));
    return new Set(onLoops).size < onLoops.length;
  });
  return {
    definite: !INDEFINITE.some((construct) => constructs.has(construct)),
    stratified: graph.unstratifiedDependencies().length === 0,
    tight: loops.size === 0,
    headCycleFree: !hasHeadCycle,
  };
}
