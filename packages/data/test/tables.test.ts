import { openDatabase } from "@nonmono/live";
import { build, parse, positionOf, printStatement, toTerm } from "@nonmono/syntax";
import { query, solve } from "@nonmono/toolkit";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openSession } from "../../stable/src/index.js";
import { askRows, readRows, rowsOf, withTable, writeCsv } from "../src/index.js";

const PAY = "%! input pay(name: string, amount: number).\n";
const MEMBER = "%! input pay(user: string, group: string).\n";
const UNDECLARED = "r :- pay(_,_).";

/** The facts, and then each diagnostic with its line. */
function load(content, rules = PAY, file = "pay.csv", dialect = "datalog") {
  const told = (diagnostics) =>
    diagnostics.map(
      ({ severity, place, message }) =>
        `${severity} ${place ? positionOf(place).line : "-"}: ${message}`,
    );
  try {
    const { value, diagnostics } = withTable(parse(rules, { dialect }), { file, content });
    const facts = value.statements.filter(({ place }) => place?.source.file === file);
    return [...facts.map((each) => printStatement(each, dialect)), ...told(diagnostics)];
  } catch (error) {
    if (!error.diagnostics) throw error;
    return told(error.diagnostics);
  }
}

const PLAIN = "name,amount\nJosé,1234.5\nbob,-5\n";
const FACTS = ['pay("José",1234.5).', 'pay("bob",-5).'];

test.each([
  ["plain", PLAIN],
  ["no last line end", PLAIN.trimEnd()],
  ["a mark, CRLF and empty rows", '\ufeffname,amount\r\n\r\nJosé,1234.5\r\n,\r\n"bob","-5"\r\n'],
  ["CR", PLAIN.replaceAll("\n", "\r")],
  ["UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le")],
  ["Windows-1252", Buffer.from(PLAIN, "latin1")],
  ["a decimal comma", "name;amount\nJosé;1.234,5\nbob;−5\n"],
  ["grouped digits", 'name,amount\nJosé,"1,234.50"\nbob,-5\n'],
  ["tabs", "name\tamount\nJosé\t1 234,5\nbob\t-5\n"],
  ["Excel's line", "sep=|\nname|amount\nJosé|1234.5\nbob|-5\n"],
  ["a title", `Wages; March\n\n${PLAIN}`],
  ["other order, case and columns", "Note, AMOUNT ,Name\nx,1234.5,José\ny,-5,bob\n"],
  ["blanks", 'name, amount\n José , 1234.5\n "bob", -5\n'],
  ["no header", "José,1234.5\nbob,-5\n"],
  ["a header again", "name,amount\nJosé,1234.5\nname,amount\nbob,-5\n"],
  ["empty last cells", "name,amount,\nJosé,1234.5,\nbob,-5,,\n"],
])("CSV with %s", (_, content) => {
  expect(load(content)).toEqual(FACTS);
});

test.each([
  ["pay.json", '[{"amount":1234.5,"name":"José"},{"Name":"bob","amount":"-5","x":{}}]'],
  ["pay.json", '{"total":2,"rows":[["José",1234.5],["bob",-5]]}'],
  ["pay.json", '["José",1234.5]\n["bob",-5]\n'],
  ["pay.ndjson", '{"name":"José","amount":1234.5}\r\n\r\n{"name":"bob","amount":-5}'],
  ["pay.txt", '[["José",1234.5],["bob",-5]]'],
])("%s with %s", (file, content) => {
  expect(load(content, PAY, file)).toEqual(FACTS);
});

test.each([
  [
    "name,amount\nann,1\n\nbob,many\n",
    "4: column amount of pay takes a number, but row 4 of pay.csv has many",
  ],
  [
    'name,amount\n"a\nb",1\nbob,\n',
    "4: column amount of pay takes a number, but row 3 of pay.csv has an empty cell",
  ],
  [
    "name,amount\nann\n",
    "2: column amount of pay takes a number, but row 2 of pay.csv has too few cells",
  ],
  [
    "name;amount\nann;1.234\n",
    "2: column amount of pay takes a number, but row 2 of pay.csv has 1.234",
  ],
  [
    'name,amount\nann,"1,234"\n',
    "2: column amount of pay takes a number, but row 2 of pay.csv has 1,234",
  ],
  ["name,amount\nann,1,5\n", "2: row 2 of pay.csv has 3 cells, but the table has 2 columns"],
  ['name,amount\n"ann,1\nbob,2\n', "2: the quotes in row 2 do not close a cell"],
  ["name,sum\nann,1\n", "1: the header of pay.csv has no column amount"],
  ["who,sum\nann,1\n", "1: the header of pay.csv has no column name, amount"],
  ["name,amount,amount\nann,1,2\n", "1: the header names the column amount twice"],
  ["PK\x03\x04\0", "-: cannot read pay.csv: it is not text"],
])("%j is refused", (content, error) => {
  expect(load(content)).toEqual([`error ${error}`]);
});

