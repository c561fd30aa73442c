// The expected values are those of DES 6.7, but where a test says otherwise.
import { describe, expect, test } from "vitest";
import { ask, run } from "./ask.js";

describe("arithmetic", () => {
  test.each([
    ["X is 4/2", ["2"]],
    ["X = 7/2", ["3.5"]],
    ["X = 7//2, Y is -7 mod 2, Z is -7 rem 2, W is 5 div 2", ["3 1 -1 2"]],
    ["X is 2** -1, Y is 2**100", ["0.5 1267650600228229401496703205376"]],
    ["X = sqrt(4), Y = round(2.5), Z = min(1,2)", ["2.0 3 1"]],
    ["1 =< 1.0, 1.0 >= 1, 1 \\= 1.0, 1 < a", ["yes"]],
    ["1 = 1.0 ; 1 < 1.0 ; 1.0 < 1", []],
  ])("%s", (goal, expected) => {
    expect(ask("", goal)).toEqual(expected);
  });

  test("is never solved backwards, which floats would spoil", () => {
    expect(ask("a(3.0). b(1.5).", "a(Y), b(X), Y = X*2")).toEqual(["3.0 1.5"]);
  });

  test("drops an undefined instance with a note, where DES throws", () => {
    expect(run("n(0). n(2).", "n(X), Y = 1/X")).toMatchObject({
      answers: ["2 0.5"],
      warnings: ["1/0 is undefined, so this instance is dropped"],
    });
  });
});

describe("aggregates", () => {
  const staff = "e(a,toy,10). e(b,toy,10). e(c,shoe,5). d(toy). d(shoe). d(none).";

  test.each([
    ["count(e(X,D,S),N)", ["3"]],
    ["sum(e(X,D,S),S,N)", ["25"]],
    ["avg(e(_,toy,S),S,N)", ["10"]],
    ["d(D), count(e(X,D,S),N)", ["shoe 1", "toy 2"]],
    ["d(_D), count(e(_,_D,_),N)", ["0", "1", "2"]],
    ["max(e(_,_,T),T,S), e(X,_,S)", ["10 a", "10 b"]],
    ["group_by(e(_,none,_),[],N=count)", ["0"]],
    ["d(D), group_by(e(_,D,_),[],N=count)", ["none 0", "shoe 1", "toy 2"]],
    ["group_by(e(X,D,S),[D],(N=sum(S)/count(X)+1, max(S)>5))", ["toy 11"]],
    ["count_distinct(e(_,D,_),D,N)", ["2"]],
    ["distinct([D],e(X,D,_))", ["shoe", "toy"]],
  ])("%s", (goal, expected) => {
    expect(ask(staff, goal)).toEqual(expected);
  });

  test.each([
    ["sum((e(_,D,S), d(D)),S,N)", ["25"]],
    ["count((e(_,_,S), avg(e(_,_,T),T,A), S > A),N)", ["2"]],
    ["count((d(D) ; e(_,D,_), true),N)", ["6"]],
    ["count((d(D) ; D = toy ; D = new),N)", ["4"]],
    ["group_by(e(_,D,S),[D],(N=count_distinct(S), M=count))", ["shoe 1 1", "toy 1 2"]],
    ["sum(e(_,none,S),S,N)", ["0"]],
    ["min(e(_,none,S),S,N) ; avg(e(_,none,S),S,N)", []],
  ])("%s counts each answer of the goal, by hand", (goal, expected) => {
    expect(ask(staff, goal)).toEqual(expected);
  });

  test("refuse to add what is no number", () => {
    expect(() => ask(staff, "sum(d(D),D,N)")).toThrow("sum cannot add toy");
  });
});

describe("duplicates", () => {
  const duplicates = true;

  test.each([
    ["t(1). t(1).", "t(1) => count(t(_),C)", ["3"]],
    ["t(1). t(1). u(X) :- t(X), t(X).", "u(X)", ["1", "1", "1", "1"]],
    ["t(1,a). t(1,b).", "t(X,_)", ["1", "1"]],
    ["t(1). t(1).", "distinct(t(X))", ["1"]],
    ["t(1). t(1). t(2).", "-t(1) => t(X)", ["2"]],
    ["p(1). p(X) :- p(X).", "p(X)", ["1", "1"]],
    ["", "t /\\ t => t => count(t,C)", ["3"]],
  ])("%s ?- %s", (text, goal, expected) => {
    expect(ask(text, goal, { duplicates })).toEqual(expected);
  });

  test("let a recursion count its own assumptions", () => {
    const text = "upto(N) :- count(t,N). upto(N) :- count(t,C), C < 3, (t => upto(N)).";
    expect(ask(text, "distinct(upto(N))", { duplicates })).toEqual(["0", "1", "2", "3"]);
    expect(ask("p :- q. p :- q => p.", "distinct(p)", { duplicates })).toEqual(["yes"]);
  });
});

