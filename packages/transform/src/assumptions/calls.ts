/** Where the goals are in a Prolog term, and which predicates need to know the context. */
import { append } from "@nonmono/base/internal";
import type { FunctionTerm, Term } from "@nonmono/syntax";

/** For each control construct, the arguments that are goals. */
const CONTROL: ReadonlyMap<string, readonly number[]> = new Map<string, readonly number[]>([
  ...[",/2", ";/2", "->/2", "*->/2", "forall/2"].map((name) => [name, [0, 1]] as const),
  ...["\\+/1", "not/1", "call/1", "once/1", "ignore/1"].map((name) => [name, [0]] as const),
  ...["findall/3", "findall/4", "bagof/3", "setof/3", "aggregate_all/3", "^/2"].map(
    (name) => [name, [1]] as const,
  ),
  ["catch/3", [0, 2]],
]);

/** Library predicates that call an argument with further arguments, and which one. */
const HIGHER_ORDER: ReadonlyMap<string, number> = new Map<string, number>([
  ..."call apply maplist foldl include exclude partition convlist predsort phrase map_list_to_pairs assertion"
    .split(" ")
    .map((name) => [name, 0] as const),
  ..."freeze when limit aggregate".split(" ").map((name) => [name, 1] as const),
]);

export function keyOf({ name, args }: FunctionTerm): string {
  return `${name}/${args.length}`;
}

export function is(
  term: Term,
  key: string,
): term is FunctionTerm & { readonly args: readonly [Term, Term] } {
  return term.kind === "function" && keyOf(term) === key;
}

export function goalPositions(term: FunctionTerm): readonly number[] | undefined {
  return CONTROL.get(keyOf(term));
}

/** Whether no program can define it. */
export function isControl(term: FunctionTerm): boolean {
  return [";/2", "->/2", "*->/2", "=>/2", "\\+/1", "!/0", "call/1"].includes(keyOf(term));
}

export function closureOf({ name, args }: FunctionTerm): Term | undefined {
  const position = HIGHER_ORDER.get(name);
  return position === undefined ? undefined : args[position];
}

/** The operands of `a, b, c`. */
export function conjunctsOf(root: Term): Term[] {
  const conjuncts: Term[] = [];
  const pending = [root];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (is(term, ",/2")) pending.push(term.args[1], term.args[0]);
    else conjuncts.push(term);
  }
  return conjuncts;
}

export interface Clause {
  readonly head: FunctionTerm;
  readonly body: readonly Term[];
}

/** Every goal of a body that is no control construct. An implication is given, and its goal too. */
export function goalsIn(body: readonly Term[]): Term[] {
  const goals: Term[] = [];
  const pending = body.toReversed();
  for (let term = pending.pop(); term; term = pending.pop()) {
    const positions = term.kind === "function" ? goalPositions(term) : undefined;
    if (!positions) goals.push(term);
    if (is(term, "=>/2")) pending.push(term.args[1]);
    else if (term.kind === "function")
      pending.push(...(positions ?? []).map((at) => term.args[at]).reverse());
  }
  return goals;
}

/** The assumed predicates and those that can call one. */
export function sensitivePredicates(
  clauses: readonly Clause[],
  assumed: Iterable<string>,
): Set<string> {
  const callers = new Map<string, string[]>();
  for (const { head, body } of clauses) {
    for (const goal of goalsIn(body)) {
      if (goal.kind !== "function") continue;
      append(callers, keyOf(goal), keyOf(head));
    }
  }
  const sensitive = new Set(assumed);
  for (const key of sensitive) for (const caller of callers.get(key) ?? []) sensitive.add(caller);
  return sensitive;
}
