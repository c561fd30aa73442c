import { describe, expect, test } from "vitest";
import { lp, parse, parsePartial, positionOf, printProgram, relationsOf } from "../src/index.js";

const PAY = "%! input pay(name: string, amount: integer).\n";

function errorsOf(act) {
  try {
    act();
  } catch (error) {
    return error.diagnostics.map(
      ({ place, message }) => `${place ? `${positionOf(place).line}: ` : ""}${message}`,
    );
  }
  return [];
}

describe.each(["asp", "datalog", "prolog"])("in %s", (dialect) => {
  const read = (text) => parse(text, { dialect });
  const factsOf = (text, rows) => printProgram(read(text).withFacts(rows)).slice(text.length);

  test("declarations are read wherever a comment may stand, and printed again", () => {
    const text = `a :- b, %! output a().\n c.\n%!input  p( x :any,\n%!   y: boolean ) % why\np(1,true).\n${PAY}`;
    const relations = [...relationsOf(read(text)).values()];
    expect(relations.map(({ signature, isInput }) => [signature.name, isInput])).toEqual([
      ["a", false],
      ["p", true],
      ["pay", true],
    ]);
    expect(printProgram(read(text))).toBe(
      `a :- b, c.\n%! output a().\n%! input p(x: any, y: boolean).\np(1,true).\n${PAY}`,
    );
  });

  test("other comments stay comments", () => {
    const block = dialect === "asp" ? `%*\n${PAY}*%` : `/*\n${PAY}*/`;
    const text = `%! input(+X) is det.\n%! input of the day\n% ${PAY}s("%! input p(x: y)").\n${block}`;
    expect(relationsOf(read(text)).size).toBe(0);
  });

  test.each([
    ["%! input p(x).", "1: expected ':' and a type"],
    ["%! input p(x: int).", "1: a type is one of string, symbol, integer, number, boolean, any"],
    ["%! input p(x: any, x: any).", "1: there are two columns named x"],
    ["%! input p(x: any\np(1).", "1: expected ',' or ')'"],
    ["%! input p(x: any). q", "1: expected nothing after the declaration"],
    [`%! output pay(name: string).\n${PAY}`, "1: pay is declared again, with other columns"],
    [`${PAY}pay(ann,1).`, "2: column name of pay takes a string, but this fact has ann"],
    [`${PAY}pay("a","1").`, '2: column amount of pay takes an integer, but this fact has "1"'],
    [`${PAY}pay("a",1,2).`, "2: this fact has 3 values, but the columns of pay are name, amount"],
  ])("%j is refused", (text, message) => {
    expect(errorsOf(() => read(text))).toEqual([message]);
  });

  test("a predicate of another arity that a rule reads is its own", () => {
    expect(errorsOf(() => read(`${PAY}pay(day). due :- pay(_).`))).toEqual([]);
  });

  test("a declared string is a string, in an array or an object", () => {
    const rows = { pay: [["ann", 1], { amount: 2n, name: "bob", note: "further" }] };
    expect(factsOf(PAY, rows)).toBe('pay("ann",1).\npay("bob",2).\n');
    const text = "%! input p(a: symbol, b: boolean, c: any).\n";
    expect(factsOf(text, { p: [["ann", false, "ann"]] })).toBe("p(ann,false,ann).\n");
  });

  test.each([
    [["ann", "1"], 'column amount of pay takes an integer, but row 2 has "1"'],
    [["ann", 1.5], "column amount of pay takes an integer, but row 2 has 1.5"],
    [["ann", Infinity], "column amount of pay takes an integer, but row 2 has Infinity"],
    [[7, 1], "column name of pay takes a string, but row 2 has 7"],
    [[null, 1], "column name of pay takes a string, but row 2 has null"],
    [{ name: "ann", sum: 1 }, "column amount of pay takes an integer, but row 2 lacks it"],
    [["ann", 1, ""], "row 2 of pay has 3 values, but its columns are name, amount"],
  ])("the row %j is refused", (row, message) => {
    expect(errorsOf(() => read(PAY).withFacts({ pay: [["bob", 1], row] }))).toEqual([message]);
  });

  test("one mistake hides no other", () => {
    const text = `${PAY}a :- b\nc :- d(.\ne :- f.\npay(1,1).\n${"g :- ,.\n".repeat(30)}h.`;
    const { program, errors } = parsePartial(text, { dialect });
    expect(errors.length).toBe(33);
    expect(printProgram(program)).toContain("e :- f.\npay(1,1).\nh.");
  });
});

test("a constant or an interval may stand for an integer", () => {
  expect(errorsOf(() => parse(`${PAY}#const n=2. pay("a",n). pay("b",1..n).`))).toEqual([]);
});

test("a template is checked too", () => {
  const typed = () => lp`%! input p(x: integer).
    p(${"a"}).`;
  expect(errorsOf(typed)).toEqual(["2: column x of p takes an integer, but this fact has a"]);
});

test("a type of DES names the columns, and keeps the conversion", () => {
  const program = parse(":- type(pay(name:varchar(9),amount:int)).", { dialect: "datalog" });
  const given = program.withFacts({ pay: [{ name: "ann", amount: "x" }] });
  expect(printProgram(given)).toContain("pay(ann,x).");
});