describe("a rule that counts on its caller", () => {
  const fib =
    "fib(0,1). fib(1,1). fib(N,F) :- N > 1, A is N-2, fib(A,X), B is N-1, fib(B,Y), F is X+Y.";

  test("answers the calls that give it the argument", () => {
    expect(ask(fib, "fib(100,F)")).toEqual(["573147844013817084101"]);
    expect(ask("same(X,X). n(1). n(2).", "same(X,Y), n(Y)")).toEqual(["1 1", "2 2"]);
  });

  test("refuses the others", () => {
    expect(() => ask(fib, "fib(N,F)")).toThrow(/N is unsafe.*gives fib\/2 this argument/s);
  });

  test("ranges over the constants under herbrand", () => {
    expect(ask("n(a). m(b). p(X) :- not n(X).", "p(X)", { herbrand: true })).toEqual(["b"]);
  });
});

describe("only what the goal needs is derived", () => {
  const edges = Array.from({ length: 3000 }, (_, at) => `e(${at},${at + 1}).`).join(" ");
  const budget = { atoms: 30_000 };

  test.each(["t(X,Z), e(Z,Y)", "e(X,Z), t(Z,Y)", "e(Z,Y), t(X,Z)"])(
    "of a closure by %s",
    (body) => {
      const text = `${edges} t(X,Y) :- e(X,Y) ; ${body}.`;
      expect(ask(text, "e(3000,z) => t(2950,Y)", { budget })).toHaveLength(51);
      expect(ask(text, "not t(2990,3)", { budget })).toEqual(["yes"]);
    },
  );

  test("and a call makes up no endless series of calls", () => {
    expect(ask("p(f(a)). p(X) :- p(f(X)).", "p(a)", { budget })).toEqual(["yes"]);
  });
});

describe("nothing recurses on the size of", () => {
  const upTo = (count, make) => Array.from({ length: count }, (_, at) => make(at));

  test("a chain of predicates", () => {
    const text = upTo(8000, (at) => `p${at} :- not p${at + 1}.`).join("\n");
    expect(ask(text, "p1, not p0")).toEqual(["yes"]);
  });

  test("a chain of implications", () => {
    const names = upTo(2000, (at) => `a${at}`);
    expect(ask(`p :- ${names.join(" => ")} => a0, a1999.`, "p")).toEqual(["yes"]);
  });
});

test("a program that breaks its own constraint is inconsistent", () => {
  expect(
    run(":- type(e(id:int,name:string)). :- pk(e,[id]). e(1,a). e(1,b).", "e(X,_)"),
  ).toMatchObject({
    answers: [],
    verdict: "inconsistent",
    warnings: [expect.stringContaining("A1 = 1, A2 = a, B2 = b")],
  });
});

test("an aggregate does not depend on the order of its answers", () => {
  for (const facts of ["v(0.1). v(0.2). v(0.3).", "v(0.3). v(0.2). v(0.1)."])
    expect(ask(facts, "sum(v(_X),_X,S)")).toEqual([`${0.1 + 0.2 + 0.3}`]);
  for (const facts of ["v(1). v(1.0).", "v(1.0). v(1)."])
    expect(ask(facts, "min(v(_X),_X,Min), max(v(_Y),_Y,Max)")).toEqual(["1.0 1"]);
});

test("an aggregate that is written as a value is refused, with the spelling that works", () => {
  const hintFor = (goal) => {
    try {
      return ask("emp(a,shoe).", goal);
    } catch (error) {
      return error.diagnostics[0].hint;
    }
  };
  for (const goal of [
    "count(emp(_,shoe)) =< 20",
    "N = count(emp(_,shoe))",
    "N is 1+count(emp(_,shoe))",
  ])
    expect(hintFor(goal)).toContain("count(emp(_,shoe),N)");
  expect(hintFor("count(emp(a,shoe)) =< 20")).toContain("count(emp(a,shoe),N)");
  expect(hintFor("max(emp(N,_),N) > 2")).toContain("max(emp(N,_),N,N1)");
  expect(ask("emp(a,shoe).", "X = count(f(a)), Y = max(1,2)")).toEqual(["count(f(a)) 2"]);
});
