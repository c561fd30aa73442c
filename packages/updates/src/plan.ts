/**
 * A goal with its transactions unfolded: conditions, and between them the updates. No step has updates
 * of two calls, so each call makes the changes that it makes alone. With `a :- +p.` and `b :- -p.`, the
 * goal `a, b` is two steps and leaves no `p`, where the one step `+p, -p` would insert it.
 */
import {
  build,
  type Diagnostic,
  type Goal,
  type Program,
  ProgramError,
  type Rule,
  type Term,
  type Update,
  type Variable,
} from "@nonmono/syntax";
import {
  answeredVariables,
  definedAtoms,
  distinctVariables,
  exposedVariables,
  isData,
  openVariables,
  packedOf,
  predicateOf,
  programError,
  reportedVariables,
  rewriteRule,
  signatureText,
  subterms,
  termsOf,
  variablesIn,
} from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";
import { type Transaction, transactionRules, unfold } from "./unfold.js";

/** `pre, u₁, …, uₘ`. The condition of a later step is also the postcondition of the one before. */
export interface Step {
  readonly condition: readonly Goal[];
  readonly updates: readonly Update[];
}

export interface Plan {
  /** The last one has no update. */
  readonly steps: readonly Step[];
  readonly reported: readonly Variable[];
  readonly isSequential: boolean;
}

/** Which semantics of updates applies. */
export interface UpdateOptions {
  /** Unfolds all calls, makes one update after the other, and evaluates the precondition again before each. */
  readonly sequential?: boolean;
  /** Aborts where an insertion finds its tuple there, or a deletion finds it missing. */
  readonly strong?: boolean;
}

export function planOf(program: Program, written: readonly Goal[], options: UpdateOptions): Plan {
  const transactions = transactionRules(program);
  const goals = withDeletions(written, program, transactions);
  const { unfolded, seams } = unfold(goals, transactions);
  if (seams.size === 0 && !goals.some(({ kind }) => kind === "update")) {
    const declared = [...transactions.keys()].join(", ");
    const hint = declared
      ? `the transactions are ${declared}`
      : "write an update such as +p(a), or declare '#transaction name/1.'";
    throw programError(
      "usage",
      "this goal calls no transaction, and makes no update",
      goals[0]?.place,
      hint,
    );
  }

  const isSequential = options.sequential ?? false;
  const steps = stepsOf(unfolded, isSequential ? new Set() : seams);
  const reported = reportedVariables(goals);
  checkTargets(program, steps);
  checkBindings(steps, reported);
  const names = FreshNames.forVariables(build.constraint([...goals, ...unfolded]));
  return {
    steps: steps.map((step) => withValuesFirst(step, names)),
    reported,
    isSequential,
  };
}

/** In a goal `-p(a)` deletes. But beside a call, it reads the program's clauses for `-p`, if there are any. */
function withDeletions(
  goals: readonly Goal[],
  program: Program,
  transactions: ReadonlyMap<string, Transaction>,
): Goal[] {
  const { statements, tables } = packedOf(program);
  const isDefined = (predicate: string): boolean =>
    tables.some(({ signature }) => signatureText(signature) === predicate) ||
    statements.flatMap(definedAtoms).some((head) => predicateOf(head) === predicate);
  const hasCall = goals.some((goal) => goal.kind === "atom" && transactions.has(predicateOf(goal)));
  return goals.map((goal) => {
    if (goal.kind !== "atom" || !goal.negated || (hasCall && isDefined(predicateOf(goal))))
      return goal;
    return {
      kind: "update",
      change: "delete",
      atom: { ...goal, negated: false },
      place: goal.place,
    };
  });
}

/** A condition or a seam ends a run of updates, and with it a step. */
function stepsOf(goals: readonly Goal[], seams: ReadonlySet<number>): Step[] {
  let step: { condition: Goal[]; updates: Update[] } = { condition: [], updates: [] };
  const steps = [step];
  for (const [position, goal] of goals.entries()) {
    if (step.updates.length > 0 && (goal.kind !== "update" || seams.has(position))) {
      step = { condition: [], updates: [] };
      steps.push(step);
    }
    if (goal.kind === "update") step.updates.push(goal);
    else step.condition.push(goal);
  }
  return step.updates.length > 0 ? [...steps, { condition: [], updates: [] }] : steps;
}

