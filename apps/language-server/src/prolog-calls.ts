/** The goals inside Prolog's control constructs and the usual meta-predicates. */
import type { FunctionTerm, Term } from "@nonmono/syntax";

export interface Call {
  readonly term: FunctionTerm;
  /** With the arguments that it gets when it is called. */
  readonly arity: number;
}

/** As in `meta_predicate`: a digit marks a goal and says how many arguments it gets, and `?` marks data. */
const META: ReadonlyMap<string, string> = new Map(
  `,:00 ;:00 ->:00 *->:00 =>:00 :-:00 \\+:0 not:0 tnot:0 ^:?0 once:0 ignore:0 forall:00 catch:0?0
   findall:?0? findall:?0?? bagof:?0? setof:?0? aggregate_all:?0? aggregate:?0? limit:?0 freeze:?0 when:?0
   assert:0 asserta:0 assertz:0 retract:0 retractall:0 clause:0? initialization:0 initialization:0? time:0
   phrase:2? phrase:2?? include:1?? exclude:1?? partition:1??? predsort:3?? foldl:3??? foldl:4????
   maplist:1? maplist:2?? maplist:3??? maplist:4???? setup_call_cleanup:000 with_output_to:?0 >>:?0`
    .split(/\s+/)
    .map((entry) => {
      const colon = entry.lastIndexOf(":");
      const marks = entry.slice(colon + 1);
      return [`${entry.slice(0, colon)}/${marks.length}`, marks];
    }),
);

export function callsIn(goals: readonly Term[]): Call[] {
  const calls: Call[] = [];
  const pending = goals.map((term) => ({ term, added: 0 }));
  for (const { term, added } of pending) {
    if (term.kind !== "function") continue;
    const { name, args } = term;
    const arity = args.length + added;
    const marks =
      name === "call"
        ? [`${arity - 1}`]
        : (META.get(`${name}/${name === ">>" ? args.length : arity}`) ?? []);
    calls.push({ term, arity });
    for (const [at, mark] of [...marks].entries()) {
      if (mark !== "?" && at < args.length) pending.push({ term: args[at], added: Number(mark) });
    }
  }
  return calls;
}
