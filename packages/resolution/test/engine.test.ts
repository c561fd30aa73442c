import { parse, positionOf } from "@nonmono/syntax";
import { afterEach, describe, expect, test, vi } from "vitest";
import { sldnf } from "../src/index.js";
import { Housekeeper } from "../src/machine/housekeeping.js";
import { ask, run, verdict } from "./ask.js";

const lists = `app([],L,L). app([H|T],L,[H|R]) :- app(T,L,R).
  upto(N,N,[N]). upto(I,N,[I|T]) :- I < N, J is I+1, upto(J,N,T).
  len([],0). len([_|T],N) :- len(T,M), N is M+1.`;

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe("answers", () => {
  test("come in order, and lazily", () => {
    expect(ask(lists, "app(X,Y,[1,2])")).toEqual(["X=[] Y=[1,2]", "X=[1] Y=[2]", "X=[1,2] Y=[]"]);
    expect(run(lists, "app(X,Y,Z)", { limit: 2 })).toMatchObject({
      answers: ["X=[] Z=Y", "X=[_A] Z=[_A|Y]"],
      exhausted: false,
      verdict: "yes",
    });
  });

  test("of two queries of one program may be interleaved", () => {
    const program = parse(":- dynamic p/1. n(1). n(2). q(X) :- n(_), p(X).", { dialect: "prolog" });
    const [first, second] = ["a", "b"].map((name) =>
      sldnf.answers(program, `p(${name}) => q(X)`)[Symbol.iterator](),
    );
    const names = [first, second, first, second].map((each) => each.next().value.bindings.X.name);
    expect(names).toEqual(["a", "b", "a", "b"]);
  });

  test("take facts from JavaScript values", () => {
    const program = parse("far(X,Z) :- e(X,Y), e(Y,Z).", { dialect: "prolog" }).withFacts({
      e: Array.from({ length: 20_000 }, (_, i) => [i, i + 1]),
    });
    const results = sldnf.answers(program, "aggregate_all(count, (far(_X,_), e(_,_X)), N)");
    expect([...results][0].bindings.N.value).toBe(19_998);
  });

  test("a program may redefine the library, which keeps its own", () => {
    expect(
      ask("append(_,_,mine). length(_,long).", "append(a,b,X), length(a,Y), union([1],[2],Z)"),
    ).toEqual(["X=mine Y=long Z=[1,2]"]);
  });

  test("user text never reaches generated code", () => {
    const name = "'\\'\"`);throw 1;//'";
    const text = `${name}(0,${name}). ${name}(N,X) :- N > 0, M is N-1, ${name}(M,X).`;
    const sources = [];
    vi.stubGlobal(
      "Function",
      new Proxy(Function, {
        construct: (target, args) => sources.push(args.at(-1)) && new target(...args),
      }),
    );
    expect(ask(text, `${name}(1000,_X), atom_length(_X,N)`)).toEqual(["N=15"]);
    expect(sources.length).toBeGreaterThan(0);
    expect(sources.join()).not.toContain("throw");
  });

  test("come where code cannot be generated", () => {
    vi.stubGlobal(
      "Function",
      new Proxy(Function, {
        construct() {
          throw new EvalError("forbidden");
        },
      }),
    );
    expect(ask(lists, "upto(1,5000,_L), len(_L,N)")).toEqual(["N=5000"]);
  });
});