/** What is wrong with the program's transactions, even where a call gives every argument. */
export function transactionErrors(program: Program): Diagnostic[] {
  const errorsOf = (attempt: () => unknown): readonly Diagnostic[] => {
    try {
      attempt();
      return [];
    } catch (error) {
      if (error instanceof ProgramError) return error.diagnostics;
      throw error;
    }
  };
  const malformed = errorsOf(() => transactionRules(program));
  if (malformed.length > 0) return [...malformed];

  const errors = [...transactionRules(program).values()].flatMap(({ head }) => {
    const call = { ...head, args: head.args.map(() => build.func("given")) };
    return errorsOf(() => planOf(program, [call], {}));
  });
  return [...new Map(errors.map((error) => [error.place, error])).values()];
}

/**
 * Moves the updates' arithmetic into the condition. Else `-p(X), +p(X/0)` would delete the fact and
 * drop the insertion, which has no value.
 */
function withValuesFirst({ condition, updates }: Step, names: FreshNames): Step {
  const equations: Goal[] = [];
  const named = (term: Term): Term => {
    if (subterms([term]).every(({ kind }) => kind !== "operation")) return term;
    const value = build.variable(names.take("Value"));
    equations.push({ ...build.comparison(value, "=", term), place: term.place });
    return value;
  };
  const plain = updates.map((update) => {
    return { ...update, atom: { ...update.atom, args: update.atom.args.map(named) } };
  });
  return { condition: [...condition, ...equations], updates: plain };
}

/** Only a predicate that consists of facts can be updated. */
function checkTargets(program: Program, steps: readonly Step[]): void {
  const isFact = (rule: Rule): boolean =>
    rule.body.length === 0 && subterms(termsOf(rule, rewriteRule)).every(isData);
  const rules = packedOf(program).statements.filter(
    (each) => each.kind === "rule" && !isFact(each),
  );
  const derived = new Set(rules.flatMap(definedAtoms).map(predicateOf));
  const update = steps
    .flatMap(({ updates }) => updates)
    .find(({ atom }) => derived.has(predicateOf(atom)));
  if (!update) return;
  const message = `${predicateOf(update.atom)} is derived by a rule, so it cannot be updated`;
  throw programError(
    "derived-update",
    message,
    update.place,
    "update the facts that it is derived from",
  );
}

/** A variable that a step shares with others must have its value by the end of the step's condition. */
function checkBindings(steps: readonly Step[], reported: readonly Variable[]): void {
  const mentions = new Map(reported.map(({ name }) => [name, 1]));
  for (const { condition, updates } of steps) {
    for (const { name } of [...exposedVariables(condition), ...exposedVariables(updates)]) {
      mentions.set(name, (mentions.get(name) ?? 0) + 1);
    }
  }
  const bound = new Set<string>();
  for (const { condition, updates } of steps) {
    bind(condition, bound);
    const own = new Set(exposedVariables(condition).map(({ name }) => name));
    const shared = openVariables(condition).filter(
      ({ name }) => (mentions.get(name) ?? 0) > (own.has(name) ? 1 : 0),
    );
    const updated = variablesIn(updates.flatMap(({ atom }) => atom.args));
    const unbound = [...updated, ...shared].find(({ name }) => !bound.has(name));
    if (unbound) throw unsafe(unbound);
  }
  const unanswered = reported.find(({ name }) => !bound.has(name));
  if (unanswered) throw unsafe(unanswered);
}

/** Adds the variables to which the goals give a value. An equation only passes values on. */
function bind(goals: readonly Goal[], bound: Set<string>): void {
  const givers = goals.filter(({ kind }) => kind !== "comparison");
  for (const { name } of answeredVariables(givers)) bound.add(name);

  const equations = goals.flatMap((goal) =>
    goal.kind === "comparison" && goal.guards[0].comparator === "="
      ? [[goal.left, goal.guards[0].term].map((side) => variablesIn([side]))]
      : [],
  );
  for (let size = -1; size < bound.size; ) {
    size = bound.size;
    for (const sides of equations) {
      if (!sides.some((side) => side.every(({ name }) => bound.has(name)))) continue;
      for (const { name } of distinctVariables(sides.flat())) bound.add(name);
    }
  }
}

function unsafe({ name, place }: Variable): Error {
  const written = place ? place.source.text.slice(place.start, place.end) : name;
  const hint = "give it one in the goal, or by an atom of the precondition";
  return programError(
    "unsafe-variable",
    `the variable ${written} has no value when the transaction gets here`,
    place,
    hint,
  );
}
