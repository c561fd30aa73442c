import {
  createProgram,
  parse,
  parseGoal,
  positionOf,
  printGoal,
  printProgram,
  printStatement,
} from "@nonmono/syntax";
import { isTabled } from "@nonmono/syntax/internal";
import { describe, expect, test } from "vitest";
import { normalGoal, normalProgram } from "../src/internal.js";

const datalog = (text) => parse(text, { dialect: "datalog" });

const linesOf = ({ statements, dialect }) =>
  statements.filter(({ kind }) => kind === "rule").map((rule) => printStatement(rule, dialect));

function errors(attempt) {
  try {
    attempt();
    return [];
  } catch ({ diagnostics }) {
    return diagnostics.map(({ place, message }) => `${positionOf(place).line}: ${message}`);
  }
}

describe("the normal program of a Prolog text", () => {
  const read = (text) => parse(text, { dialect: "prolog" });
  const lowered = (text) => linesOf(normalProgram(read(text)));

  test("multiplies out, and projects under negation", () => {
    expect(lowered(":- dynamic s/2. p(X) :- (q(X) ; r(X)), \\+ s(X,Y).")).toEqual([
      "p(X) :- q(X), not s(X,_).",
      "p(X) :- r(X), not s(X,_).",
    ]);
    expect(lowered("p :- \\+ (a, b).")).toEqual(["p :- not a.", "p :- not b."]);
  });

  test("evaluates only where Prolog does", () => {
    const program = normalProgram(read("p(Y,Z) :- between(1,3,X), Y is X+1, Z = X+1."));
    const kinds = program.statements[0].body.map(({ guards }) => guards[0].term.kind);
    expect(kinds).toEqual(["interval", "operation", "function"]);
    expect(linesOf(normalProgram(program))).toEqual(linesOf(program));
  });

  test("refuses what is procedural, unless the program defines it", () => {
    expect(
      errors(() =>
        lowered("a :- !.\nb :- length(x,y).\nc(X) :- X is 1/2.\nd :- last(x,y).\nlast(x,y)."),
      ),
    ).toEqual([
      "1: the cut has no place in a normal program",
      "2: length/2 has no place in a normal program",
      "3: //2 is not among the integer operations of a normal program",
    ]);
  });

  test("lowers a goal, and sees a table", () => {
    const program = read(":- table p/1. p(1).");
    const { alternatives } = normalGoal(parseGoal("p(X), (X = 1 ; tnot(p(2)))", program), program);
    expect(alternatives.map((goals) => printGoal(goals, "prolog"))).toEqual([
      "p(X), X=1",
      "p(X), not p(2)",
    ]);
    expect([isTabled(program), isTabled(read("p."))]).toEqual([true, false]);
  });
});

test("keys stand for strong constraints", () => {
  const program = datalog(":- type(e(id:int,boss:int)). :- pk(e,[id]), fk(e,[boss],e,[id]).");
  const rules = normalProgram(program).statements.filter(({ kind }) => kind === "rule");
  expect(printProgram(createProgram(rules, "datalog"))).toBe(
    ":- e(A1,A2), e(A1,B2), row(A1,A2) < row(A1,B2).\n:- e(A1,A2), not e(A2,_).\n",
  );
  expect(() => normalProgram(datalog(":- type(e(id:int)). :- pk(e,[di])."))).toThrow(
    /columns are id/,
  );
});