describe("size", () => {
  test("a recursion a million deep", () => {
    expect(ask(lists, "upto(1,1000000,_L), len(_L,N)")).toEqual(["N=1000000"]);
  });

  test("long and deep terms, and long bodies", () => {
    const deep = (leaf) => `${"f(".repeat(50_000)}${leaf}${")".repeat(50_000)}`;
    const text = `l([${Array(100_000).fill("_")}]). d(${deep("X")},X). e(Y) :- d(${deep("a")},Y).
      long :- ${Array(20_000).fill("atom(a)")}. wide :- ${Array(10_000).fill("fail").join(";")} ; true.`;
    expect(ask(text, "l(_L), length(_L,N), e(Y), long, wide")).toEqual(["N=100000 Y=a"]);
  });

  test("shared structure", () => {
    const text = "t(0,X,X). t(N,X,f(T,T)) :- N > 0, M is N-1, t(M,X,T).";
    const goal =
      "t(80,_X,_A), t(80,_Y,_B), copy_term(_A,_C), _A = _B, _A == _B, _C = _A, _Y = a, ground(_C)";
    expect(verdict(text, goal, { limit: 1 })).toBe("yes");
  });

  test("a deterministic loop holds neither frames, choices nor trail", () => {
    const text = "loop(0) :- !. loop(N) :- pick(X), X > 0, !, M is N-X, loop(M). pick(1). pick(2).";
    let most = 0;
    const original = Housekeeper.prototype.afterSlice;
    vi.spyOn(Housekeeper.prototype, "afterSlice").mockImplementation(function (m, calls) {
      most = Math.max(
        most,
        m.trail.length,
        m.frame?.parent?.parent || m.choice?.previous?.previous ? Infinity : 0,
      );
      original.call(this, m, calls);
    });
    expect(verdict(text, "loop(1000000)")).toBe("yes");
    expect(most).toBeLessThan(150_000);
  });
});

describe("the occurs check", () => {
  test("is on by default", () => {
    expect(verdict("same(X,X).", "same(Y,f(Y))")).toBe("no");
    expect(
      verdict("same(X,X).", "same(_Y,f(_Y)), same(_Z,f(f(_Z))), _Y = _Z", { occursCheck: false }),
    ).toBe("yes");
    expect(() => ask("", "X = f(X)", { occursCheck: false })).toThrow(/cyclic/);
  });

  test("forgets that a term was ground when it backtracks", () => {
    expect(
      verdict("same(X,X).", "T = g(h(X)), (X = a, same(_,T), same(Y,k(T)), Y == no ; same(X,T))"),
    ).toBe("no");
    expect(verdict("", "T = g(X), dif(f(X,_Y),f(a,T)), X = k(T)")).toBe("no");
  });
});

describe("errors", () => {
  test.each([
    ["p :-\n missing(1).", /unknown predicate missing\/1/],
    ["p :-\n read(_).", /read\/1 has side effects/],
    ["p :-\n catch(shell(ls), _, true).", /shell\/1/],
    ["p :-\n _ is _ + 1.", /is\/2: an argument is unbound/],
    ["p :-\n 1 < a.", /<\/2: type error: a\/0/],
    ["p :-\n maplist(succ, [a], _).", /succ\/2: type error: expected integer, but found a/],
    ["p :-\n findall(x, (true, nope), _).", /nope\/0/],
    ["p :-\n throw(oops).", /nothing catches oops/],
    ["p :- q(1000).\nq(N) :- _ is 1 // N, M is N-1, q(M).", /division by zero/],
    ["p.\nX = Y :- p.", /cannot be redefined/],
  ])("%j", (text, message) => {
    const diagnostics = [];
    try {
      ask(text, "p");
    } catch (error) {
      diagnostics.push(...error.diagnostics);
    }
    const [diagnostic] = diagnostics;
    expect(diagnostic.message).toMatch(message);
    expect(positionOf(diagnostic.place).line).toBe(2);
  });

  test("a call that is not reached, or to a dynamic predicate, is none", () => {
    expect(verdict(":- dynamic q/1. p :- q(_), write(x), missing.", "p")).toBe("no");
  });
});

