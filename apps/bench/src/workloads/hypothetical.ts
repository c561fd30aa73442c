/** Prolog with assumed facts. The answer is the number of proofs of a goal. */
import { parse } from "@nonmono/syntax";
import { transform } from "@nonmono/toolkit";
import { binding, nonmono, swipl, swiplWasm } from "../contenders.js";
import { type Entry, type Group, scaled, upTo, type Workload } from "../workload.js";
import { PRINTED, TIMES } from "./prolog.js";

interface Task {
  readonly clauses: readonly (readonly [head: string, body: string])[];
  readonly goal: string;
  readonly rounds: number;
}

/** Assumes many facts, and then needs each. */
function distinct(size: number, rounds: number): Task {
  const facts = upTo(size, (n) => `a${n}`);
  return { clauses: [["p", `${facts.join(" => ")} => (${facts.join()})`]], goal: "p", rounds };
}

/** Assumes one fact at each level of a recursion. */
function recursive(size: number, rounds: number): Task {
  const clauses = [
    ["p(0)", "a"],
    ["p(N)", "N > 0, M is N-1, (a => p(M))"],
  ] as const;
  return { clauses, goal: `p(${size})`, rounds };
}

/** Assumes one fact many times over. */
function nested(size: number, rounds: number): Task {
  return { clauses: [["p", `${"a => ".repeat(size)}a`]], goal: "p", rounds };
}

function rules({ clauses }: Task): string {
  return clauses.map(([head, body]) => `${head} :- ${body}.`).join("\n");
}

function main(goal: string, rounds: number): string {
  return `${TIMES}
    main(_) :- times(${rounds - 1}), ${goal}, fail.
    main(R) :- findall(x, (${goal}), Proofs), length(Proofs,R).\n`;
}

function inEngine(task: Task): string {
  return `${rules(task)}\n${main(task.goal, task.rounds)}`;
}

function ours(file: string): Entry {
  return nonmono(["query", file, "-q", "main(R)", "--no-occurs-check"], binding);
}

/** SWI-Prolog has no implications, so it interprets them, with the facts counted in an AVL tree. */
function besideSwipl(task: Task): Workload {
  const interpreter = `
    :- op(1050, xfy, ~>).
    run((A,B),H) :- !, run(A,H), run(B,H).
    run((F~>G),H) :- !, (get_assoc(F,H,N) -> M is N+1 ; M = 1), put_assoc(F,H,M,H1), run(G,H1).
    run(G,_) :- predicate_property(G,built_in), !, G.
    run(G,H) :- clause(G,B), run(B,H).
    run(G,H) :- atom(G), get_assoc(G,H,N), between(1,N,_).
    ${rules(task).replaceAll("=>", "~>")}
    ${main(`empty_assoc(H), run(${task.goal},H)`, task.rounds)}`;
  return {
    files: { "engine.pl": inEngine(task), "peer.pl": interpreter },
    entries: {
      nonmono: ours("engine.pl"),
      swipl: swipl("peer.pl", PRINTED, binding),
      "swipl-wasm": swiplWasm("peer.pl", PRINTED, binding),
    },
  };
}

/** All three run in nonmono. The interpreter and the translation keep the assumptions in a list. */
function threeWays(task: Task): Workload {
  const interpreter = `
    run((A,B),H) :- !, run(A,H), run(B,H).
    run((F=>G),H) :- !, run(G,[F|H]).
    run(A > B,_) :- !, A > B.
    run(A is B,_) :- !, A is B.
    run(G,H) :- rule(G,B), run(B,H).
    run(G,H) :- member(G,H).
    ${task.clauses.map(([head, body]) => `rule(${head}, (${body})).`).join("\n")}
    ${main(`run(${task.goal},[])`, task.rounds)}`;
  const program = parse(inEngine(task), { dialect: "prolog" });
  return {
    files: {
      "engine.pl": inEngine(task),
      "translated.pl": transform(program, "hypothetical-to-prolog").text,
      "interpreted.pl": interpreter,
    },
    entries: {
      engine: ours("engine.pl"),
      translated: ours("translated.pl"),
      interpreted: ours("interpreted.pl"),
    },
  };
}

export const hypothetical: Group = {
  name: "hypothetical",
  ratios: [
    { of: "nonmono", over: "swipl" },
    { of: "swipl-wasm", over: "swipl" },
  ],
  workloads: {
    hypo1: ({ scale }) => besideSwipl(distinct(2000, scaled(100, scale))),
    hypo2: ({ scale }) => besideSwipl(recursive(3000, scaled(20, scale))),
    hypo3: ({ scale }) => besideSwipl(nested(3000, scaled(400, scale))),
  },
};

export const implications: Group = {
  name: "three-ways",
  ratios: [
    { of: "engine", over: "interpreted" },
    { of: "translated", over: "interpreted" },
  ],
  workloads: {
    "distinct-facts": ({ scale }) => threeWays(distinct(200, scaled(500, scale))),
    "recursive-facts": ({ scale }) => threeWays(recursive(200, scaled(1000, scale))),
    "nested-facts": ({ scale }) => threeWays(nested(200, scaled(500, scale))),
  },
};
