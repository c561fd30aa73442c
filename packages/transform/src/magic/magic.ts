import type { Query } from "@nonmono/core";
import { goalsOf } from "@nonmono/core/internal";
import { build, type Construct, type Goal, type Program } from "@nonmono/syntax";
import {
  branchesOf,
  constructsOf,
  lowerDatalog,
  lowerProlog,
  lowerPrologGoal,
  packedOf,
  programError,
  type Rewriting,
  resolveConstants,
  rewriteGoal,
  rewriteStatement,
  withStatements,
} from "@nonmono/syntax/internal";
import { FreshNames } from "../names.js";
import { magicProgram } from "./magic-sets.js";

const ACCEPTED: readonly Construct[] = [
  "constraint",
  "classical-negation",
  "negation",
  "double-negation",
  "aggregate",
  "aggregate-over-recursion",
  "grouping",
];

/**
 * A program whose well-founded model gives the goal the answers that this stratified one gives it,
 * and that derives only what the goal calls for.
 */
export function magicSets(written: Program, goal: Query): Program {
  const goals = goalsOf(goal, written);
  const { program, bodies } = asNormal(written, goals);
  const asked = withStatements(program, [
    ...packedOf(program).statements,
    ...bodies.map(build.constraint),
  ]);
  const refused = magicRefusal(asked);
  if (refused) throw refused;

  const flat = bodies.flatMap(branchesOf);
  const magic = magicProgram(program, flat, true);
  // An aggregate must keep its strata, as the well-founded semantics has none without them.
  const constructs = constructsOf(magic);
  const losesAggregate =
    constructs.has("unstratified-aggregate") ||
    (constructs.has("grouping") && constructs.has("unstratified-negation"));
  return losesAggregate ? magicProgram(program, flat, false) : magic;
}

/** Why magic sets are not defined for the program, if they are not. */
export function magicRefusal(program: Program): Error | undefined {
  const refused = [...constructsOf(program)].find(([construct]) => !ACCEPTED.includes(construct));
  if (!refused) return undefined;
  const [construct, { place, cycle }] = refused;
  const message = `magic takes stratified normal programs, and this has ${cycle ? `the cycle ${cycle}` : `a ${construct}`}`;
  return programError("undefined-construct", message, place);
}

/** Without disjunction in the rules, and with a name that can be read for each auxiliary predicate. */
function asNormal(
  written: Program,
  goals: readonly Goal[],
): { program: Program; bodies: readonly (readonly Goal[])[] } {
  if (written.dialect === "asp") return { program: resolveConstants(written), bodies: [goals] };
  const isProlog = written.dialect === "prolog";
  const lowered = isProlog ? lowerProlog(written) : lowerDatalog(written);
  const { alternatives, auxiliaries } = isProlog
    ? lowerPrologGoal(goals, written)
    : { alternatives: [goals], auxiliaries: [] };

  const names = FreshNames.forPredicates(lowered);
  const renamed = new Map<string, string>();
  const readable: Rewriting = {
    atom(atom) {
      const { name } = atom;
      if (name.startsWith("#") && !renamed.has(name)) renamed.set(name, names.take("goal"));
      return { ...atom, name: renamed.get(name) ?? name };
    },
  };
  const statements = [...packedOf(lowered).statements, ...auxiliaries]
    .filter(({ kind }) => kind !== "declaration")
    .map((each) => rewriteStatement(each, readable));
  return {
    program: withStatements(lowered, statements),
    bodies: alternatives.map((body) => body.map((goal) => rewriteGoal(goal, readable))),
  };
}
