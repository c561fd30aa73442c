/** What a Prolog program calls, as far as its text tells. */
import {
  build,
  type Diagnostic,
  type FunctionTerm,
  type Goal,
  type Program,
  type Term,
} from "@nonmono/syntax";
import {
  goalAsTerm,
  IMPURE,
  MOST_ERRORS,
  PROCEDURAL,
  packedOf,
  relevantClauses,
} from "@nonmono/syntax/internal";
import type { Database } from "./compile/database.js";
import { load } from "./compile/load.js";
import { setsUp } from "./directives.js";
import type { Functor } from "./terms/cells.js";

/** For each argument, how many more it gets when it is called, or `?` if it is data. */
const META = new Map(
  `,:00 ;:00 |:00 ->:00 *->:00 \\+:0 not:0 tnot:0 once:0 ignore:0 forall:00 =>:?0 ^:?0 catch:0?0
  findall:?0? findall:?0?? bagof:?0? setof:?0? aggregate_all:?0? aggregate:?0? freeze:?0 when:?0
  call:0 call:1? call:2?? call:3??? call:4???? maplist:1? maplist:2?? maplist:3??? maplist:4????
  foldl:3??? foldl:4???? include:1?? exclude:1?? partition:1??? predsort:3?? phrase:2? phrase:2??
  initialization:0 initialization:0? time:0 limit:?0 with_output_to:?0 assertion:0
  call_cleanup:00 setup_call_cleanup:000`
    .split(/\s+/)
    .map((entry) => entry.split(":"))
    .map(([name, extras]) => [`${name}/${extras.length}`, extras]),
);

const GRAMMAR_BODIES = new Set([",", ";", "|", "->", "\\+", "{}", "[]", "[|]", ".", "!"]);

function callsIn(database: Database, roots: readonly Term[]): FunctionTerm[] {
  const calls: FunctionTerm[] = [];
  const pending = roots.toReversed();
  for (let goal = pending.pop(); goal; goal = pending.pop()) {
    if (goal.kind !== "function") continue;
    calls.push(goal);
    const extras = META.get(`${goal.name}/${goal.args.length}`);
    if (!extras || originOf(database, goal) === "program") continue;
    for (const [at, arg] of [...goal.args.entries()].reverse()) {
      const count = Number(extras[at]);
      if (arg.kind !== "function" || Number.isNaN(count)) continue;
      if (count > 0 && (GRAMMAR_BODIES.has(arg.name) || arg.name === ":")) continue;
      const more = Array.from({ length: count }, () => build.variable("_"));
      pending.push({ ...arg, args: [...arg.args, ...more] });
    }
  }
  return calls;
}

function functorOf({ functors }: Database, { name, args }: FunctionTerm): Functor {
  return functors.get(name, args.length);
}

function originOf(database: Database, call: FunctionTerm): string {
  return database.predicate(functorOf(database, call)).origin;
}

function bodiesOf(program: Program, goals: readonly Goal[]): Term[] {
  const bodies = packedOf(program).statements.flatMap((each) =>
    each.kind === "rule" ? each.body : [],
  );
  return [...bodies, ...goals].map(goalAsTerm);
}

/** Warns of each library that is missing, and of each predicate that is called and never defined. */
export function callWarnings(program: Program, goals: readonly Goal[] = []): Diagnostic[] {
  const database = load(program, {}, true);
  const roots = [...bodiesOf(program, goals), ...database.directives];
  const seen = new Set([...database.assertedIn(roots), ...database.assumedIn(goals)]);
  const warnings = [...database.warnings];
  for (const call of callsIn(database, roots)) {
    const functor = functorOf(database, call);
    if (seen.has(functor) || warnings.length >= MOST_ERRORS) continue;
    seen.add(functor);
    if (originOf(database, call) !== "unknown" || call.name === "initialization") continue;
    const isOutside = IMPURE.has(call.name);
    warnings.push({
      severity: "warning",
      code: "undefined-predicate",
      message: `${functor.name}/${functor.arity} is ${isOutside ? "out of reach" : "used but never defined"}`,
      place: call.place,
      hint: isOutside ? undefined : database.missing(functor, call.place).hint,
    });
  }
  return warnings;
}

/** What a reading as logic takes as it does, beside the names that it refuses. */
const LOGICAL = new Set(
  ", ; \\+ not tnot true fail false = \\= == \\== @< @=< @> @>= is =:= =\\= < =< > >= dif between".split(
    " ",
  ),
);

/** Whether a reading as logic would pass over a directive, or take a library predicate for false. */
export function needsResolution(program: Program, goals: readonly Goal[]): boolean {
  const database = load(program, {}, true);
  if (database.directives.some(setsUp)) return true;
  return callsIn(database, bodiesOf(relevantClauses(program, goals), goals)).some(
    (call) =>
      !LOGICAL.has(call.name) &&
      !PROCEDURAL.has(call.name) &&
      ["native", "library"].includes(originOf(database, call)),
  );
}
