/**
 * Runs a transaction as the paper's last section suggests: there is one state, the stage is just
 * how far the run has come, and the updates stay virtual until it commits.
 */
import type { Answer, Run, Task } from "@nonmono/core";
import {
  type Atom,
  build,
  type Diagnostic,
  type Goal,
  printGoal,
  printTerm,
  type Update,
  type Variable,
} from "@nonmono/syntax";
import { answeredVariables, distinctVariables, openVariables } from "@nonmono/syntax/internal";
import type { Plan, Step } from "./plan.js";

/** A database that the transaction has to itself. */
export interface State {
  /** The instances of the head for which the body holds now. */
  derive(head: Atom, body: readonly Goal[]): Task<Atom[]>;
  has(fact: Atom): boolean;
  /** The facts are all of one predicate. */
  change(change: Update["change"], facts: readonly Atom[]): Task<void>;
  /** A strong constraint that is broken now. Missing where the caller checks them afterwards. */
  violation?(): Task<Diagnostic | undefined>;
}

export type Ending =
  | { readonly committed: true; readonly answers: readonly Answer[] }
  | { readonly committed: false; readonly reason: Diagnostic };

export function* execute(
  plan: Plan,
  state: State,
  isStrong: boolean,
  report: Run["report"],
): Task<Ending> {
  let reached: Goal[] = [];
  let known: Variable[] = [];
  let answers: Atom[] = [];
  for (const [index, step] of plan.steps.entries()) {
    const body = [...reached, ...step.condition];
    const variables = neededAfter(
      plan,
      index,
      distinctVariables([...known, ...answeredVariables(step.condition)]),
    );
    const head = build.atom(`#reached ${index}`, variables);
    answers = yield* state.derive(head, body);
    if (index === 0 && answers.length === 0) return aborted("precondition", step, "has no answer");

    if (index > 0 && step.condition.length > 0) {
      const failing = [...reached, build.not<Goal>({ kind: "and", goals: step.condition })];
      const [example] = yield* state.derive(build.atom("#failing", known), failing);
      if (example) return aborted("postcondition", step, `fails${valuesText(known, example)}`);
    }

    const reason = plan.isSequential
      ? yield* applyInSequence(step, reached, state, isStrong, report)
      : yield* apply(step.updates, body, state, isStrong);
    if (reason) return { committed: false, reason };
    yield* state.change("insert", answers);
    [reached, known] = [[head], variables];
  }

  const violation = state.violation && (yield* state.violation());
  if (violation) return { committed: false, reason: { ...violation, severity: "note" } };
  const columns = plan.reported.map(
    ({ name }) => [name, known.findIndex((each) => each.name === name)] as const,
  );
  return {
    committed: true,
    answers: answers.map(({ args }) => {
      const bindings = Object.fromEntries(columns.map(([name, column]) => [name, args[column]]));
      return { bindings, constraints: [], truth: "true" };
    }),
  };
}

/** Definition 4.1. All tuples are collected first, and an insertion wins over a deletion. */
function* apply(
  updates: readonly Update[],
  condition: readonly Goal[],
  state: State,
  isStrong: boolean,
): Task<Diagnostic | undefined> {
  const collected: Record<Update["change"], Atom[][]> = { insert: [], delete: [] };
  for (const { change, atom, place } of updates) {
    const facts = yield* state.derive(atom, condition);
    const idle = isStrong
      ? facts.find((fact) => state.has(fact) === (change === "insert"))
      : undefined;
    if (idle) {
      const finding = change === "insert" ? "is there already" : "is not there";
      const message = `a strong update cannot ${change} ${printTerm(idle, "datalog")}, which ${finding}`;
      return { severity: "note", code: "strong-update", message, place };
    }
    collected[change].push(facts);
  }
  for (const change of ["delete", "insert"] as const) {
    for (const facts of collected[change]) yield* state.change(change, facts);
  }
  return undefined;
}

/** Definition 4.3. An update may take answers from the condition, which the later ones then miss. */
function* applyInSequence(
  { condition, updates }: Step,
  reached: readonly Goal[],
  state: State,
  isStrong: boolean,
  report: Run["report"],
): Task<Diagnostic | undefined> {
  const body = [...reached, ...condition];
  const variables = answeredVariables(body);
  const head = build.atom("#answer", variables);
  const textOf = (answer: Atom): string => printTerm(answer, "datalog");
  let watched = updates.length > 1 && condition.length > 0 ? yield* state.derive(head, body) : [];

  for (const [index, update] of updates.entries()) {
    if (index > 0 && watched.length > 0) {
      const left = new Set((yield* state.derive(head, body)).map(textOf));
      const lost = watched.find((answer) => !left.has(textOf(answer)));
      if (lost) {
        report(lostAnswer(condition, valuesText(variables, lost), update));
        watched = [];
      }
    }
    const reason = yield* apply([update], body, state, isStrong);
    if (reason) return reason;
  }
  return undefined;
}

function lostAnswer(condition: readonly Goal[], values: string, { place }: Update): Diagnostic {
  return {
    severity: "warning",
    code: "lost-answers",
    message: `the precondition '${printGoal(condition, "datalog")}' no longer holds${values} when this update is made`,
    place,
    hint: "in sequence it is evaluated again before each update; in parallel, which is the default, only once",
  };
}

function neededAfter(
  { steps, reported }: Plan,
  index: number,
  variables: readonly Variable[],
): Variable[] {
  const later = steps
    .slice(index + 1)
    .flatMap(({ condition, updates }) => [...condition, ...updates]);
  const needed = new Set([...reported, ...openVariables(later)].map(({ name }) => name));
  return variables.filter(({ name }) => needed.has(name));
}

function aborted(code: string, { condition }: Step, finding: string): Ending {
  const message = `the ${code} '${printGoal(condition, "datalog")}' ${finding}`;
  return {
    committed: false,
    reason: { severity: "note", code, message, place: condition.at(-1)?.place },
  };
}

function valuesText(variables: readonly Variable[], { args }: Atom): string {
  const values = variables.map(
    ({ name }, column) => `${name} = ${printTerm(args[column], "datalog")}`,
  );
  return values.length > 0 ? ` for ${values.join(", ")}` : "";
}
