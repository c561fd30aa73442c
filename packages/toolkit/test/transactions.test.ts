// The examples of the paper on compiling updates and transactions, and what it leaves open.
import { parse, printProgram, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { check, query, solve, transact, transform } from "../src/index.js";

const datalog = (text) => parse(text, { dialect: "datalog" });
const texts = (atoms) => atoms.map((atom) => printTerm(atom, "datalog")).sort();

/** The net change, which the compiled program must have too. */
function change(text, goal, options = {}) {
  const database = datalog(text);
  const { committed, reason, inserted, deleted } = transact(database, goal, options);

  const compiled = datalog(transform(database, "transactions-to-xy", { ...options, goal }).text);
  const [model] = solve(compiled);
  const atoms = new Set(texts(model.atoms()));
  const isNew = (fact) => atoms.has(fact.replace(/^\w+/, "$&_new"));
  expect([atoms.has("abort"), texts(inserted).every(isNew), texts(deleted).some(isNew)]).toEqual([
    !committed,
    true,
    false,
  ]);

  if (!committed) return `aborted: ${reason.code}`;
  return [
    ...texts(deleted).map((fact) => `-${fact}`),
    ...texts(inserted).map((fact) => `+${fact}`),
  ].join(" ");
}

const doing = (facts, body, options) =>
  change(`${facts} #transaction t/0. t :- ${body}.`, "t", options);
const [sequential, strong] = [{ sequential: true }, { strong: true }];

describe("sections 3 and 4", () => {
  test.each([
    ["+p(b)", {}, ""],
    ["-q(b)", {}, ""],
    ["+p(b)", strong, "aborted: strong-update"],
    ["-q(b)", strong, "aborted: strong-update"],
    ["-q(a), +q(b)", strong, "-q(a) +q(b)"],
    ["-q(a), +q(b)", sequential, "-q(a) +q(b)"],
    ["+r(a), -r(a)", {}, "+r(a)"],
    ["+r(a), -r(a)", sequential, ""],
    ["+r(a), +r(a)", { ...sequential, ...strong }, "aborted: strong-update"],
    ["p(X), not q(X), +q(X), +done", {}, "+done +q(b)"],
  ])("%s %j", (body, options, expected) => {
    expect(doing("p(a). p(b). q(a).", body, options)).toBe(expected);
  });

  test("the rules for the update of an attribute, in sequence", () => {
    const { text } = transform(
      datalog("#transaction t/0. t :- -p(a), +p(b)."),
      "transactions-to-xy",
      sequential,
    );
    expect(text.split("\n").slice(0, 7)).toEqual([
      ":- type(p(any)).",
      "p_stage(nil,X1) :- p(X1).",
      "p_del(s(nil),a).",
      "p_stage(s(nil),X1) :- p_stage(nil,X1), not p_del(s(nil),X1).",
      "p_stage(s(s(nil)),X1) :- p_stage(s(nil),X1).",
      "p_stage(s(s(s(nil))),b).",
      "p_stage(s(s(s(nil))),X1) :- p_stage(s(s(nil)),X1).",
    ]);
  });
});

describe("section 5.1, the transfer", () => {
  const staff = "emp(ann,toy). emp(bob,toy). emp(cat,shoe). #transaction transfer/1.";
  const transfer = `${staff} transfer(X) :- emp(X,toy), -emp(X,toy), +emp(X,shoe)`;
  const both = "-emp(ann,toy) -emp(bob,toy)";

  test.each([
    [".", "transfer(X)", {}, `${both} +emp(ann,shoe) +emp(bob,shoe)`],
    [".", "transfer(X)", sequential, both],
    [".", "transfer(ann)", {}, "-emp(ann,toy) +emp(ann,shoe)"],
    [".", "transfer(cat)", {}, "aborted: precondition"],
    [", count(emp(_,shoe),N), N =< 2.", "transfer(bob)", {}, "-emp(bob,toy) +emp(bob,shoe)"],
    [", count(emp(_,shoe),N), N =< 2.", "transfer(X)", {}, "aborted: postcondition"],
    [", X \\= bob.", "transfer(X)", {}, "aborted: postcondition"],
    [", count(emp(X,toy),0).", "transfer(ann)", {}, "-emp(ann,toy) +emp(ann,shoe)"],
    [". :- emp(ann,D), emp(cat,D).", "transfer(ann)", {}, "aborted: constraint-broken"],
  ])("%s ?- %s %j", (rest, goal, options, expected) => {
    expect(change(transfer + rest, goal, options)).toBe(expected);
  });

  test("gives a new database, and leaves the old one as it was", () => {
    const old = datalog(`${transfer}.`);
    const before = printProgram(old);
    const { database, answers } = transact(old, "transfer(X)");
    const inShoes = (program) => [...query(program, "emp(X,shoe)")].length;
    expect([answers.length, inShoes(old), inShoes(database), printProgram(old)]).toEqual([
      2,
      1,
      3,
      before,
    ]);
    expect(transact(database, "transfer(X)")).toMatchObject({ committed: false, database });
  });
});

describe("section 5.2, nested transactions", () => {
  const bank = `
    account(ann,10). account(bob,0).
    #transaction add/2. #transaction pay/3.
    add(P,D) :- account(P,B), C = B+D, C >= 0, +account(P,C), -account(P,B).
    pay(From,To,Sum) :- Debit = -Sum, add(From,Debit), add(To,Sum).`;
  const hiring = "#transaction hire/1. hire(X) :- not emp(X), +emp(X), count(emp(_),N), N =< 2.";

  test.each([
    [hiring, "hire(ann), hire(bob)", "+emp(ann) +emp(bob)"],
    [hiring, "hire(ann), hire(ann)", "aborted: postcondition"],
    [hiring, "hire(a), hire(b), hire(c)", "aborted: postcondition"],
    [bank, "add(bob,5)", "-account(bob,0) +account(bob,5)"],
    [bank, "pay(bob,ann,1)", "aborted: precondition"],
  ])("%# ?- %s", (text, goal, expected) => {
    expect(change(text, goal)).toBe(expected);
  });
});

describe("a call makes the changes that it makes alone", () => {
  const office = `emp(ann,toy). emp(bob,toy). c(0). dept(toy). dept(shoe).
    :- emp(_,D), not dept(D).
    #transaction move/1. move(X) :- emp(X,toy), -emp(X,toy), +emp(X,shoe).
    #transaction all/1. all(X) :- move(X).
    #transaction log/1. log(X) :- move(X), +moved(X).
    #transaction inc/0. inc :- c(N), M is N+1, -c(N), +c(M).
    #transaction on/0. on :- +light, light.
    #transaction set/0. set :- +light.
    #transaction off/0. off :- -light.
    #transaction both/0. both :- +light, -light.
    #transaction blink/0. blink :- +light, off.
    #transaction hire/2. hire(X,D) :- +emp(X,D).
    #transaction found/1. found(D) :- +dept(D).`;
  const moved = "-emp(ann,toy) -emp(bob,toy) +emp(ann,shoe) +emp(bob,shoe)";

  test.each([
    ["move(ann), move(bob)", moved],
    ["all(X)", moved],
    ["log(X)", `${moved} +moved(ann) +moved(bob)`],
    ["move(ann), all(X)", moved],
    ["inc, inc, inc", "-c(0) +c(3)"],
    ["on, off", ""],
    ["set, off", ""],
    ["blink", ""],
    ["off, both", "+light"],
    ["hire(cat,hat), found(hat)", "+dept(hat) +emp(cat,hat)"],
    ["move(ann), hire(cat,hat)", "aborted: constraint-broken"],
    ["move(ann), move(ann)", "aborted: postcondition"],
  ])("%s", (goal, expected) => {
    expect(change(office, goal)).toBe(expected);
  });

  test("a strong update sees what the calls before it did", () => {
    expect(change(office, "set, off", strong)).toBe("");
    expect(change(office, "set, set", strong)).toBe("aborted: strong-update");
  });

  test.each([
    ["move(ann), move(bob)", "-emp(ann,toy) -emp(bob,toy)", 2],
    ["all(X)", "-emp(ann,toy) -emp(bob,toy)", 1],
    ["inc", "-c(0)", 1],
    ["off, both", "", 0],
    ["hire(cat,hat), found(hat)", "+dept(hat) +emp(cat,hat)", 0],
  ])(
    "but in sequence %s is one rule, which warns where it loses answers",
    (goal, expected, losses) => {
      expect(change(office, goal, sequential)).toBe(expected);
      const { diagnostics } = transact(datalog(office), goal, sequential);
      expect(diagnostics.map(({ code }) => code)).toEqual(Array(losses).fill("lost-answers"));
      expect(transact(datalog(office), goal).diagnostics).toEqual([]);
    },
  );
});

test("a condition reads a view as it is at that point", () => {
  const graph = "e(a,b). r(X,Y) :- e(X,Y) ; r(X,Z), e(Z,Y).";
  expect(doing(graph, "+e(b,a), not r(a,a)")).toBe("aborted: postcondition");
  expect(doing(graph, "r(a,X), +e(X,c), +seen(X)", sequential)).toBe("+e(b,c) +seen(b) +seen(c)");
});

test.each([
  ["X = 1, +q(X)", "+q(1)"],
  ["p(X), -p(X), Y = X+1, +q(Y)", "-p(0) -p(1) +q(1) +q(2)"],
  ["p(X), -p(X), Y = 4/X, +q(Y)", "aborted: postcondition"],
  ["p(X), -p(X), +q(4/X)", "-p(1) +q(4)"],
  ["-p(1), +q(1/0)", "aborted: precondition"],
])("arithmetic never leaves an answer half updated: %s", (body, expected) => {
  expect(doing("p(0). p(1).", body)).toBe(expected);
});

test.each([
  ["t(X) :- Y = X+1, +p(Y).", "unsafe-variable"],
  ["t(X) :- q(X), +p(X). v :- t(1).", "usage"],
])("does not compile %s", (text, code) => {
  expect(() => transform(datalog(`#transaction t/1. ${text}`), "transactions-to-xy")).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ code })] }),
  );
});

