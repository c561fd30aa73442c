// Buccafurri, "Ordered Logic and its Relationships to other Logic Programming Formalisms".
import { answerSet, stable } from "@nonmono/stable";
import { parse, printProgram, printTerm } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { reference } from "../../testkit/src/index.js";
import { kowalskiSadri, ordered, orderedToNormal, orderedVersion } from "../src/index.js";

function models(semantics, program, options) {
  const found = semantics.models(typeof program === "string" ? parse(program) : program, options);
  return [...found].map((model) => model.toJSON().true.sort().join(" ")).sort();
}

const reread = (program) => parse(printProgram(program));

/** The engine, the definition and the printed reduction all give these models. */
function expectOrdered(text, expected, component) {
  expect(models(ordered, text, { component })).toEqual(expected);
  expect(models(reference.ordered, text, { component })).toEqual(expected);
  expect(models(stable, reread(orderedToNormal(parse(text), { component })))).toEqual(expected);
}

const ANIMALS = `#component animal. -flies. #component bird < animal. flies.
  #component mammal < animal. #component penguin < bird. -flies. #component albatross < bird.
  #component bat < mammal. flies. #component elephant < mammal.`;

describe("the paper's examples", () => {
  test("Figure 1a: Tom pays no taxes", () => {
    const text = `#component person. taxPayer. #component unemployed < person. -taxPayer :- poor.
      #component tom < unemployed. poor.`;
    expectOrdered(text, ["-taxPayer poor"]);
    expectOrdered(text, ["taxPayer"], "unemployed");
  });

  test("Figure 1b and Example 1: the Nixon diamond", () => {
    const text = `#component quaker. pacifist. #component republican. -pacifist.
      #component nixon < quaker, republican. goodpresident :- pacifist.`;
    expectOrdered(text, ["-pacifist", "goodpresident pacifist"]);
  });

  test("section 1: on and off", () => {
    const version = orderedVersion(parse("off :- not on. on :- not off."));
    expect(printProgram(version)).toBe(
      "#component cwa.\n-off.\n-on.\n#component program < cwa.\noff :- -on.\non :- -off.\n",
    );
    expectOrdered(printProgram(version), ["-off on", "-on off"]);
  });

  test.each([
    ["penguin", "-flies"],
    ["albatross", "flies"],
    ["bat", "flies"],
    ["elephant", "-flies"],
  ])("Figure 2: %s", (component, model) => expectOrdered(ANIMALS, [model], component));

  test("Figure 3: the animals as an extended program, and its ordered version", () => {
    const text = `animal(X) :- bird(X). animal(X) :- mammal(X). bird(X) :- penguin(X).
      bird(X) :- albatross(X). mammal(X) :- elephant(X). mammal(X) :- bat(X).
      -flies(X) :- animal(X), not ab(r1,X). flies(X) :- bird(X), not ab(r2,X). flies(X) :- bat(X).
      ab(r1,X) :- bird(X). ab(r1,X) :- bat(X). ab(r2,X) :- penguin(X).
      penguin(p). albatross(a). bat(b). elephant(e). #show flies/1. #show -flies/1.`;
    // As printed, the program leaves the penguin open.
    expect(models(answerSet, text)).toEqual(["-flies(e) flies(a) flies(b)"]);
    const [model] = models(ordered, reread(orderedVersion(parse(text))));
    expect(model.replace(/-\S+ /g, "")).toBe("flies(a) flies(b) neg_flies(e)");
  });

  test("Figure 4: the diamond as an extended program", () => {
    const rest =
      "goodpresident :- pacifist. quaker. republican. #show pacifist/0. #show -pacifist/0.";
    const natural = `pacifist :- quaker. -pacifist :- republican. ${rest}`;
    const found = answerSet.models(parse(natural));
    expect([[...found], found.outcome.contradictory]).toEqual([[], true]);
    const blocked = `pacifist :- quaker, not -pacifist. -pacifist :- republican, not pacifist. ${rest}`;
    expect(models(answerSet, blocked)).toEqual(["-pacifist", "pacifist"]);
    expect(models(ordered, natural)).toEqual(["-pacifist", "pacifist"]);
    expect(models(kowalskiSadri, natural)).toEqual(["-pacifist"]);
  });

  test("section 4: Kowalski and Sadri have one level of exceptions", () => {
    const text = `bird(t;s;r). penguin(t;r). rocket(r). #show flies/1. #show -flies/1.
      flies(X) :- bird(X). -flies(X) :- penguin(X). flies(X) :- rocket(X).`;
    expect(models(kowalskiSadri, text)).toEqual(["-flies(r) -flies(t) flies(s)"]);
  });
});

