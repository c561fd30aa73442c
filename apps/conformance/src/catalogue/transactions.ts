import type { Budget } from "@nonmono/core";
import { type Program, parseGoal, printProgram, printTerm } from "@nonmono/syntax";
import {
  type Dice,
  defineNonTheorem,
  defineTheorem,
  drawn,
  type Inputs,
  same,
  type Theorem,
  type Trial,
} from "@nonmono/testkit";
import { whatIfAnswers } from "@nonmono/testkit/internal";
import { transact } from "@nonmono/toolkit";
import { transactionsToXy, type UpdateOptions } from "@nonmono/updates";
import { programOf } from "./what-if/scenarios.js";

const SOURCE = "The paper on compiling updates and transactions to XY-stratified programs";

/** The body `pre, updates, post` of a simple transaction. */
interface Body {
  readonly pre: string;
  readonly updates: readonly string[];
  readonly post: string;
}

/** A database, and a transaction `go` that has the one body, or calls a transaction for each. */
interface Task {
  readonly facts: readonly string[];
  readonly rules: readonly string[];
  readonly bodies: readonly Body[];
}

const CONSTANTS = ["a", "b", "c"];
const VIEWS = [
  "t(X,Y) :- e(X,Y) ; t(X,Z), e(Z,Y).",
  "lone(X) :- n(X), not e(X,_).",
  "lone(c).",
  "k(a). k(b). k(c).",
];

function drawTask(dice: Dice, calls: number): Task {
  const constant = (): string => dice.pick(CONSTANTS);
  const facts = [
    ...dice.some(0, 4, () => `e(${constant()},${constant()})`),
    ...dice.some(0, 2, () => `n(${constant()})`),
  ];
  const bodies = Array.from({ length: calls }, () => drawBody(dice));
  const constraints = dice.chance(0.3)
    ? [dice.pick([":- t(X,X), n(X).", ":- e(a,c).", ":- lone(b)."])]
    : [];
  return { facts: [...new Set(facts)], rules: [...VIEWS, ...constraints], bodies };
}

function drawBody(dice: Dice): Body {
  const constant = (): string => dice.pick(CONSTANTS);
  const pre = dice.pick([
    "true",
    "e(X,Y)",
    "e(X,Y)",
    "t(X,Y)",
    "n(X), k(Y), not e(X,Y)",
    "lone(X), lone(Y)",
    "k(X), not n(X), Y = a",
  ]);
  const term = (): string =>
    pre !== "true" && dice.chance(0.75) ? dice.pick(["X", "Y"]) : constant();
  const stored = (): string => (dice.chance(0.6) ? `e(${term()},${term()})` : `n(${term()})`);
  const updates = dice.some(1, 3, () => `${dice.pick(["+", "-"])}${stored()}`);
  const post = dice.pick([
    "true",
    "true",
    `not t(${term()},${term()})`,
    `(lone(${term()}) ; ${stored()})`,
    "count(e(A,B),N), N < 4",
  ]);
  return { pre, updates, post };
}

/** Of several calls, the last is made through a transaction that only calls it. */
function linesOf({ facts, rules, bodies }: Task): string[] {
  const declared = (name: string, body: string): string =>
    `#transaction ${name}/0. ${name} :- ${body}.`;
  const texts = bodies.map(({ pre, updates, post }) =>
    [pre, ...updates, post].filter((goal) => goal !== "true").join(", "),
  );
  const database = [facts.map((fact) => `${fact}.`).join(" "), ...rules];
  if (texts.length === 1) return [...database, declared("go", texts[0])];

  const names = texts.map((_, at) => `call${at + 1}`);
  return [
    ...database,
    ...texts.map((text, at) => declared(names[at], text)),
    declared("last", names[names.length - 1]),
    declared("go", names.with(-1, "last").join(", ")),
  ];
}

function* smaller(task: Task): Generator<Task> {
  const { facts, bodies } = task;
  for (const at of facts.keys()) yield { ...task, facts: facts.toSpliced(at, 1) };
  for (const [index, body] of bodies.entries()) {
    const having = (other: Body): Task => ({ ...task, bodies: bodies.with(index, other) });
    if (bodies.length > 1) yield { ...task, bodies: bodies.toSpliced(index, 1) };
    for (const at of body.updates.length > 1 ? body.updates.keys() : [])
      yield having({ ...body, updates: body.updates.toSpliced(at, 1) });
    if (body.post !== "true") yield having({ ...body, post: "true" });
  }
}

function tasksWith(calls: readonly number[]): Inputs<Task> {
  return {
    arbitrary: drawn((dice) => drawTask(dice, dice.pick(calls)), smaller),
    print: (task) => linesOf(task).join("\n"),
  };
}

const tasks = tasksWith([1]);

const ABORTED = ["aborted"];

