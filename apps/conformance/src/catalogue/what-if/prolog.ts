import type { Answer, Budget } from "@nonmono/core";
import { Meter } from "@nonmono/core/internal";
import { sldnf } from "@nonmono/resolution";
import {
  build,
  createProgram,
  type Program,
  parse,
  parseTerm,
  printProgram,
  type Term,
} from "@nonmono/syntax";
import { goalAsTerm, rewriteTerm, variablesIn } from "@nonmono/syntax/internal";
import {
  completed,
  type Dice,
  defineTheorem,
  drawn,
  type Inputs,
  same,
  type Theorem,
} from "@nonmono/testkit";
import { hypotheticalToProlog } from "@nonmono/transform";
import { compose, type Substitution, substitute, unify } from "@nonmono/unify";
import { variantText } from "../top-down/terms.js";

/** A clause, and those of its variables that each use must not rename. */
interface Clause {
  readonly term: Term;
  readonly shared: ReadonlySet<string>;
}

const GOAL = "p3(X,Y)";

/** Figure A 1, with a copy of just a clause's own variables for each use. */
function interpret(program: Program, goal: Term, budget: Budget): Term[] {
  const meter = new Meter(budget);
  let copies = 0;

  /** `whole` is the clause that the goal stands in. */
  function* solve(
    term: Term,
    whole: Term,
    clauses: readonly Clause[],
    sofar: Substitution,
  ): Generator<Substitution> {
    meter.tick(2000);
    const [name, [first, second]] = term.kind === "function" ? [term.name, term.args] : ["", []];
    if (name === "true") yield sofar;
    else if (name === ",") {
      for (const each of solve(first, whole, clauses, sofar))
        yield* solve(second, whole, clauses, each);
    } else if (name === ";") {
      for (const branch of [first, second]) yield* solve(branch, whole, clauses, sofar);
    } else if (name === "=>") {
      yield* solve(
        second,
        whole,
        [...clauses, { term: first, shared: sharedBy(first, whole) }],
        sofar,
      );
    } else {
      for (const clause of clauses) {
        const copy = renamed(clause, ++copies);
        const [head, body] =
          copy.kind === "function" && copy.name === ":-" ? copy.args : [copy, build.func("true")];
        const unifier = unify(substitute(term, sofar), substitute(head, sofar));
        const surroundings = build.func("", [copy, ...[...clause.shared].map(build.variable)]);
        if (unifier) yield* solve(body, surroundings, clauses, compose(sofar, unifier));
      }
    }
  }

  const clauses = program.statements.flatMap((statement): Clause[] => {
    if (statement.kind !== "rule" || statement.head.kind !== "atom") return [];
    const body = statement.body
      .map(goalAsTerm)
      .reduceRight((rest, each) => build.func(",", [each, rest]), build.func("true"));
    return [{ term: build.func(":-", [goalAsTerm(statement.head), body]), shared: new Set() }];
  });
  return Array.from(solve(goal, goal, clauses, new Map()), (answer) => substitute(goal, answer));
}

function sharedBy(premise: Term, whole: Term): Set<string> {
  const count = (term: Term, name: string): number =>
    variablesIn([term]).filter((each) => each.name === name).length;
  const names = variablesIn([premise]).map(({ name }) => name);
  return new Set(names.filter((name) => count(whole, name) > count(premise, name)));
}

function renamed({ term, shared }: Clause, copy: number): Term {
  return rewriteTerm(term, (each) =>
    each.kind === "variable" && !shared.has(each.name)
      ? build.variable(`${each.name}_${copy}`)
      : each,
  );
}

/** A clause, assumed or not, calls only predicates with a smaller number, so every search ends. */
function drawClause(level: number, depth: number, dice: Dice): string {
  const term = (): string => dice.pick(["X", "Y", "X", "Y", "Z", "W", "a", "b", "f(X)", "f(Z)"]);
  const atom = (of: number): string => `p${of}(${term()},${term()})`;
  const goal = (nesting: number): string => {
    const called = dice.integer(Math.max(0, level - 2), level - 1);
    if (nesting === 0 || dice.chance(0.4)) return atom(called);
    if (dice.chance(0.3))
      return `(${goal(nesting - 1)}${dice.pick([", ", " ; "])}${goal(nesting - 1)})`;
    return `((${drawClause(dice.integer(0, level - 1), nesting - 1, dice)}) => ${goal(nesting - 1)})`;
  };
  if (level === 0 || (level < 3 && dice.chance(0.3))) return atom(level);
  return `${atom(level)} :- ${dice.some(1, 2, () => goal(depth)).join(", ")}`;
}

const hypotheticalPrograms: Inputs<readonly string[]> = {
  arbitrary: drawn(
    (dice): readonly string[] =>
      [0, 1, 2, 3].flatMap((level) => dice.some(1, 2, () => `${drawClause(level, 2, dice)}.`)),
    (lines) => lines.map((_, at) => lines.toSpliced(at, 1)),
  ),
  print: (lines) => [...lines, `?- ${GOAL}.`].join("\n"),
};

function answersOf(program: Program, budget: Budget): string[] {
  const instance = ({ bindings }: Answer): Term =>
    build.func(
      "p3",
      ["X", "Y"].map((name) => bindings[name] ?? build.variable(name)),
    );
  return completed(sldnf.answers(program, GOAL, { budget }))
    .map(instance)
    .map((each) => variantText(each));
}

const hypotheticalCompiled = defineTheorem({
  id: "hypothetical-compiled",
  claim:
    "The hypothetical interpreter, the engine and SLD on the translated program give the same answers, in the same order.",
  condition: "no negation and no cut",
  source:
    "Julián-Iranzo and Sáenz-Pérez, appendices to Planning for an Efficient Implementation of Hypothetical Bousi~Prolog",
  semantics: ["sldnf"],
  given: hypotheticalPrograms,
  covers: ["an answer", "premises that matter"],
  check(lines, { budget, cover }) {
    const read = (text: string): Program => parse(text, { dialect: "prolog" });
    const program = read([":- dynamic p0/2, p1/2, p2/2, p3/2.", ...lines].join("\n"));
    const translated = read(printProgram(hypotheticalToProlog(program)));
    const interpreted = interpret(program, parseTerm(GOAL, "prolog"), budget).map((each) =>
      variantText(each),
    );
    same({
      interpreter: interpreted.join(" "),
      engine: answersOf(program, budget).join(" "),
      translated: answersOf(translated, budget).join(" "),
    });

    const idle = withoutPremises(program);
    cover("an answer", interpreted.length > 0);
    cover("premises that matter", answersOf(idle, budget).length !== interpreted.length);
  },
});

/** The program in which each implication is just its goal. */
function withoutPremises({ statements }: Program): Program {
  const conclusion = (term: Term): Term =>
    term.kind === "function" && term.name === "=>" ? term.args[1] : term;
  const plain = statements.map((statement) => {
    if (statement.kind !== "rule") return statement;
    return {
      ...statement,
      body: statement.body.map((goal) =>
        build.atom("call", [rewriteTerm(goalAsTerm(goal), conclusion)]),
      ),
    };
  });
  return createProgram(plain, "prolog");
}

export const hypotheticalProlog: readonly Theorem[] = [hypotheticalCompiled];
