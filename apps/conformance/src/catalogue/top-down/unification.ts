import { build, printTerm, type Term } from "@nonmono/syntax";
import { argumentsOf } from "@nonmono/syntax/internal";
import {
  type Dice,
  defineTheorem,
  drawn,
  holds,
  type Inputs,
  same,
  type Theorem,
} from "@nonmono/testkit";
import {
  type Constraint,
  constraintsOf,
  disequation,
  equation,
  negate,
  solve,
  unify,
} from "@nonmono/unify";
import {
  CONSTANTS,
  drawTerm,
  instance,
  namesIn,
  newConstants,
  pointsOver,
  pointText,
  robinson,
  satisfies,
  tuple,
  UNIVERSE,
  variantText,
} from "./terms.js";

const NAMES = ["X", "Y", "Z"];
const VARIABLES = NAMES.map(build.variable);
const LEAVES = [...VARIABLES, ...CONSTANTS];

type Pair = readonly [Term, Term];

/** Two copies of one term, each with some parts replaced. Unrelated terms would clash at the root. */
function drawPair(dice: Dice): Pair {
  const blur = (term: Term): Term => {
    if (dice.chance(0.25))
      return dice.chance(0.75) ? dice.pick(VARIABLES) : drawTerm(dice, LEAVES, 1);
    return term.kind === "function" ? build.func(term.name, term.args.map(blur)) : term;
  };
  const parts = dice.some(1, 3, () => drawTerm(dice, LEAVES, 2));
  return [tuple(parts.map(blur)), tuple(parts.map(blur))];
}

function* smallerPairs([left, right]: Pair): Generator<Pair> {
  for (const arg of argumentsOf(left)) for (const other of argumentsOf(right)) yield [arg, other];
}

const pairs: Inputs<Pair> = {
  arbitrary: drawn(drawPair, smallerPairs),
  print: (pair) => pair.map((term) => printTerm(term)).join(" = "),
};

const mgu = defineTheorem({
  id: "mgu",
  claim: "A unifier found is idempotent and most general; none is found only where none exists.",
  source: "Robinson, A Machine-Oriented Logic Based on the Resolution Principle",
  given: pairs,
  covers: ["unifiable", "several-bindings", "clash", "cycle"],
  check([left, right], { cover }) {
    const [found, expected] = [unify(left, right), robinson(left, right)];
    cover(typeof expected === "string" ? expected : "unifiable");
    same({ engine: found !== undefined, reference: typeof expected !== "string" });
    if (!found || typeof expected === "string") return;

    cover("several-bindings", found.size > 1);
    same({ left: printTerm(instance(left, found)), right: printTerm(instance(right, found)) });
    const images = instance(tuple(VARIABLES), found);
    same({ once: printTerm(images), twice: printTerm(instance(images, found)) });
    // Most general unifiers differ by a renaming only.
    same({
      engine: variantText(images),
      reference: variantText(instance(tuple(VARIABLES), expected)),
    });
  },
});

function drawConstraint(dice: Dice): Constraint {
  const isEquation = dice.chance(0.45);
  const forall = isEquation || dice.chance(0.5) ? [] : ["U"];
  const own = forall.map(build.variable).flatMap((each) => [each, build.func("f", [each])]);
  const leaves = [...LEAVES, ...own, ...own, ...own];
  const side = (draw: () => Term, size: number): Term =>
    size === 1 ? draw() : tuple([draw(), draw()]);
  const size = isEquation ? 1 : dice.integer(1, 2);
  const left = side(() => dice.pick(VARIABLES), size);
  const right = side(() => drawTerm(dice, leaves, 1), size);
  return isEquation ? equation(left, right) : disequation(left, right, forall);
}

function constraintText(constraint: Constraint): string {
  const [left, right] = [constraint.left, constraint.right].map((term) => printTerm(term));
  if (constraint.kind === "equation") return `${left} = ${right}`;
  return `${constraint.forall.map((name) => `forall ${name} `).join("")}${left} != ${right}`;
}

const systems: Inputs<readonly Constraint[]> = {
  arbitrary: drawn<readonly Constraint[]>(
    (dice) => dice.some(2, 4, () => drawConstraint(dice)),
    (constraints) => constraints.map((_, at) => constraints.toSpliced(at, 1)),
  ),
  print: (constraints) => constraints.map(constraintText).join("\n"),
};

const solvedForm = defineTheorem({
  id: "solved-form",
  claim:
    "A system of equations and disequations and its solved form have the same solutions, and its negation has the others.",
  condition: "finite trees over an infinite signature",
  source: "Humet, A Framework for a Transformational Approach to Negation",
  given: systems,
  covers: ["unsatisfiable", "disequation-left", "quantifier-left"],
  check(constraints, { cover, dice }) {
    // One at a time, so that each is added to a solved form.
    const system = constraints.reduce((known, each) => known && solve([each], known), solve([]));
    cover("unsatisfiable", !system);
    cover("disequation-left", Boolean(system?.disequations.length));
    cover("quantifier-left", system?.disequations.some(({ forall }) => forall.length > 0) ?? false);

    // Few random points meet the equations, so most are drawn from among their solutions.
    const equations = constraints.filter(({ kind }) => kind === "equation");
    const general = robinson(
      tuple(equations.map(({ left }) => left)),
      tuple(equations.map(({ right }) => right)),
    );
    const solution = typeof general === "string" ? new Map() : general;
    const onto = (point: ReadonlyMap<string, Term>): Map<string, Term> =>
      new Map(VARIABLES.map((each) => [each.name, instance(instance(each, solution), point)]));
    const random = dice.some(40, 40, () => dice.pick(POINTS));
    const points = [
      ...random.slice(0, 10),
      ...[newConstants(NAMES), ...random.slice(10)].map(onto),
    ];

    const among = (each: readonly Constraint[]): string[] =>
      points.filter((point) => satisfies(point, each)).map(pointText);
    const solutions = among(constraints);
    same({ system: solutions, "solved form": system ? among(constraintsOf(system)) : [] });
    if (!system) return;

    holds(solutions.length > 0, "a solved form has a solution");
    const bound = new Set(system.bindings.keys());
    holds(
      !namesIn([...system.bindings.values()]).some((name) => bound.has(name)),
      "the bindings are idempotent",
    );
    const others = negate(system).flatMap((alternative) => among(constraintsOf(alternative)));
    same({ "all points": points.map(pointText), "system and negation": [...solutions, ...others] });
  },
});

const POINTS = pointsOver(NAMES, UNIVERSE);

export const unification: readonly Theorem[] = [mgu, solvedForm];