test.each([
  [
    '[["ann",1],\n["bob",null]]',
    "2: column amount of pay takes a number, but row 2 of pay.json has null",
  ],
  [
    '[{"name":"a\\"],","amount":1},\n{"name":"bob"}]',
    "2: column amount of pay takes a number, but row 2 of pay.json has no such key",
  ],
  ["[[7,1]]", "1: column name of pay takes a string, but row 1 of pay.json has 7"],
  [
    '[[{"kind":"string"},1]]',
    "1: column name of pay takes a string, but row 1 of pay.json has an object",
  ],
  ['[["ann",1,2]]', "1: row 1 of pay.json has 3 values, but the columns are name, amount"],
])("%s is refused", (content, error) => {
  expect(load(content, PAY, "pay.json")).toEqual([`error ${error}`]);
});

test("another number of the table settles what a mark means", () => {
  expect(load("name;amount\na;1.234\nb;0,5\n")).toEqual(['pay("a",1234).', 'pay("b",0.5).']);
  expect(load("name;amount\na;1.234\nb;0.5\n")).toEqual(['pay("a",1.234).', 'pay("b",0.5).']);
});

test("rows of integers take the same way as any others", () => {
  const rules = "%! input pay(a: integer, b: integer).";
  expect(load("b,c,a\r\n1,2,3\r\n\r\n04,5,12345678901234567890\n6,7,8", rules)).toEqual([
    "pay(3,1).",
    "pay(12345678901234567890,4).",
    "pay(8,6).",
  ]);
  expect(load("a,b\n1,2\n\n3,x\n", rules)[0]).toContain("row 4");
});

test("asp has no fractions, and no symbols with capitals", () => {
  expect(load("name,amount\nann,2.00\n", PAY, "pay.csv", "asp")).toEqual(['pay("ann",2).']);
  expect(load("name,amount\nann,2.5\n", PAY, "pay.csv", "asp")[0]).toContain("has 2.5");
  expect(load("who\nAnn\n", "%! input pay(who: symbol).", "pay.csv", "asp")[0]).toContain(
    "has Ann",
  );
});

test("a first row of words is a fact only where the rows show that", () => {
  expect(load("login,team\nann,staff\n", MEMBER)).toEqual([
    "error 1: row 1 of pay.csv may be a fact, or a header of other names",
  ]);
  expect(load("ann,g1\nbob,g22\n", MEMBER)).toEqual(['pay("ann","g1").', 'pay("bob","g22").']);
  expect(load("Login,Team\nann,staff\n", MEMBER)).toEqual([expect.stringMatching(/^error 1: /)]);
  expect(load("ann,staff\nbob,staff\n", MEMBER)).toHaveLength(2);
});

describe("without a declaration", () => {
  test.each([
    ["name,amount\nann,1\n007,2\n", ["pay(ann,1).", "pay('007',2)."]],
    ["a,b,\nb,c,\n", ["pay(a,b).", "pay(b,c)."]],
    ["X,Y\na,b\n", ["pay(a,b)."]],
    ["from,to\na,b\n", ["error 1: row 1 of pay.csv may be a header or a fact"]],
    ["1,2,3\n", ["error 1: pay.csv has rows of pay/3, but the program reads pay/2"]],
    [
      "1,2\n3,4\n5\n",
      [
        "pay(1,2).",
        "pay(3,4).",
        "pay(5).",
        "warning 3: the rows of pay have 1 and 2 values, which makes two predicates",
      ],
    ],
  ])("%j", (content, expected) => {
    expect(load(content, UNDECLARED)).toEqual(expected);
  });

  test("a table that nothing names is refused", () => {
    expect(load("1,2", UNDECLARED, "pey.csv")).toEqual([
      "error -: no rule, goal or declaration names pey, the predicate of pey.csv",
    ]);
  });
});

test("a misfit under a type of DES is kept, with a warning", () => {
  const rules = parse(":- type(pay(name:string,amount:int)).", { dialect: "datalog" });
  const { value } = withTable(rules, { file: "pay.csv", content: "name,amount\nann,x\n" });
  const answers = query(value, "pay(ann,x)");
  expect([...answers]).toHaveLength(1);
  expect(
    answers.outcome.diagnostics.map(({ code, place }) => [code, place.source.file]),
  ).toContainEqual(["misfit", "pay.csv"]);
});