describe("limits", () => {
  test("keep the answers so far", () => {
    expect(run("p(1). p(2) :- p(2).", "p(X)", { budget: { steps: 10_000 } })).toMatchObject({
      answers: ["X=1"],
      stopped: "steps",
      verdict: "yes",
    });
    expect(run("p :- p.", "p", { budget: { time: 0.05 } })).toMatchObject({
      stopped: "time",
      verdict: "unknown",
    });
    expect(run("p :- p.", "p", { budget: { depth: 100 } }).stopped).toBe("depth");
    expect(run("", "repeat, fail", { budget: { steps: 1000 } }).stopped).toBe("steps");
    expect(run("", "X is 9^9^9").stopped).toBe("memory");
  });

  test("end a runaway before the heap does", () => {
    let used = 0;
    const getHeapStatistics = () => ({ used_heap_size: ++used, heap_size_limit: 10 });
    vi.spyOn(process, "getBuiltinModule").mockReturnValue({ getHeapStatistics });
    expect(run("p(X) :- p(f(X)).", "p(a)").stopped).toBe("memory");
  });

  // Each turn is a few calls on something large. The heap is full at once, and must be looked at.
  test.each([
    ["length(L,5000)", "copy_term(L,_)"],
    ["length(L,5000)", "findall(L,true,_)"],
    ["length(L,5000)", "term_variables(L,_)"],
    ["length(L,5000)", "_ =.. [f|L]"],
    ["functor(T,f,5000)", "T =.. _"],
    ["length(L,5000)", "is_list(L)"],
    ["length(L,5000), copy_term(L,M), L = M", "L == M"],
    ["length(L,5000), maplist(=(0'a),L), atom_codes(A,L)", "split_string(A,a,'',_)"],
    ["length(L,5000), maplist(=(0'a),L), atom_codes(A,L)", "atomic_list_concat(_,a,A)"],
    ["N is 2^400000", "_ is N+1"],
  ])("are checked in a short loop over large terms: %s, %s", (setUp, work) => {
    let used = 0;
    const getHeapStatistics = () => ({ used_heap_size: ++used * 1e9, heap_size_limit: 1e9 });
    vi.spyOn(process, "getBuiltinModule").mockReturnValue({ getHeapStatistics });
    const loop = (goal) =>
      run("", `${setUp}, between(1,1000,_), ${goal}, fail`, { occursCheck: false }).stopped;
    expect(loop("true")).toBeUndefined();
    expect(loop(work)).toBe("memory");
  });

  test("a signal stops an asynchronous search", async () => {
    const results = sldnf.answers(parse("p :- p.", { dialect: "prolog" }), "p", {
      signal: AbortSignal.timeout(20),
    });
    for await (const answer of results) expect.unreachable(answer);
    expect(results.outcome.stopped).toBe("aborted");
  });
});

describe("iterative deepening", () => {
  const search = "iterative-deepening";

  test("passes a left recursion", () => {
    const text = "path(X,Z) :- path(X,Y), e(Y,Z). path(X,Y) :- e(X,Y). e(a,b). e(b,c).";
    expect(ask(text, "path(a,Y)", { search, limit: 2 })).toEqual(["Y=b", "Y=c"]);
    expect(verdict("p :- p. p.", "not p", { search })).toBe("no");
  });

  test("ends on a finite tree, with each answer as often as depth-first search", () => {
    const text = `${lists} p(1). p(1) :- upto(1,300,_). p(2) :- not upto(1,50,[]).`;
    expect(run(text, "p(X)", { search })).toMatchObject({
      answers: ["X=1", "X=2", "X=1"],
      exhausted: true,
    });
  });

  test("never takes a branch that it has cut off for a failed one", () => {
    const text = `${lists} far :- upto(1,40,_). c(yes) :- far, !. c(no).`;
    expect(
      ask(text, "c(A), (far -> B = yes ; B = no), findall(x,far,C), \\+ \\+ far", { search }),
    ).toEqual(["A=yes B=yes C=[x]"]);
  });
});