/** The new facts, by changing a set, one body after the other, and asking the reference about it. */
function direct({ facts, rules, bodies }: Task, options: UpdateOptions, budget: Budget): string[] {
  const state = new Set(facts);
  const ask = (goal: string, clauses: readonly string[] = VIEWS): string[] | undefined => {
    const program = programOf([...[...state].map((fact) => `${fact}.`), ...clauses]);
    return whatIfAnswers(program, parseGoal(goal, program), budget);
  };

  const succeeds = ({ pre, updates, post }: Body): boolean => {
    const instances = (text: string): string[] =>
      (ask(pre) ?? []).map((answer) =>
        text.replace(/\b[XY]\b/g, (name) => answer[answer.indexOf(name) + 2]),
      );
    const posts = instances(post);
    for (const group of options.sequential ? updates.map((update) => [update]) : [updates]) {
      const changes = group
        .flatMap(instances)
        .map((change) => ({ inserts: change[0] === "+", fact: change.slice(1) }));
      if (options.strong && changes.some(({ inserts, fact }) => state.has(fact) === inserts))
        return false;
      for (const { inserts, fact } of changes) if (!inserts) state.delete(fact);
      for (const { inserts, fact } of changes) if (inserts) state.add(fact);
    }
    return posts.length > 0 && posts.every((goal) => ask(goal)?.length);
  };
  return bodies.every(succeeds) && ask("true", rules) ? [...state] : ABORTED;
}

function executed(lines: readonly string[], options: UpdateOptions, budget: Budget): string[] {
  const { committed, database } = transact(programOf(lines), "go", { ...options, budget });
  return committed ? storedIn(database) : ABORTED;
}

function storedIn({ statements }: Program): string[] {
  return statements.flatMap((each) =>
    each.kind === "rule" && each.head.kind === "atom" && /^[en]$/.test(each.head.name)
      ? printTerm(each.head, "datalog")
      : [],
  );
}

function checkAgainstDirect(
  task: Task,
  options: UpdateOptions,
  { models, budget, cover }: Trial,
): void {
  const text = printProgram(transactionsToXy(programOf(linesOf(task)), undefined, options));
  const [{ true: atoms }] = models("perfect", programOf([text]));
  const updated = task.bodies.flatMap(({ updates }) => updates.map((update) => update[1]));
  const compiled = ["e", "n"].flatMap((name) => {
    const prefix = updated.includes(name) ? `${name}_new(` : `${name}(`;
    return atoms.filter((atom) => atom.startsWith(prefix)).map((atom) => atom.replace("_new", ""));
  });

  const expected = direct(task, options, budget);
  same({
    [`direct, ${JSON.stringify(options)}`]: expected,
    compiled: atoms.includes("go") ? compiled : ABORTED,
    executed: executed(linesOf(task), options, budget),
  });
  if (expected === ABORTED) same({ "after an abort": compiled, before: task.facts });
  cover("an abort", expected === ABORTED);
  cover(
    "a commit that changes something",
    expected !== ABORTED && `${expected}` !== `${task.facts}`,
  );
}

const compiledTransactions = defineTheorem({
  id: "transactions",
  claim:
    "The compiled program and the execution give the state that direct updating gives, in parallel and in sequence.",
  condition: "simple transactions with views and constraints, weak and strong",
  source: SOURCE,
  semantics: ["perfect"],
  given: tasks,
  covers: ["a commit that changes something", "an abort"],
  check(task, trial) {
    const { dice } = trial;
    checkAgainstDirect(task, { sequential: dice.chance(0.5), strong: dice.chance(0.2) }, trial);
  },
});

const calledTransactions = defineTheorem({
  id: "transaction-calls",
  claim:
    "Compiled or executed, each call makes the changes that it makes alone, and the constraints judge only the last state.",
  condition: "two or three calls of simple transactions in parallel, one of them nested",
  source: `${SOURCE}; the reading of calls is ours`,
  semantics: ["perfect"],
  given: tasksWith([2, 2, 3]),
  covers: ["a commit that changes something", "an abort"],
  check: (task, trial) => checkAgainstDirect(task, { strong: trial.dice.chance(0.1) }, trial),
});

const parallelIsSequential = defineNonTheorem({
  id: "parallel-is-sequential",
  claim: "The two semantics of updates agree.",
  source: SOURCE,
  given: { arbitrary: tasks.arbitrary.map(tasks.print), print: String, parse: String },
  counterexample: "#transaction go/0.\ngo :- +n(a), -n(a).",
  check(text, { budget }) {
    same({
      parallel: executed([text], {}, budget),
      sequential: executed([text], { sequential: true }, budget),
    });
  },
});

export const transactions: readonly Theorem[] = [
  compiledTransactions,
  calledTransactions,
  parallelIsSequential,
];