describe("writeCsv", () => {
  test("no cell is a formula", () => {
    const rows = ["=1+1", "+1", "-x", "@a", "\t=a", " =a", "'=a"].map((text) => [
      build.string(text),
    ]);
    const cells = writeCsv(["a"], [...rows, [build.integer(-1)]])
      .split("\r\n")
      .slice(1, -1);
    expect(cells).toEqual(["'=1+1", "'+1", "'-x", "'@a", `"'\t=a"`, "' =a", "''=a", "-1"]);
  });

  test("what it writes is read back", () => {
    const text = fc.string({ unit: fc.constantFrom(..."a1 ,;|\t\r\n\"'=-é.😀") });
    const row = fc.record(
      {
        name: text,
        amount: fc.oneof(fc.integer(), fc.double({ noNaN: true, min: 1e-30, max: 1e9 })),
      },
      { noNullPrototype: true },
    );
    const program = parse(PAY, { dialect: "datalog" });
    const property = fc.property(fc.array(row), (rows) => {
      const terms = rows.map(({ name, amount }) => [build.string(name), toTerm(amount, "datalog")]);
      const content = writeCsv(["name", "amount"], terms, { dialect: "datalog" });
      expect(readRows(program, "pay", { file: "a.csv", content }).value).toEqual(rows);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe.each(["asp", "datalog", "prolog"])("rows as objects, in %s", (dialect) => {
  const not = dialect === "prolog" ? "\\+" : "not";
  const policy = parse(
    `%! input member(user: string, admin: boolean).
     %! input deny(user: string).
     %! output may(user: string, admin: boolean).
     deny("bob").
     may(U,A) :- member(U,A), ${not} deny(U).`,
    { dialect },
  );
  const [ann, bob] = [
    { user: "ann", admin: true },
    { user: "bob", admin: false },
  ];
  const given = policy.withFacts({ member: [ann, bob] });
  const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

  test("from a model and from a query", () => {
    const [model] = solve(given, { semantics: "well-founded" });
    expect(rowsOf(given, "may", model)).toEqual([ann]);
    expect(askRows(given, "may", { user: "ann" }, query)).toEqual([ann]);
    expect(askRows(given, "may", { user: "bob" }, query)).toEqual([]);
  });

  test("in a live database", () => {
    const db = openDatabase(policy);
    const changes = [];
    db.subscribeRows("may", { admin: true }, (change) => changes.push(change));
    expect(codesOf(db)).toEqual([]);
    db.update({ insert: { member: [ann, ["bob", false]] } });
    expect(db.rows("may")).toEqual([ann]);
    expect([...db.ask('may("ann",A)', { assume: { deny: [["ann"]] } })]).toEqual([]);
    expect([...db.ask('may("bob",A)', { without: { deny: [["bob"]] } })]).toHaveLength(1);

    expect(() => db.update({ insert: { deny: [["ann"], [1]] } })).toThrow("row 2 has 1");
    expect(() => db.rows("may", { user: undefined })).toThrow("lacks it");
    expect(() => db.rows("may", { usr: "ann" })).toThrow("no column named usr");
    expect(() => db.rows("mai")).toThrow("did you mean may?");
    const unquoted = db.ask("may(ann,A)");
    expect([[...unquoted], codesOf(unquoted.outcome)]).toEqual([[], ["misfit"]]);

    expect(openDatabase(db.toProgram()).rows("may")).toEqual([ann]);
    db.update({ delete: { member: [ann] } });
    expect(changes).toEqual([
      { added: [ann], removed: [] },
      { added: [], removed: [ann] },
    ]);
  });

  test("a row that the rules give must fit too", () => {
    const db = openDatabase(parse("%! output p(x: string).\nq(a). p(X) :- q(X).", { dialect }));
    expect(() => db.rows("p")).toThrow("column x of p takes a string, but the rules give a");
  });

  test("without declarations, the slips get warnings", () => {
    const rules = parse(`deny("bob"). may(U) :- user(U), ${not} deny(U).`, { dialect });
    const answers = query(rules.withFacts({ user: [["bob"], ["ann", ""]] }), "may(U)");
    expect([...answers]).toHaveLength(1);
    expect(codesOf(answers.outcome)).toEqual(["unread-facts", "string-or-symbol"]);
    expect(codesOf(openDatabase(rules).update({ insert: { user: [["bob"]] } }))).toEqual([
      "string-or-symbol",
    ]);
  });
});

test("a transaction cannot insert a misfit", () => {
  const text = `${PAY}#transaction add/1.\nadd(N) :- +pay(N,1).`;
  const db = openDatabase(parse(text, { dialect: "datalog" }));
  expect(() => db.transact("add(ann)")).toThrow("takes a string");
  expect(db.transact('add("ann")').committed).toBe(true);
  expect(db.rows("pay")).toEqual([{ name: "ann", amount: 1 }]);
});

test("what is added to a session must fit the declarations that it has", () => {
  const session = openSession(parse(PAY));
  expect(() => session.add(parse("pay(ann,1)."))).toThrow("takes a string");
  session.add(parse('pay("ann",1).'));
  expect([...session.models()][0].rows("pay")).toEqual([["ann", 1]]);
});