describe("Clause => Goal", () => {
  test.each([
    ["p :- (q(_) => (q(1), q(2))).", "p", [""]],
    ["p(X,Y) :- (q(X) => q(Y)).", "p(a,Y)", ["Y=a"]],
    ["p(X) :- (q(X) => (q(1), q(2))).", "p(_)", []],
    ["p :- (a => a), a.", "p", []],
    ["n(1). n(2). p(X) :- (a => (n(X), a)), X > 1.", "p(X)", ["X=2"]],
    ["q(0).", "q(1) => q(2) => q(X)", ["X=0", "X=1", "X=2"]],
    ["r(1). r(2).", "(q(X,K) :- r(X)) => q(A,_), q(B,_), A < B, K = k", ["K=k A=1 B=2"]],
    ["", "(p(X) :- (q(X) => r)) => (r :- q(1)) => (p(1), \\+ p(2))", [""]],
    ["", "(a, b) => a, b", [""]],
    ["", "findall(Y, (q(_) => q(1), q(2), Y = ok), L)", ["L=[ok]"]],
    ["with(C,G) :- (C => G).", "with(q(X), q(a))", ["X=a"]],
    ["", "not (q(_) => q(1), q(2))", []],
    [":- dynamic q/1.", "(q(a) => not q(X)), member(X,[a,b])", ["X=b"]],
    [":- dynamic q/1.", "not q(X), (q(a) => X = a)", ["X=a"]],
    ["", "q(1) => (q(X) :- X = 2, !) => q(3) => q(Y)", ["Y=1", "Y=2"]],
    [
      "p(0) :- a. p(N) :- N > 0, M is N-1, (a => p(M)).",
      "findall(x,p(3000),_L), length(_L,N)",
      ["N=3000"],
    ],
    ["v(0). v(N) :- N > 0, \\+ s(N), M is N-1, (s(N) => v(M)).", "v(100000)", [""]],
  ])("%s ?- %s", (text, goal, expected) => {
    expect(ask(text, goal)).toEqual(expected);
  });

  test("a query's premise is gone for the next query", () => {
    const program = parse("p :- q.", { dialect: "prolog" });
    expect([...sldnf.answers(program, "q => p")]).toHaveLength(1);
    expect(() => [...sldnf.answers(program, "p")]).toThrow(/unknown predicate q\/0/);
  });
});

describe("the asp dialect", () => {
  const asp = { dialect: "asp" };
  const even = "even(0). even(s(s(X))) :- even(X).";

  test("Gelfond and Lifschitz's Even", () => {
    const closed = `${even} -even(X) :- not even(X).`;
    expect(verdict(closed, "even(s(s(0)))", asp)).toBe("yes");
    expect(verdict(closed, "even(s(0))", asp)).toBe("no");
    expect(verdict(closed, "-even(s(s(0)))", asp)).toBe("no");
    expect(verdict(`${even} -even(a).`, "even(s(0))", asp)).toBe("unknown");
    expect(verdict(`${even} -even(a).`, "not even(0)", asp)).toBe("no");
    expect(verdict("-p(a).", "p(_)", asp)).toBe("unknown");
    expect(verdict(even, "even(s(0))", asp)).toBe("no");
  });

  test("has clingo's arithmetic, in any order", () => {
    const text = "#const n=3. q(1..n). p(X+1) :- X > 1, q(X). r(X) :- q(2*X+1). length(a,b).";
    expect(ask(text, "p(X)", asp)).toEqual(["X=3", "X=4"]);
    expect(ask(text, "r(X), X < n", asp)).toEqual(["X=0", "X=1"]);
    expect(ask(text, "X = -7/2, Y = -7\\2, -Z = f(a), 1 < a, a < -a, a < f(a)", asp)).toEqual([
      "X=-3 Y=-1 Z=-f(a)",
    ]);
    expect(ask(text, "X = 1/0", asp)).toEqual([]);
    expect(ask(text, "length(X,Y), not length(Y,_), not atom(a)", asp)).toEqual(["X=a Y=b"]);
    expect(run(text, "X < 1", asp).diagnostics[0].message).toBe("floundered on _A < 1");
  });

  test.each(["{a}.", "a | b.", ":- a.", "a :- #count { 1 : b } > 0.", "#external a."])(
    "refuses %s",
    (text) => {
      expect(() => ask(text, "a", asp)).toThrow(/resolution is not defined for this .*\n.*1:\d/);
    },
  );
});

test("a premise that is no clause is blamed on the implication", () => {
  expect(() => ask("p.", "3 => p")).toThrow("=>/2: type error");
  expect(() => ask("p.", "X => p")).toThrow("=>/2: an argument is unbound");
});
