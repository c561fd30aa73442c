import { createModel } from "@nonmono/core";
import { answerSet, stable } from "@nonmono/stable";
import { build, lp, parse } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { perfect } from "../../fixpoint/src/index.js";
import { explain as explainByName } from "../../toolkit/src/index.js";
import { wellFounded } from "../../well-founded/src/index.js";
import { explain, explanationDot, explanationText } from "../src/index.js";

const one = (program, options = {}) =>
  [...explain(typeof program === "string" ? parse(program) : program, options)][0];
const reasons = ({ claims }) =>
  Object.fromEntries(claims.map(({ text, reason }) => [text, reason]));
const culprits = ({ statements }) => statements.map(({ text }) => text);
const edges = (count) => Array.from({ length: count }, (_, at) => [at, at + 1]);

describe("a justification", () => {
  test("cites the literal that fails first, not one that fails because the head does", () => {
    const why = one("p :- not q. q :- not p, r. r :- q.", { atom: "p", semantics: wellFounded });
    expect(reasons(why)).toEqual({ p: "derived", q: "unfounded", r: "unfounded" });
  });

  test("does so where the body runs over the atoms of the cycle", () => {
    const text = "p :- not q. q :- a(X), b(X). a(1) :- not p. b(2) :- not p.";
    const why = one(text, { atom: "q", semantics: wellFounded });
    expect(Object.keys(reasons(why))).not.toContain("p");
    expect(why.claims[0].reason).toBe("blocked");
  });

  test("ends where arithmetic would ask for ever smaller numbers", () => {
    const why = one("n(0). n(X+1) :- n(X), X < 3.", { atom: "n(-1)" });
    expect(why.claims.at(-1)).toMatchObject({ kind: "pattern", text: "n(_)", except: 4 });
  });

  test("prefers a reason that holds in every model", () => {
    expect(reasons(one("{ a }. :- a. goal :- a, key(X).", { atom: "goal" }))).toEqual({
      goal: "blocked",
      "key(_)": "no-rule",
    });
  });

  test("says where only minimality makes an atom true", () => {
    expect(reasons(one("a | b. a :- b. b :- a.", { atom: "a" }))).toEqual({ a: "minimal" });
  });

  test("gives only as many tuples as a lower bound needs", () => {
    const why = one("p(1..9). many :- #count { X : p(X) } >= 2.", { atom: "many" });
    expect(why.claims[1]).toMatchObject({ kind: "aggregate", value: "9" });
    expect(why.claims[1].steps).toHaveLength(2);
  });

  test("puts datalog's negated goals back in place of their predicates", () => {
    const program = parse("e(a). b(a,c). f(X) :- e(X), not (b(X,Y), e(Y)).", {
      dialect: "datalog",
    });
    const why = one(program, { atom: "f(a)", semantics: perfect });
    expect(why.claims[0].steps[0].text).toBe("f(a) :- e(a), not (b(a,Y), e(Y)).");
    expect(JSON.stringify(why)).not.toContain("#");
  });

  test("reads datalog's aggregates as its engine does", () => {
    const text = `w(ann,toy,10). w(bob,toy,20.5). w(cat,shoe,10). d(toy). d(hat).
      size(D,N) :- count(w(_,D,_),N).   mean(A) :- avg(w(_,toy,S),S,A).
      pays(N) :- count_distinct(w(_,_,S),S,N).   idle(D) :- d(D), group_by(w(_,D,_),[],N=count), N = 0.`;
    const program = parse(text, { dialect: "datalog" });
    const valueFor = (atom) =>
      [...explainByName(program, { atom })][0].claims.find(({ kind }) => kind === "aggregate")
        .value;
    expect(["size(toy,N)", "size(hat,0)", "mean(A)", "pays(N)", "idle(hat)"].map(valueFor)).toEqual(
      ["2", undefined, "15.25", "2", "0"],
    );

    const [conflict] = explainByName(parse(`${text} :- size(D,N), N > 1.`, { dialect: "datalog" }));
    expect(conflict.statements[0].instances[0].bindings).toEqual({ D: "toy", N: "2" });
  });

  test("numbers models as the semantics lists them", () => {
    const program = parse("{ p(1..3) } = 1.");
    for (const [at, model] of [...stable.models(program)].entries()) {
      expect(one(program, { model: at + 1 }).model).toEqual({
        number: at + 1,
        isOnly: false,
        shown: model.toJSON().true,
      });
    }
    expect(() => one(program, { model: 4 })).toThrow("there is no model 4");
  });

  test("refuses what is no model", () => {
    expect(() => one("a :- b.", { atom: "a", model: createModel([build.atom("a")]) })).toThrow(
      "no rule makes it so",
    );
  });

  test("may be deeper than the stack, with a narrow margin", () => {
    const program = lp`r(0). r(Y) :- r(X), e(X,Y).`.withFacts({ e: edges(12_000) });
    const why = one(program, { atom: "r(12000)" });
    expect(JSON.parse(JSON.stringify(why)).claims).toHaveLength(24_001);
    expect(
      explanationText(why)
        .split("\n")
        .every((line) => line.length < 100),
    ).toBe(true);
  }, 60_000);

  test("writes a shared reason once", () => {
    const why = one("p(0). p(X+1) :- p(X), q(X), X < 60. q(X) :- p(X).", { atom: "p(60)" });
    expect(explanationText(why).match(/ :- /g)).toHaveLength(120);
  });
});