test.each([
  ["t(X) :- Y = X+1, +p(Y).", []],
  ["t(X) :- +p(X), t(X).", ["recursive-transaction"]],
  ["t(X) :- +p(X,Y).", ["unsafe-variable"]],
  ["t(X) :- +r(X). r(X) :- X = 1. #transaction u/0. u :- t(2).", ["derived-update"]],
])("check on %s", (text, codes) => {
  const { diagnostics } = check(datalog(`#transaction t/1. ${text}`));
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ["p(nil). p(s(J)) :- p(J), not p(J). t :- +q.", "undefined-construct"],
  ["r :- e. t :- +r.", "derived-update"],
  ["#transaction u/0. t :- +p, u. u :- t.", "recursive-transaction"],
  ["t :- +p(X).", "unsafe-variable"],
  ["t :- not q(X), +p(X).", "unsafe-variable"],
  ["t :- +p(_).", "unsafe-variable"],
  ["t :- X > 1, +p(X).", "unsafe-variable"],
  ["t :- +p. t :- +q.", "bad-transaction"],
  ["#transaction u/0. u :- +p. t :- not u.", "bad-transaction"],
  ["p.", "bad-transaction"],
])("refuses %s", (text, code) => {
  expect(() => transact(datalog(`#transaction t/0. ${text}`), "t")).toThrow(
    expect.objectContaining({
      diagnostics: [expect.objectContaining({ code, place: expect.anything() })],
    }),
  );
});

test("the compiled program knows a relation that has no facts yet", () => {
  const database = datalog("#transaction t/1. e(a). t(X) :- e(X), +f(X), +done.");
  const compiled = datalog(transform(database, "transactions-to-xy", { goal: "t(a)" }).text);
  for (const semantics of ["perfect", "well-founded"]) {
    const models = solve(compiled, { semantics });
    expect([...models][0].truth("f_new(a)")).toBe("true");
    expect(models.outcome.diagnostics).toEqual([]);
  }
});
