import type { Query } from "@nonmono/core";
import { goalsOf } from "@nonmono/core/internal";
import { build, type Construct, type Goal, type Program } from "@nonmono/syntax";
import {
  constructsOf,
  lowerDatalog,
  lowerProlog,
  lowerPrologGoal,
  packedOf,
  programError,
  resolveConstants,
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
  const program = asNormal(written);
  const bodies = written.dialect === "prolog" ? lowerPrologGoal(goals, written) : [goals];
  const asked = withStatements(program, [
    ...packedOf(program).statements,
    ...bodies.map(build.constraint),
  ]);
  const refused = magicRefusal(asked);
  if (refused) throw refused;

  const flat = bodies.flatMap((body) =>
    body.length === 1 && body[0].kind === "or" ? body[0].goals.map(conjunctsOf) : [body],
  );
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

function conjunctsOf(goal: Goal): readonly Goal[] {
  return goal.kind === "and" ? goal.goals : [goal];
}

/** Without disjunction in bodies, and with a name that can be read for each auxiliary predicate. */
function asNormal(program: Program): Program {
  if (program.dialect === "prolog") return lowerProlog(program);
  if (program.dialect === "asp") return resolveConstants(program);
  const lowered = lowerDatalog(program);
  const names = FreshNames.forPredicates(lowered);
  const renamed = new Map<string, string>();
  const rename = (name: string): string => {
    if (name.startsWith("#") && !renamed.has(name)) renamed.set(name, names.take("goal"));
    return renamed.get(name) ?? name;
  };
  const statements = packedOf(lowered).statements.filter(({ kind }) => kind !== "declaration");
  return withStatements(
    lowered,
    statements.map((each) =>
      rewriteStatement(each, { atom: (atom) => ({ ...atom, name: rename(atom.name) }) }),
    ),
  );
}
