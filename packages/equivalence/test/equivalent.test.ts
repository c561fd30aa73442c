import { parse, printProgram, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { equivalent, equivalentAsync } from "../src/index.js";

const compare = (one, other, options) => equivalent(parse(one), parse(other), options);
const contextOf = ({ difference }) => printProgram(difference.context).split("\n").filter(Boolean);
const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");

test.each([
  ["a | b.", "a :- not b. b :- not a.", "uniform"],
  ["a | b. :- a, b.", "a :- not b. b :- not a. :- a, b.", "strong"],
  ["p :- not q.", "p.", "ordinary"],
  ["p :- p. q :- r.", "q :- r.", "strong"],
  ["{ a }.", "a :- not not a.", "strong"],
  ["a :- not b. a :- b.", "a :- not c. a :- c.", "uniform"],
  [":- a, -a.", "", "strong"],
  ["a. b.", "a. b :- a.", "strong"],
  ["a :- #sum { 1 : b; -1 : c } >= 0.", "a :- b. a :- not c.", "uniform"],
  ["p(X) :- q(X), X > 5.", "p(X) :- q(X), 5 < X.", "strong"],
  ["p(X) :- q(X), X > 5.", "p(X) :- q(X), X != 5.", "ordinary"],
  ["p(X+1) :- q(X). r(X) :- p(X).", "p(X+1) :- q(X). r(X) :- p(X). r(X+1) :- q(X).", "strong"],
  ["a :- not b. #show a/0.", "a :- not b. #show a/0. #show c/1.", "ordinary"],
  ["{ x }. a :- x. #show a/0.", "{ y }. a :- not y. #show a/0.", "ordinary"],
  ["a.", "b.", undefined],
  ["", ":- not a.", undefined],
])("the equivalence of '%s' and '%s' is %s", (one, other, strongest) => {
  const holds = (notion) => compare(one, other, { notion }).equivalent;
  const notions = ["strong", "uniform", "ordinary"];
  expect(notions.filter(holds)).toEqual(strongest ? notions.slice(notions.indexOf(strongest)) : []);
});

describe("declared inputs", () => {
  const declared = `%! input edge(from: symbol, to: symbol).
    %! output path(from: symbol, to: symbol).
    path(X,Y) :- edge(X,Y).`;
  const left = `${declared} path(X,Z) :- path(X,Y), edge(Y,Z).`;
  const short = `${declared} path(X,Z) :- edge(X,Y), edge(Y,Z).`;

  test("range over a domain, which the verdict names", () => {
    const { equivalent, domain } = compare(left, short, { domain: 2 });
    expect([equivalent, domain.map((term) => printTerm(term))]).toEqual([true, ["c1", "c2"]]);
    expect(contextOf(compare(left, short))).toHaveLength(3);
  });

  test("take only values of their types", () => {
    const rule = (type, test) => `%! input n(x: ${type}).\nbig :- n(X), ${test}.`;
    expect(compare(rule("integer", "X < a"), rule("integer", "X = X")).equivalent).toBe(true);
    expect(compare(rule("symbol", "X < a"), rule("symbol", "X = X")).equivalent).toBe(false);
    expect(contextOf(compare(rule("integer", "X > 5"), rule("integer", "X > 4")))).toEqual([
      "n(5).",
    ]);
  });

  test("serve datalog too", () => {
    const rules = (body) =>
      parse(`%! input e(x: symbol).\np(X) :- e(X), ${body}.`, { dialect: "datalog" });
    expect(equivalent(rules("not (e(Y), Y < X)"), rules("not (e(Z), X > Z)")).equivalent).toBe(
      true,
    );
    expect(equivalent(rules("not (e(Y), Y < X)"), rules("not (e(Y), Y > X)")).equivalent).toBe(
      false,
    );
  });
});

describe("programs with hundreds of atoms and countless models", () => {
  const budget = { steps: 200_000_000 };
  const ring = lines(120, (at) => {
    const next = (at + 1) % 120;
    return `{ e(${at}) }. r(${next}) :- r(${at}), e(${at}). r(${at}) :- r(${next}), e(${at}).
      s(${at}) :- 2 { r(${at}); e(${next}); not r(${next}) }.`;
  });
  const [one, other] = ["a | b :- r(7).", "a :- r(7), not b. b :- r(7), not a."].map(
    (rules) => `r(0). ${ring} ${rules}`,
  );

  test.each(["ordinary", "uniform"])("keep %s equivalence under a shift", (notion) => {
    expect(compare(one, other, { notion, budget }).equivalent).toBe(true);
  });

  test("get a small context", () => {
    expect(contextOf(compare(one, other, { notion: "strong", budget })).length).toBeLessThan(6);
    const guarded = `${one} :- x, y, s(100).`;
    expect(contextOf(compare(one, guarded, { notion: "uniform", budget })).length).toBeLessThan(6);
  });

  test("may rename their hidden choices", () => {
    const [first, second] = ["{ x(@) }. a(@) :- x(@).", "y(@) | z(@). a(@) :- z(@)."].map(
      (rules) => `${lines(150, (at) => rules.replaceAll("@", at))} #show a/1.`,
    );
    expect(compare(first, second, { budget }).equivalent).toBe(true);
  });
});

test.each([
  ["{ a }. :~ a. [1]", {}, /not defined for optimisation/],
  ["#external a. [true]", { notion: "strong" }, /external atom/],
  ["p(X).", { notion: "uniform", herbrand: true }, /new constants/],
  ["a.", { notion: "weak" }, /notion/],
  ["a.", { domain: -1 }, /domain/],
])("%s with %o is refused", (text, options, message) => {
  expect(() => compare(text, "a.", options)).toThrow(message);
});

test("the budget holds", async () => {
  const endless = parse("p(0). p(X+1) :- p(X).");
  const options = { budget: { atoms: 1000 } };
  await expect(equivalentAsync(endless, endless, options)).rejects.toThrow(/limit/);
});
