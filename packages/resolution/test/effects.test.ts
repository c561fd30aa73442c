import { parse, printConstraint } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { createPrologMemory, runScript, sldnf, slg } from "../src/index.js";
import { ask, run } from "./ask.js";

const prolog = (text) => parse(text, { dialect: "prolog" });

async function script(text, options) {
  let output = "";
  const onOutput = (piece) => {
    output += piece;
  };
  return { ...(await runScript(prolog(text), { ...options, onOutput })), output };
}

describe("changes", () => {
  const count = (program, options) =>
    [...sldnf.answers(program, "assertz(n(2)), n(_)", options)].length;

  test("last for one query, or as long as a memory", () => {
    const program = prolog(":- dynamic n/1. n(1).");
    const memory = createPrologMemory();
    expect([count(program), count(program)]).toEqual([2, 2]);
    expect([count(program, { memory }), count(program, { memory }), count(program)]).toEqual([
      2, 3, 2,
    ]);
  });

  // Each is what SWI-Prolog answers.
  test.each([
    ["assertz(option(a,b)), option(X,Y)", ["X=a Y=b"]],
    ["_T =.. [option,a,b], maplist(assertz,[_T]), option(X,_)", ["X=a"]],
    ["assertz(member(a,b)), findall(_A,member(_A,_),X), memberchk(c,[c])", ["X=[a]"]],
    ["asserta(flag(a,b,c)), retract(flag(X,_,_)), \\+ flag(_,_,_)", ["X=a"]],
    ["assertz((last(_A,_A) :- true)), clause(last(a,X),true)", ["X=a"]],
    ["assertz(get_assoc(a,b,c)), get_assoc(X,_,_)", ["X=a"]],
    ["dynamic(option/2), option(a,[a])", []],
    ["retract(option(_,_))", []],
    ["catch(assertz(length(a,b)),error(permission_error(X,_,_),_),true)", ["X=modify"]],
  ])("may take the name of a library predicate: %s", (goal, answers) => {
    expect(ask("", goal)).toEqual(answers);
  });

  test("leave a library predicate to the next query", () => {
    const program = prolog("");
    expect([...sldnf.answers(program, "assertz(last(a,b))")]).toHaveLength(1);
    expect([...sldnf.answers(program, "last([a,b],b)")]).toHaveLength(1);
  });

  test("are not made beyond the answers that were asked for", () => {
    const pieces = [];
    run("", "member(X,[a,b]), write(X)", { limit: 1, onOutput: (text) => pieces.push(text) });
    expect(pieces).toEqual(["a"]);
  });

  test("are refused by a fair search, which would repeat them", () => {
    expect(() => ask("", "write(a)", { search: "iterative-deepening" })).toThrow(/fair search/);
  });

  test("that directives make come before a query, which a fault in them does not stop", () => {
    const text = "fixed(1). :- retractall(fixed(_)). :- forall(fixed(X), assertz(n(X))). :- halt.";
    const { answers, diagnostics } = run(text, "n(X)");
    expect(answers).toEqual(["X=1"]);
    expect(diagnostics.map(({ code }) => code)).toEqual(["skipped-directive", "permission-error"]);
  });

  test("go together with assumed clauses", () => {
    expect(ask(":- dynamic n/1.", "assertz(n(1)), (n(2) => n(X))")).toEqual(["X=1", "X=2"]);
  });
});

describe("a script", () => {
  test("runs its directives among its clauses, then its initialization, and ends at halt", async () => {
    const text = `:- dynamic n/1. :- initialization((forall(n(X), write(X)), halt(4))).
      n(0). :- retractall(n(_)), assertz(n(1)). n(2). :- initialization(write(never)).`;
    expect(await script(text)).toMatchObject({ output: "12", status: 4 });
  });

  test("goes on after an error", async () => {
    expect(await script(":- shell(ls). :- write(a).")).toMatchObject({ output: "a", status: 2 });
  });

  test("writes within its budget", async () => {
    const { output, stopped } = await script(":- repeat, write(abcdefgh), fail.", {
      budget: { steps: 1000 },
    });
    expect([stopped, output.length < 1100]).toEqual(["steps", true]);
  });
});

describe("tables", () => {
  const tabled = (text, goal) => run(text, goal, { procedure: slg });

  test("are kept apart by what is assumed", () => {
    const text =
      ":- table r/1. :- dynamic e/2. r(a). r(Y) :- r(X), e(X,Y). r(z) :- (e(a,y) => r(y)).";
    const goal = "findall(X, r(X), _A), (e(a,b) => findall(X, r(X), _B)), msort(_A,A), msort(_B,B)";
    expect(tabled(text, goal).answers).toEqual(["A=[a,z] B=[a,b,z]"]);
  });

  test.each(["tnot(q)", "\\+ q", "\\+ (member(_,[1]), q)"])(
    "leave a loop through %s undefined",
    (body) => {
      expect(tabled(`:- table p/0. p :- ${body}. q :- p.`, "p").verdict).toBe("unknown");
    },
  );

  test.each(["findall(x, p, [])", "( p -> fail ; true )"])("refuse a loop through %s", (body) => {
    expect(() => tabled(`:- table p/0. p :- ${body}.`, "p")).toThrow(/depends on itself/);
  });

  test("remember that they floundered", () => {
    const text = ":- table p/0. p :- tnot(q(_)). q(a).";
    expect(tabled(text, "( p ; tnot(p) )").verdict).toBe("floundered");
  });
});

test("open constraints show in an answer, and survive a copy", () => {
  const program = prolog(":- use_module(library(clpfd)).");
  const [{ constraints }] = sldnf.answers(program, "findall(_Y, (_Y in 1..5, _Y #\\= 3), [X])");
  expect(constraints.map((each) => printConstraint(each, "prolog"))).toEqual(["X in 1..2\\/4..5"]);
});
