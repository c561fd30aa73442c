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
} from "@nonmono/testkit";
import { whatIfAnswers } from "@nonmono/testkit/internal";
import { transact } from "@nonmono/toolkit";
import { transactionsToXy, type UpdateOptions } from "@nonmono/updates";
import { programOf } from "./what-if/scenarios.js";

const SOURCE = "The paper on compiling updates and transactions to XY-stratified programs";

/** The transaction `go :- pre, updates, post` on a database. */
interface Task {
  readonly facts: readonly string[];
  readonly rules: readonly string[];
  readonly pre: string;
  readonly updates: readonly string[];
  readonly post: string;
}

const CONSTANTS = ["a", "b", "c"];
const VIEWS = [
  "t(X,Y) :- e(X,Y) ; t(X,Z), e(Z,Y).",
  "lone(X) :- n(X), not e(X,_).",
  "lone(c).",
  "k(a). k(b). k(c).",
];

function drawTask(dice: Dice): Task {
  const constant = (): string => dice.pick(CONSTANTS);
  const facts = [
    ...dice.some(0, 4, () => `e(${constant()},${constant()})`),
    ...dice.some(0, 2, () => `n(${constant()})`),
  ];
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
  const constraints = dice.chance(0.3)
    ? [dice.pick([":- t(X,X), n(X).", ":- e(a,c).", ":- lone(b)."])]
    : [];
  return { facts: [...new Set(facts)], rules: [...VIEWS, ...constraints], pre, updates, post };
}

function linesOf({ facts, rules, pre, updates, post }: Task): string[] {
  return [
    facts.map((fact) => `${fact}.`).join(" "),
    ...rules,
    "#transaction go/0.",
    `go :- ${pre}, ${updates.join(", ")}, ${post}.`,
  ];
}

const tasks: Inputs<Task> = {
  arbitrary: drawn(drawTask, function* (task) {
    const { facts, updates } = task;
    for (const at of facts.keys()) yield { ...task, facts: facts.toSpliced(at, 1) };
    for (const at of updates.length > 1 ? updates.keys() : [])
      yield { ...task, updates: updates.toSpliced(at, 1) };
    if (task.post !== "true") yield { ...task, post: "true" };
  }),
  print: (task) => linesOf(task).join("\n"),
};

const ABORTED = ["aborted"];

/** The new facts, by changing a set and asking the reference about it. */
function direct(
  { facts, rules, pre, updates, post }: Task,
  options: UpdateOptions,
  budget: Budget,
): string[] {
  const state = new Set(facts);
  const ask = (goal: string, clauses: readonly string[] = VIEWS): string[] | undefined => {
    const program = programOf([...[...state].map((fact) => `${fact}.`), ...clauses]);
    return whatIfAnswers(program, parseGoal(goal, program), budget);
  };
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
      return ABORTED;
    for (const { inserts, fact } of changes) if (!inserts) state.delete(fact);
    for (const { inserts, fact } of changes) if (inserts) state.add(fact);
  }
  const commits =
    posts.length > 0 && posts.every((goal) => ask(goal)?.length) && ask("true", rules);
  return commits ? [...state] : ABORTED;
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

const compiledTransactions = defineTheorem({
  id: "transactions",
  claim:
    "The compiled program and the execution give the state that direct updating gives, in parallel and in sequence.",
  condition: "simple transactions with views and constraints, weak and strong",
  source: SOURCE,
  semantics: ["perfect"],
  given: tasks,
  covers: ["a commit that changes something", "an abort"],
  check(task, { models, budget, dice, cover }) {
    const options = { sequential: dice.chance(0.5), strong: dice.chance(0.2) };
    const text = printProgram(transactionsToXy(programOf(linesOf(task)), undefined, options));
    const [{ true: atoms }] = models("perfect", programOf([text]));
    const compiled = ["e", "n"].flatMap((name) => {
      const isUpdated = task.updates.some((update) => update[1] === name);
      const prefix = isUpdated ? `${name}_new(` : `${name}(`;
      return atoms
        .filter((atom) => atom.startsWith(prefix))
        .map((atom) => atom.replace("_new", ""));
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
  },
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

export const transactions: readonly Theorem[] = [compiledTransactions, parallelIsSequential];
