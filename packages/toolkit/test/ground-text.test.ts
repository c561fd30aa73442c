import { parse, printProgram } from "@nonmono/syntax";
import { describe, expect, test } from "vitest";
import { ground } from "../../ground/src/index.js";
import { solve, transform } from "../src/index.js";

const GAME = "move(a,b). move(b,a). move(c,c). win(X) :- move(X,Y), X \\= c, not(win(Y)).";

function modelsOf(program, semantics, isKept = () => true) {
  const lists = (model) =>
    Object.values(model.toJSON()).map((atoms) => atoms.filter(isKept).sort());
  return [...solve(program, { semantics })].map(lists).sort();
}

describe.each(["datalog", "prolog"])("the ground text of %s", (dialect) => {
  const outputsOf = (program) =>
    [printProgram(ground(program).toProgram()), transform(program, "residual").text].map((text) =>
      parse(text, { dialect }),
    );

  test.each([
    "nobody :- not(win(_)).",
    "idle(X) :- move(X,_), not(win(_)).",
    "win(c) :- not(win(_)).",
    "q(X,'A b') :- win(X). free(X) :- move(X,_), not(q(X,_)).",
  ])("has the same models with %s", (rule) => {
    const program = parse(`${GAME} ${rule}`, { dialect });
    for (const output of outputsOf(program)) {
      for (const semantics of ["stable", "well-founded"])
        expect(modelsOf(output, semantics)).toEqual(modelsOf(program, semantics));
    }
  });
});

test("a negated conjunction keeps a predicate of its own", () => {
  const program = parse(`${GAME} aux(1). fair :- not((win(a), win(b))).`, { dialect: "datalog" });
  const output = parse(transform(program, "residual").text, { dialect: "datalog" });
  const isOld = (atom) => !atom.startsWith("aux_");
  expect(modelsOf(output, "stable", isOld)).toEqual(modelsOf(program, "stable"));
});

test("the text says which semantics it keeps", () => {
  expect(transform(parse("p :- p."), "residual").text).toMatch(
    /^% Keeps the stable.*\n%.*supported.*\n$/,
  );
});