describe("a conflict", () => {
  test("leaves out what the program mends", () => {
    expect(culprits(one("a. :- not a. b. :- b."))).toEqual(["b.", ":- b."]);
  });

  test("blames the bounds of a choice", () => {
    expect(culprits(one("{ a; b } = 1. :- not a. :- not b."))).toHaveLength(3);
  });

  test("names complementary atoms, and the contradictory answer set", () => {
    expect(one("p(1..2). -p(2).", { semantics: answerSet })).toMatchObject({
      contradictory: true,
      complementary: ["p(2)"],
    });
  });

  test("takes the facts as given where the grounding needs them to end", () => {
    const conflict = one("n(0). n(X+1) :- n(X), not stop(X). stop(3). :- n(2).", {
      budget: { atoms: 5000 },
    });
    expect(conflict).toMatchObject({ among: "rules", minimal: true });
    expect(conflict.statements[0].instances.map(({ bindings }) => bindings.X)).toEqual(["0", "1"]);
  });

  test("finds two facts among thousands with little work", () => {
    const program = lp`:- e(X,Y), e(Y,X).`.withFacts({ e: [...edges(5000), [78, 77]] });
    const conflict = one(program, { budget: { steps: 3_000_000 } });
    expect(conflict.minimal).toBe(true);
    expect(culprits(conflict).slice(1)).toEqual(["e(77,78).", "e(78,77)."]);
  });

  test("is given as it stands at a limit", () => {
    const program = lp`r(0). r(Y) :- r(X), e(X,Y). :- r(1000).`.withFacts({ e: edges(1000) });
    const found = explain(program, { budget: { steps: 400_000 } });
    expect([...found]).toMatchObject([{ kind: "conflict", minimal: false }]);
    expect(found.outcome.stopped).toBe("steps");
  });
});

test("a user's text stays text", () => {
  const why = one(lp`p(${'"];\\N <b>&lt;\u001b'}).`);
  expect(explanationDot(why)).toContain(
    String.raw`label="p(\"\\\"];\\\\N <b>&amp;lt; \") is a fact`,
  );
  expect(explanationText(why)).not.toContain("\u001b");
});

describe("the user's own words", () => {
  const textOf = (text, dialect, options) =>
    explanationText(one(parse(text, { dialect }), options));

  test("a Prolog comparison keeps its operator", () => {
    const text = "n(1). p(X) :- n(X), X > 1, X @< 5, X =:= 2, X \\== 3, X \\= 4.";
    const why = textOf(text, "prolog", { atom: "p(1)", semantics: wellFounded });
    expect(why).toContain("p(1) :- n(1), 1>1, 1@<5, 1=:=2, 1\\==3, 1\\=4.");
    expect(why).toContain("but 1>1 is false");
  });

  test("a sum of floats is the engine's, in whichever order its answers come", () => {
    const text = `w(c). w(b). w(a). u(a,0.1). u(b,0.2). u(c,0.3).
      v(K,X) :- w(K), u(K,X). s(S) :- sum(v(_,X),X,S). t(S) :- sum((w(K),u(K,X)),X,S).`;
    const found = explainByName(parse(text, { dialect: "datalog" }));
    const sum = 0.1 + 0.2 + 0.3;
    expect(explanationText([...found][0])).toContain(`s(${sum}) :- sum(v(_,X),X,${sum}).`);
  });

  test("the range of an unsafe variable never shows as an atom", () => {
    const text = "c(a). p(b). { s(X) }. t :- #count { X : not c(X) } = 0. v :- c(X) : not p(X).";
    for (const atom of ["s(a)", "t", "v"]) {
      const why = one(`${text} :- not s(X).`, { atom, herbrand: true });
      expect(JSON.stringify(why)).not.toMatch(/#domain|constant\(/);
    }
  });

  test("a rule has no goal that was added to bind its variables", () => {
    expect(textOf("p(X) :- 1 < X < 4.", "asp", { atom: "p(2)" })).toContain("p(2) :- 1 < 2 < 4.");
    const text = "e(a,1). e(b,2). top(X) :- e(X,N), not (e(Y,M), M > N).";
    expect(textOf(text, "datalog", { atom: "top(b)" })).toContain("not (e(Y,M), M > 2).");
  });

  test("a warning about the atom does not advise a declaration, and knows shown terms", () => {
    const hintOf = (atom) => {
      const found = explain(parse("p(1). #show term(X) : p(X)."), { atom });
      expect([...found]).toHaveLength(1);
      return found.outcome.diagnostics[0].hint;
    };
    expect(hintOf("unheard")).toBeUndefined();
    expect(hintOf("term(1)")).toContain("#show");
  });
});

test("a comparison beside floats is shown as it was written", () => {
  const text = "r(1). r(1.0). p(X,Y) :- r(X), r(Y), X =:= Y, X+1 =\\= Y, Y @=< X.";
  const why = one(parse(text, { dialect: "prolog" }), { atom: "p(1,1.0)", semantics: wellFounded });
  expect(explanationText(why)).toContain("1=:=1.0, 1+1=\\=1.0, 1.0@=<1.");
});
