/** The same rules mean the same, and cost about the same, by every route. */
import { answerResults } from "@nonmono/core/internal";
import { perfect } from "@nonmono/hypothetical/internal";
import { stable } from "@nonmono/stable";
import { parse, parseGoal, printTerm } from "@nonmono/syntax";
import { wellFounded } from "@nonmono/well-founded";
import { describe, expect, test } from "vitest";
import { answersUnder, suitsTables } from "../src/internal.js";

function ask(dialect, semantics, text, goal, options = {}) {
  const program = parse(text, { dialect });
  const asking = { semantics, knowsShow: true, duplicates: false };
  const results = answerResults(
    (run) => answersUnder(asking, program, parseGoal(goal, program), run),
    options,
  );
  const answers = [...results].map(({ bindings, truth }) => {
    const values = Object.values(bindings).map((term) => printTerm(term, dialect));
    return [...values, ...(truth === "true" ? [] : ["?"])].join(" ");
  });
  return { answers: answers.sort(), ...results.outcome };
}

const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");
const spelt = (text, dialect) =>
  dialect === "prolog" ? text.replaceAll(" = ", " is ").replaceAll("not ", "\\+ ") : text;

const ROUTES = ["asp", "datalog", "prolog"].flatMap((dialect) =>
  [perfect, wellFounded, stable].map((semantics) => [dialect, semantics.name, semantics]),
);

describe.each(ROUTES)("in %s under %s", (dialect, _, semantics) => {
  const answers = (text, goal, atoms = 1000) => {
    const options = { budget: { atoms } };
    const { answers, exhausted } = ask(dialect, semantics, spelt(text, dialect), goal, options);
    expect(exhausted).toBe(true);
    return answers;
  };

  test("a recursion gets the values that its guards bound", () => {
    const fib = `fib(0,0). fib(1,1).
      fib(N,F) :- N > 1, A = N-1, B = N-2, fib(A,X), fib(B,Y), F = X+Y.`;
    expect(answers(fib, "fib(40,F)")).toEqual(["102334155"]);
    const rising = "upto(N,N,0). upto(I,N,S) :- I < N, J = I+1, upto(J,N,T), S = T+I.";
    expect(answers(rising, "upto(0,100,S)")).toEqual(["4950"]);
  });

  test("a negation of a derived atom ends a recursion", () => {
    const text = `stop(N) :- N > 20. last(N,N) :- stop(N).
      last(N,L) :- not stop(N), M = N*2, last(M,L).`;
    expect(answers(text, "last(3,L)")).toEqual(["24"]);
  });

  test("a constant in a body goes through negation with no cross product", () => {
    const text = `yes(U,D) :- member(U,G), grant(G,D). no(U,D) :- member(U,G), deny(G,D).
      may(U,D) :- yes(U,D), not no(U,D). late(D) :- may(1,D), D > 4996.
      ${lines(5000, (at) => `member(${at},0). grant(0,${at}). deny(0,${2 * at}).`)}`;
    expect(answers(text, "late(D)", 50_000)).toEqual(["4997", "4999"]);
  });

  test("a join that asks about every pair gets the whole table", () => {
    const text = `near(X,Y) :- e(X,Y). near(X,Z) :- e(X,Y), e(Y,Z).
      apart :- e(X,_), e(Y,_), not near(X,Y).
      ${lines(400, (at) => `e(${at},${at + 1}).`)}`;
    expect(answers(text, "apart", 40_000)).toEqual([""]);
  });

  test.skipIf(dialect === "prolog")("a broken constraint leaves no answer, however far off", () => {
    const { verdict } = ask(dialect, semantics, "p(1). q(2). :- q(X), X > 1.", "p(1)");
    expect(verdict).toBe("inconsistent");
  });
});

test("calls with ever new values are not made where the relation is finite", () => {
  const { answers, exhausted } = ask("asp", stable, "p(9). p(X) :- p(X+1), X > 0.", "p(3)");
  expect([answers, exhausted]).toEqual([[""], true]);
});

test("a goal reaches only its own part of an unstratified program", () => {
  const game = `win(X) :- move(X,Y), not win(Y). move(X,Y) :- n(X), n(Y), X > 3.
    move(1,2). move(2,1). move(3,1). move(0,-1). n(1..5000).`;
  const verdictOf = (goal) =>
    ask("asp", wellFounded, game, goal, { budget: { atoms: 6000 } }).verdict;
  expect(["win(3)", "win(0)", "win(-1)"].map(verdictOf)).toEqual(["unknown", "yes", "no"]);
});

test("an asp rule that counts on the goal gets a warning", () => {
  const { answers, diagnostics } = ask("asp", stable, "twice(X,Y) :- Y = X*X.", "twice(4,Y)");
  expect(answers).toEqual(["16"]);
  expect(diagnostics[0]).toMatchObject({ severity: "warning", code: "unsafe-variable" });
  expect(() => ask("asp", stable, "twice(X,Y) :- Y = X*X.", "twice(X,16)")).toThrow(/unsafe/);
});

