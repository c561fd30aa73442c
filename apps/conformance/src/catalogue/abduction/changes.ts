/** Finding the premises of a datalog goal, against trying every set of changes. */
import { generalisedStable } from "@nonmono/abduction";
import { type Atom, printGoal } from "@nonmono/syntax";
import {
  completed,
  type Dice,
  defineTheorem,
  drawn,
  holds,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { definition, engine } from "../what-if/ask.js";
import { programOf } from "../what-if/scenarios.js";

interface Puzzle {
  readonly facts: readonly string[];
  readonly rules: readonly string[];
  readonly goal: string;
}

/** Few tuples may change, as the definition tries all their subsets. */
const DECLARATIONS = [
  "%! input m(x: symbol).",
  "#abducible m/1.",
  "#abducible k/0.",
  "#retractable n/1.",
  "#retractable m/1.",
];
const CHANGEABLE = ["m(a)", "m(b)", "k", "n(a)", "n(b)"];

function drawPuzzle(dice: Dice): Puzzle {
  const atom = (names: string, variables: string): string =>
    `${dice.pick([...names])}(${dice.pick([...variables, ...variables, "a", "b"])})`;
  let count = 0;
  const withOwnLocals = (goal: string): string => goal.replace(/[ZWCN]/g, `$&${count++}`);
  const body = (names: string): string => {
    const test = (): string =>
      withOwnLocals(
        dice.pick([
          atom(names, "X"),
          `not ${atom(names, "X")}`,
          `not ${atom(names, "X")}`,
          dice.pick(["k", "not k"]),
          `e(X,Y), ${atom(names, "Y")}`,
          `not (${atom(names, "Z")}, e(X,Z))`,
          `not (${dice.pick([...names])}(W), W > X)`,
          `count(${dice.pick([...names])}(C),_N), _N ${dice.pick([">=", "<"])} ${dice.integer(1, 2)}`,
        ]),
      );
    return [`${dice.pick([...names, "d"])}(X)`, ...dice.some(0, 2, test)].join(", ");
  };
  const rules = [
    ...dice.some(1, 2, () => `p(X) :- ${body("mn")}.`),
    ...dice.some(0, 1, () => "p(X) :- e(X,Y), p(Y)."),
    ...dice.some(1, 2, () => `q(X) :- ${body("mnp")}.`),
    ...dice.some(0, 2, () => `:- ${body("mnp")}, ${dice.pick(["k", atom("mn", "X")])}.`),
    ...(dice.chance(0.15) ? [":- m(a), not k.", ":- k, not m(a)."] : []),
    ...(dice.chance(0.1) ? ["n(X) :- e(X,X)."] : []),
  ];
  const stated = [...CHANGEABLE.filter((each) => each !== "k"), "e(a,b)", "e(b,a)", "e(b,b)"];
  const goal = dice.pick([
    atom("pq", "V"),
    atom("pq", ""),
    `not ${atom("pq", "")}`,
    "q(a), not p(b)",
    `${atom("pq", "V")}, k, not n(a)`,
    `m(b), not ${atom("np", "")}`,
  ]);
  return { facts: stated.filter(() => dice.chance(0.5)), rules, goal };
}

function clausesOf({ facts, rules }: Pick<Puzzle, "facts" | "rules">): string[] {
  return ["d(a). d(b).", ...facts.map((fact) => `${fact}.`), ...rules];
}

function textOf(atoms: readonly Atom[] = []): string[] {
  return atoms.map((atom) => printGoal([atom], "datalog"));
}

export const changes: Theorem = defineTheorem<Puzzle>({
  id: "minimal-changes",
  claim:
    "In datalog, the explanations are the minimal sets of facts to assume and to withdraw under which the goal holds and no strong constraint is broken, and each one's what-if query has its answers.",
  condition: "stratified programs with counts and strong constraints",
  source: "Kakas and Mancarella, Database Updates through Abduction",
  semantics: ["perfect"],
  given: {
    arbitrary: drawn(drawPuzzle, function* (puzzle) {
      const { facts, rules } = puzzle;
      for (const at of rules.keys()) yield { ...puzzle, rules: rules.toSpliced(at, 1) };
      for (const at of facts.keys()) yield { ...puzzle, facts: facts.toSpliced(at, 1) };
    }),
    print: (puzzle) => [...DECLARATIONS, ...clausesOf(puzzle), `?- ${puzzle.goal}.`].join("\n"),
  },
  covers: ["a change", "assumes-and-withdraws"],
  check(puzzle, { budget, cover }) {
    const { facts, rules, goal } = puzzle;
    const answersAfter = (changed: readonly string[]): string[] => {
      const kept = facts.filter((fact) => !changed.includes(fact));
      const added = changed.filter((fact) => !facts.includes(fact));
      return definition(clausesOf({ facts: [...kept, ...added], rules }), goal, budget);
    };
    const possible = CHANGEABLE.filter((each) => facts.includes(each) || !each.startsWith("n"));
    const minimal: string[][] = [];
    for (let bits = 0; bits < 2 ** possible.length; bits++) {
      const changed = possible.filter((_, at) => bits & (1 << at));
      if (minimal.some((smaller) => smaller.every((each) => changed.includes(each)))) continue;
      const [first] = answersAfter(changed);
      if (first !== undefined && first !== "inconsistent") minimal.push(changed);
    }

    const clauses = [...DECLARATIONS, ...clausesOf(puzzle)];
    const found = completed(generalisedStable.explanations(programOf(clauses), goal, { budget }));
    const changedBy = found.map((each) => [...textOf(each.assumed), ...textOf(each.withdrawn)]);
    same({
      engine: changedBy.map((each) => new Set(each)),
      definition: minimal.map((each) => new Set(each)),
    });
    cover("a change", changedBy.flat().length > 0);

    const isConsistent = answersAfter([])[0] !== "inconsistent";
    for (const [at, { assumed, withdrawn = [], answers, query }] of found.entries()) {
      cover("assumes-and-withdraws", assumed.length > 0 && withdrawn.length > 0);
      const expected = answersAfter(changedBy[at]);
      same({ answers: answers.length, definition: expected.length });
      const mayLack = !isConsistent || rules.some((rule) => rule.startsWith("n("));
      holds(query !== undefined || mayLack, "the explanation has a query");
      const text = query && printGoal(query, "datalog");
      if (text) same({ [text]: engine(clauses, text, budget), definition: expected });
    }
  },
});
