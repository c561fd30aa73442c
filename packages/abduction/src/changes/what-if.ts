/**
 * An explanation as the what-if query that tries it. Premises are taken from left to right, and
 * one that breaks a strong constraint is left out, so their order matters. Where every order
 * breaks one on the way, the changes wait for a switch, and come all at once:
 *
 *     (a :- all_at_once) /\ (-b :- all_at_once) /\ all_at_once => goal
 */
import type { Task } from "@nonmono/core";
import { type Atom, build, type Goal, type Implication, type Program } from "@nonmono/syntax";
import { definedAtoms, packedOf, predicateOf } from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";
import type { Change } from "./polarity.js";

export interface Edit {
  readonly change: Change;
  readonly atom: Atom;
}

/** Whether the database keeps its constraints with just these edits. */
export type Judge<Each extends Edit> = (edits: readonly Each[]) => Task<boolean>;

/** There is no judge where no constraint is near. Undefined where no query says the same. */
export function* whatIfQuery<Each extends Edit>(
  program: Program,
  goals: readonly Goal[],
  edits: readonly Each[],
  isConsistent?: Judge<Each>,
): Task<readonly Goal[] | undefined> {
  if (isConsistent && !(yield* isConsistent([]))) return undefined;
  if (edits.length === 0) return goals;
  const goal: Goal = goals.length === 1 ? goals[0] : { kind: "and", goals };

  // An exception blocks the rules too, so they are assumed again behind it.
  const withdrawn = edits.flatMap(({ change, atom }) =>
    change === "withdrawn" ? predicateOf(atom) : [],
  );
  const rules = packedOf(program)
    .statements.filter((each) => each.kind === "rule")
    .filter(({ body }) => body.length > 0)
    .filter((rule) => definedAtoms(rule).some((head) => withdrawn.includes(predicateOf(head))));
  if (rules.length > 0) {
    return isConsistent ? undefined : [implies(edits.map(premiseOf), implies(rules, goal))];
  }

  const order = isConsistent ? yield* harmlessOrder(edits, isConsistent) : edits;
  if (order) return [implies(order.map(premiseOf), goal)];
  const trigger = build.atom(FreshNames.forPredicates(program).take("all_at_once"));
  const waiting = edits.map(({ change, atom }) =>
    build.rule({ ...atom, negated: change === "withdrawn" }, [trigger]),
  );
  return [implies([...waiting, build.rule(trigger)], goal)];
}

function* harmlessOrder<Each extends Edit>(
  edits: readonly Each[],
  isConsistent: Judge<Each>,
): Task<Each[] | undefined> {
  const order: Each[] = [];
  const left = new Set(edits);
  for (let before = -1; before < order.length; ) {
    before = order.length;
    for (const edit of left) {
      if (!(yield* isConsistent([...order, edit]))) continue;
      order.push(edit);
      left.delete(edit);
    }
  }
  return left.size === 0 ? order : undefined;
}

function premiseOf({ change, atom }: Edit): Implication["premises"][number] {
  return change === "assumed" ? build.rule(atom) : { kind: "exception", atom };
}

function implies(premises: Implication["premises"], goal: Goal): Goal {
  return { kind: "implication", premises, goal };
}