describe("ordered logic", () => {
  test.each([
    [
      "an overruled rule still overrules",
      "#component a. p. #component b < a. -p. #component c < b. p.",
      ["p"],
    ],
    ["a rule that overrules its own ground", "#component a. p. #component b < a. -p :- p.", []],
    ["rules before any component are the most general", "p. q. #component a. -p.", ["-p q"]],
    [
      "a component may be continued",
      "#component a. p. #component b < a. q. #component a. -q.",
      ["p q"],
    ],
    [
      "unbound variables",
      "#component a. -p(_). q(X) :- X != c. #component b < a. p(c). r(d).",
      ["-p(d) p(c) q(d) r(d)"],
    ],
    ["constraints", "p. -p. :- p.", ["-p"]],
    [
      "a user's name is not captured",
      "#component a. p. #component b < a. -p :- q. overruled_p_in_a.",
      ["overruled_p_in_a p"],
    ],
  ])("%s", (_, text, expected) => expectOrdered(text, expected));

  test("the constants and constraints of other components do not count", () => {
    expectOrdered("#component a. p(X). q(c). #component b < a. q(d). :- q(c).", ["p(c) q(c)"], "a");
  });

  test("each member of an interval is overruled by itself", () => {
    expect(models(ordered, "p(1..3). #component a. -p(2).")).toEqual(["-p(2) p(1) p(3)"]);
    expect(models(kowalskiSadri, "p(1..3) :- q. q. -p(2).")).toEqual(["-p(2) p(1) p(3) q"]);
  });

  test("a model lists no atom of the reduction", () => {
    const model = ordered.model(parse(ANIMALS), { component: "penguin" });
    expect(model.atoms().map((atom) => printTerm(atom))).toEqual(["-flies"]);
  });

  test("a long chain of components has a reduction of linear size", () => {
    const chain = Array.from(
      { length: 1001 },
      (_, i) => `#component c${i + 1} < c${i}. ${i % 2 ? "" : "-"}p.`,
    );
    const program = parse(`#component c0. p. ${chain.join(" ")}`);
    expect(models(ordered, program)).toEqual(["-p"]);
    expect(orderedToNormal(program).statements.length).toBeLessThan(3500);
  });

  test.each([
    ["#component a < b.\n#component b < a.", {}, /a cycle: b < a < b\n.*:2:1/],
    ["#component a < a.", {}, /a cycle: a < a/],
    [
      "#component bird.\n#component a < brid.",
      {},
      /no component named brid\n.*:2:1.*did you mean bird/s,
    ],
    [ANIMALS, { component: "whale" }, /no component named whale.*choose from animal, bird/s],
    [
      ANIMALS,
      {},
      /several lowest components: penguin, albatross, bat, elephant.*option 'component'/s,
    ],
    ["#component a. p :- not q.", {}, /not defined for negation as failure/],
  ])("refuses %s", (text, options, message) => {
    expect(() => models(ordered, text, options)).toThrow(message);
    expect(() => orderedToNormal(parse(text), options)).toThrow(message);
  });
});

describe("the ordered version", () => {
  const positive = (text) =>
    models(ordered, reread(orderedVersion(parse(text)))).map((model) =>
      model
        .split(" ")
        .filter((literal) => !literal.startsWith("-"))
        .join(" "),
    );

  test.each([
    ["p :- not q(f(a)).", ["p"]],
    ["n(1). last(X) :- n(X), not n(X+1).", ["last(1) n(1)"]],
    ["e(a,b). v(a;b). leaf(X) :- v(X), not e(X,_).", ["e(a,b) leaf(b) v(a) v(b)"]],
    ["p :- not -p. q :- p. -q :- p.", []],
  ])("of %s", (text, expected) => expect(positive(text)).toEqual(expected));

  test("is refused for what is no normal program", () => {
    expect(() => orderedVersion(parse("a | b."))).toThrow(/disjunction/);
    expect(() => orderedVersion(parse("a.", { dialect: "prolog" }))).toThrow(/no components/);
  });
});
