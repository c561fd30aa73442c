// The examples of Toni, A Semantics for the Kakas-Mancarella Procedure for Abductive Logic Programming.
import { conclusions, extensions, labelling } from "@nonmono/argumentation";
import { stable } from "@nonmono/stable";
import { parse, printProgram } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import {
  abductiveFramework,
  abductiveToNormal,
  eshghiKowalski,
  generalisedStable,
  kakasMancarella,
} from "../src/index.js";
import { explain } from "./explain.js";

const sets = (framework, semantics) =>
  [...extensions(framework, semantics)].map((set) => set.join(", "));

describe("Example 2.1", () => {
  const text = "r :- not r. r :- q. p :- not q. q :- not p.";

  test("p has a derivation, with {not q}", () => {
    expect(explain(kakasMancarella, text, "p").deltas).toEqual(["not q"]);
  });

  test("the one generalised stable model is {q, r}", () => {
    expect([...stable.models(parse(text))].map((model) => model.toJSON().true.sort())).toEqual([
      ["q", "r"],
    ]);
    expect(explain(generalisedStable, text, "q, r, not p").assumed).toEqual([""]);
    expect(explain(generalisedStable, text, "p").verdict).toBe("no");
  });
});

describe("Example 2.2", () => {
  const text = "#abducible a/0. #abducible b/0. p :- b. :- a. :- not a.";

  test("p has a derivation, with {b}", () => {
    expect(explain(kakasMancarella, text, "p").deltas).toEqual(["b"]);
  });

  test("there is no generalised stable model, though {b} is stable", () => {
    expect(explain(generalisedStable, text, "#true").verdict).toBe("no");
    expect(sets(abductiveFramework(parse(text)), "stable")).toContain("b");
  });
});

const example41 = "#abducible a/0. #abducible b/0. q :- b. p :- a. :- p, b. :- a. :- not a.";

describe("Example 4.1", () => {
  test("q has no derivation, as the attack {a} cannot be countered", () => {
    const steps = [];
    const { verdict } = explain(kakasMancarella, example41, "q", {
      onStep: (step) => steps.push(step),
    });
    expect(verdict).toBe("no");
    expect(steps.map(({ rule, level, goal, fails }) => [rule, level, goal, fails])).toEqual([
      ["A1", 0, "← q", false],
      ["A3", 0, "← b", false],
      ["C1", 1, "← p", false],
      ["C4(i)", 1, "← a", false],
      ["A3", 2, "← not a", true],
      ["C4(ii)", 1, "← a", true],
    ]);
  });

  test("{a} attacks {b}, ∅ attacks a and not a, and so {b} is admissible", () => {
    const framework = abductiveFramework(parse(example41));
    expect(labelling(framework, ["a"]).out).toContain("b");
    expect(labelling(framework, []).out).toEqual(["a", "not a"]);
    expect(sets(framework, "admissible")).toContain("b");
    expect(conclusions(framework, ["b"])).toContain("q");
  });
});

describe("Example 5.1", () => {
  test("the normal program", () => {
    expect(
      printProgram(abductiveToNormal(parse(example41)))
        .trim()
        .replaceAll("\n", " "),
    ).toBe(
      "q :- not b'. p :- not a'. b' :- p. a'. a. a :- not a'. a' :- not a. b :- not b'. b' :- not b.",
    );
  });

  test("q succeeds with not b', against the attacks {not a'} and {not b}", () => {
    const steps = [];
    const { deltas } = explain(eshghiKowalski, example41, "q", {
      onStep: (step) => steps.push(step),
    });
    expect(deltas).toEqual(["b"]);
    const countered = steps.filter(({ rule }) => rule === "C4(i)").map(({ goal }) => goal);
    expect(countered).toEqual(["← not a'", "← not b"]);
  });
});
