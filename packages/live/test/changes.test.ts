import { parse, printProgram } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { openDatabase } from "../src/index.js";
import { heard, opened, PATHS, texts, thrownBy } from "./support.js";

const edges = (...pairs) => ({ edge: pairs.map((pair) => [...pair]) });

describe.each([
  ["asp", "not"],
  ["datalog", "not"],
  ["prolog", "\\+"],
])("in %s", (dialect, not) => {
  test("a cycle does not keep itself alive", () => {
    const database = opened(`${PATHS} edge(a,b). edge(b,c). edge(c,b).`, { dialect });
    const news = heard(database, "path(a,Y)");
    database.update({ insert: edges("ac") });
    database.update({ delete: edges("ab") });
    database.update({ delete: edges("ac") });
    expect(news).toEqual(["-b -c"]);
    expect(texts(database.ask("path(X,Y)"))).toEqual(["b,b", "b,c", "c,b", "c,c"]);
  });

  test("an answer whose truth changes is removed and added", () => {
    const database = opened(`win(X) :- edge(X,Y), ${not} win(Y). edge(a,b).`, { dialect });
    const news = heard(database, "win(X)");
    database.update({ insert: edges("ba") });
    database.update({ insert: edges("bc") });
    database.update({ delete: edges("ba", "bc") });
    expect(news).toEqual(["-a +a? +b?", "-a? -b? +b", "-b +a"]);
  });

  test("arithmetic follows its operands", () => {
    const is = dialect === "prolog" ? "is" : "=";
    const text = `due(I,T) :- item(I,P,N), T ${is} P*N, T > 5. item(pen,2,3).`;
    const database = opened(text, { dialect });
    const news = heard(database, "due(I,T)");
    database.update({ delete: { item: [["pen", 2, 3]] }, insert: { item: [["pen", 2, 4]] } });
    database.update({ insert: { item: [["ink", 1, 1]] } });
    expect(news).toEqual(["-pen,6 +pen,8"]);
  });
});

test("a goal may be a conjunction, with negation and repeated variables", () => {
  const database = opened(`${PATHS} edge(a,b). closed(z).`);
  const news = heard(database, "path(X,X), not closed(X)");
  database.update({ insert: edges("ba") });
  database.update({ insert: { closed: [["a"]] } });
  news.stop();
  news.stop();
  database.update({ delete: edges("ba") });
  expect(news).toEqual(["+a +b", "-a"]);
});

test("an update that changes no answer is not heard", () => {
  const database = opened(`${PATHS} edge(a,b).`);
  const news = heard(database, "path(X,Y)");
  database.update({});
  expect(database.update({ insert: edges("ab"), delete: edges("ab", "xy") }).changed).toBe(0);
  expect(database.update({ insert: { path: [["a", "b"]] } }).changed).toBe(1);
  database.update({ delete: { path: [["a", "b"]] } });
  expect(news).toEqual([]);
  expect(texts(database.ask("path(X,Y)"))).toEqual(["a,b"]);
});

test("clingo's aggregates follow their sets", () => {
  const database = opened(`
    load(T,S,M) :- team(T), S = #sum { W,J : job(T,J,W) }, M = #max { W : job(T,_,W) }.
    busy(T) :- team(T), #count { J : job(T,J,_) } >= 2.
    team(red). job(red,a,3).`);
  const [loads, busy] = [heard(database, "load(red,S,M)"), heard(database, "busy(T)")];
  database.update({ insert: { job: [["red", "b", 4]] } });
  database.update({ delete: { job: [["red", "b", 4]] } });
  expect(loads).toEqual(["-3,3 +7,4", "-7,4 +3,3"]);
  expect(busy).toEqual(["+red", "-red"]);
});

test("a group of datalog comes and goes with its rows", () => {
  const text = "mean(D,A) :- group_by(pay(_,D,S), [D], A = avg(S)). pay(ann,lab,10).";
  const database = opened(text, { dialect: "datalog" });
  const news = heard(database, "mean(D,A)");
  database.update({ insert: { pay: [["bob", "lab", 15]] } });
  database.update({ insert: { pay: [["cy", "shop", 7]] } });
  database.update({ delete: { pay: [["cy", "shop", 7]] } });
  expect(news).toEqual(["-lab,10 +lab,12.5", "+shop,7", "-shop,7"]);
});