// Each is held against the one model of the whole program, which the grounder finds.
test.each([
  "r(X) :- n(X), 2 { e(X,Y) : n(Y) }.",
  "r(X) :- n(X), not 1 { e(X,_); not e(_,X); X > 2 } 2.",
  "r(X) :- n(X), { n(1..X); n(X) } = 2.",
  "r(X) :- n(X), e(X,Y) : n(Y), Y > X.",
  "r(X) :- n(X), not e(Y,X) : n(Y).",
  "r(X) :- n(X), e(Y,1..2) : e(X,Y).",
  "r(X) :- n(X), e(Y,Z) : e(X,Y).",
  "r(S) :- n(X), S = #sum { Y,a : e(X,Y); -Y,b : e(Y,X); k : n(X) }.",
  "r(M) :- n(X), M = #min { Y : e(X,Y) }.",
  "r(X) :- n(X), #count { Y : e(X,Y) } = #sup.",
  "r(X) :- n(X), 1..2 < #count { Y : e(X,Y) }, #max { Y : e(Y,X) } != 1.",
  "r(X) :- n(X), not e(X,2..3), not not n(X+1).",
  "r(X+1..X+2) :- n(X), not e(f(X),_), not -n(X).",
  "r(X) :- 0 < X < 4, not n(X*2).",
])("tables agree with grounding on %s", (rule) => {
  const text = `n(1..4). e(1,2). e(1,3). e(1,4). e(2,3). e(3,1). e(f(1),1). -n(7). ${rule}`;
  const expected = stable
    .model(parse(text))
    .atoms()
    .filter(({ name }) => name === "r");
  const values = expected.map(({ args }) => printTerm(args[0])).sort();
  expect(ask("asp", stable, text, "r(V)").answers).toEqual(values);
  const given = ["0", "1", "2", "3", "4", "5", "6"];
  const holding = given.filter((each) => ask("asp", stable, text, `r(${each})`).verdict === "yes");
  expect(holding).toEqual(given.filter((each) => values.includes(each)));
});

describe("Datalog's aggregates under the stable semantics", () => {
  const rules = `via(X,X,Y,S) :- owns(X,Y,S). via(X,Z,Y,S) :- runs(X,Z), owns(Z,Y,S).
    runs(X,Y) :- group_by(via(X,_,Y,S), [X,Y], T = sum(S)), T > 50.`;
  const runs = (facts) => ask("datalog", stable, `${facts} ${rules}`, "runs(X,Y)").answers;

  test("a sum may grow with what it derives", () => {
    expect(runs("owns(a,b,60). owns(a,c,30). owns(b,c,25).")).toEqual(["a b", "a c"]);
    expect(runs("owns(a,b,55). owns(b,b,15).")).toEqual(["a b"]);
    expect(runs("owns(a,b,40). owns(b,b,15).")).toEqual([]);
  });

  test("a float is refused, and not passed over", () => {
    expect(() => runs("owns(a,b,60.5).")).toThrow(/integers only.*60\.5/);
  });

  test.each([
    "r(D,N) :- group_by(w(_,D,_), [D], N = count).",
    "r(D,N) :- d(D), group_by(w(_,D,P), [], N = sum(P)).",
    "r(D,N) :- d(D), group_by(w(_,D,P), [], N = min(P)).",
    "r(D,N) :- d(D), group_by((w(_,_,P), P > D), [], N = count_distinct(P)).",
    "r(D,M) :- group_by(w(_,D,P), [D], (N = sum(P), M = max(P))), N > 5, N \\= 9.",
    "r(D,N) :- d(D), count((w(D,_,_) ; w(_,D,_)), N).",
  ])("a stratified one has its perfect model: %s", (rule) => {
    const text = `w(1,1,5). w(2,1,5). w(3,2,2). d(1). d(2). d(3). ${rule}`;
    const rowsUnder = (semantics) =>
      semantics
        .model(parse(text, { dialect: "datalog" }))
        .rows("r")
        .sort();
    expect(rowsUnder(perfect)).not.toEqual([]);
    expect([rowsUnder(stable), rowsUnder(wellFounded)]).toEqual(Array(2).fill(rowsUnder(perfect)));
  });
});

test.each([
  [":- table g/3. g(A,0,A). g(A,B,G) :- B > 0, C is A mod B, g(B,C,G).", "g(12,18,G)", true],
  [":- table g/3. g(A,0,A). g(A,B,G) :- B > 0, C is A mod B, g(B,C,G).", "g(A,18,G)", false],
  [":- table t/0. t. from(N,N). from(N,M) :- K is N+1, from(K,M).", "from(1,X)", false],
  [":- table s/2. s(X,Y) :- Y is X*X.", "s(3,Y), write(Y)", false],
])("tables suit %s ?- %s: %s", (text, goal, expected) => {
  const program = parse(text, { dialect: "prolog" });
  expect(suitsTables(program, parseGoal(goal, program))).toBe(expected);
});