test("host functions are called for what comes and what goes", () => {
  const functions = { twice: (n) => 2 * n };
  const database = opened("big(@twice(X)) :- n(X). n(1).", { functions });
  const news = heard(database, "big(Y)");
  database.update({ insert: { n: [[5]] }, delete: { n: [[1]] } });
  expect(news).toEqual(["-2 +10"]);
});

test("premises hold for one question, and nobody hears of them", () => {
  const database = opened(`${PATHS} edge(a,b).`, { dialect: "datalog" });
  const news = heard(database, "path(a,Y)");
  database.update({ insert: edges("bc") });
  expect(texts(database.ask("path(a,Y)", { assume: edges("cd") }))).toEqual(["b", "c", "d"]);
  expect(texts(database.ask("path(a,Y)", { without: edges("bc") }))).toEqual(["b"]);
  expect(texts(database.ask("edge(c,e) => path(b,Y)"))).toEqual(["c", "e"]);
  expect(texts(database.ask("path(a,Y)"))).toEqual(["b", "c"]);
  expect(news).toEqual(["+c"]);
});

test("a transaction commits as one update, or not at all", () => {
  const text = `
    #transaction move/1.
    move(X) :- at(X,P), edge(P,Q), -at(X,P), +at(X,Q).
    :- at(_,pit).
    at(ann,a). edge(a,b). edge(b,pit).`;
  const database = opened(text, { dialect: "datalog" });
  const news = heard(database, "at(X,P)");
  const moved = database.transact("move(X)");
  expect([texts(moved.answers), moved.inserted.length, moved.deleted.length]).toEqual([
    ["ann"],
    1,
    1,
  ]);
  expect(database.transact("move(ann)")).toMatchObject({ committed: false, inserted: [] });
  expect(database.transact("move(bob)").reason.code).toBe("precondition");
  expect(thrownBy(() => database.ask("move(X)")).message).toContain("is a transaction");
  expect(news).toEqual(["-ann,a +ann,b"]);
});

test("an explanation is of the present facts", () => {
  const database = opened("flies(X) :- bird(X), not hurt(X). bird(tweety). hurt(sam).");
  const truth = () => [...database.explain("flies(tweety)")].map((each) => each.claims[0].truth);
  expect(truth()).toEqual(["true"]);
  database.update({ insert: { hurt: [["tweety"]] } });
  expect(truth()).toEqual(["false"]);
});

test("the program has the facts of its time, and opens again", () => {
  const database = opened(`${PATHS} edge(a,b). edge(b,c).`);
  database.update({ insert: edges("cd"), delete: edges("ab") });
  const program = database.toProgram();
  database.update({ delete: edges("bc") });
  const again = openDatabase(parse(printProgram(program)));
  expect(texts(again.ask("path(X,Y)"))).toEqual(["b,c", "b,d", "c,d"]);
});

describe("the work", () => {
  const chain = Array.from({ length: 20_000 }, (_, at) => [at, at + 1]);
  const budget = { steps: 2000 };

  test("follows the goal, where the whole model would not fit", () => {
    const database = openDatabase(parse(PATHS).withFacts({ edge: chain }));
    const news = heard(database, "path(19998,Y)");
    database.update({ delete: { edge: [chain[5]] } }, { budget });
    database.update({ delete: { edge: [chain[19_999]] } }, { budget });
    expect(news).toEqual(["-20000"]);
  });

  test("of a question is spared by a predicate that is kept whole", () => {
    const program = parse("far(0). far(Y) :- far(X), edge(X,Y).").withFacts({ edge: chain });
    const asked = (options) => texts(openDatabase(program, options).ask("far(20000)", { budget }));
    expect(asked({ keep: ["far"] })).toEqual(["yes"]);
    expect(thrownBy(() => asked({})).limit).toBe("steps");
  });
});
