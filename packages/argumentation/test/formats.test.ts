import { positionOf } from "@nonmono/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../test/support/runs.js";
import { credulous, parseFramework } from "../src/index.js";

test.each([
  ["p af 3\n1 2\n2 3\n", "1 2 3", "1>2 2>3"],
  ["# first\r\n\r\np  af 2 \r\n#\r\n1\t2 # why\r\n01 2", "1 2", "1>2"],
  ["p af 0", "", ""],
  ["p af 4\nx 1\ny x\n", "1 x y 4", "x>1 y>x"],
  ["p af 2\nconstructor __proto__", "constructor __proto__", "constructor>__proto__"],
  ["% first\natt(a, b). arg(a).arg( b ).\natt(a,b). % again\narg(a)", "a b", "a>b"],
  [
    '%* two\nlines *% arg(f(a, g(1))). arg("x,y"). att("x,y", f(a,g(1))).',
    'f(a,g(1)) "x,y"',
    '"x,y">f(a,g(1))',
  ],
  ["# nodes\n#\n1 First\n2 Second\n\n#\n# edges\n1 2 label\r2 2", "1 2", "1>2 2>2"],
  ["p\narg\n", "p arg", ""],
])("reads %j", (text, names, attacks) => {
  const framework = { ...parseFramework(text) };
  expect(framework.arguments.join(" ")).toBe(names);
  expect(framework.attacks.map((attack) => attack.join(">")).join(" ")).toBe(attacks);
});

test("reads assumptions in any order, and knows an atom that no line has", () => {
  const framework = parseFramework("p aba 4\nc 1 q\n# rules\nr q\nr 2 1 q\na 1");
  expect(framework).toMatchObject({
    assumptions: ["1"],
    contraries: [["1", "q"]],
    rules: [
      { head: "q", body: [] },
      { head: "2", body: ["1", "q"] },
    ],
  });
  expect(credulous(framework, "complete", "4").accepted).toBe(false);
});

test.each([
  ["p af 2\n1 2\n1 3", "unknown-argument", 3, 3],
  ["p af 2\n0 1", "unknown-argument", 2, 1],
  ["p af 2\na b\nb c", "unknown-argument", 3, 3],
  ["p af 2\n1", "syntax", 2, 1],
  ["p af\n", "syntax", 1, 1],
  ["p af 99999999999", "too-large", 1, 6],
  ["arg(a).\natt(a,b).", "unknown-argument", 2, 7],
  ["arg(a).\natt(a).", "syntax", 2, 6],
  ["arg(a).\narg(\n", "syntax", 2, 5],
  ["argument(a).", "syntax", 1, 4],
  ["a\n#\na b", "unknown-argument", 3, 3],
  ["a\nb\na b", "syntax", 3, 1],
  ["p aba 2\nr 2\nr 1 2\na 1", "non-flat", 3, 3],
  ["p aba 2\nc 1 2", "unknown-assumption", 2, 3],
  ["p aba 2\nx 1", "syntax", 2, 1],
])("refuses %j", (text, code, line, column) => {
  let diagnostic = {};
  try {
    parseFramework(text);
  } catch (error) {
    diagnostic = { ...error.diagnostics[0], ...positionOf(error.diagnostics[0].place) };
  }
  expect(diagnostic).toMatchObject({ code, line, column });
});

test.each(["af", "aba"])("an empty text has no header for %s", (format) => {
  expect(() => parseFramework("", { format })).toThrow("expected the header");
});

test("any text gives a framework or a diagnostic with a place", () => {
  const words = 'p af aba 0 1 2 3 99999999999 -1 a c r # % arg( att( ) , . " é __proto__'.split(
    " ",
  );
  const pieces = fc.array(fc.constantFrom(...words, " ", " ", "\n", "\n"), { maxLength: 20 });
  const starts = fc.constantFrom("", "p af 3\n", "p aba 3\na 1\n", "arg(a).", "a\n#\n");
  const property = fc.property(starts, pieces, (start, rest) => {
    try {
      parseFramework(start + rest.join(""));
    } catch (error) {
      expect(error).toMatchObject({ name: "ProgramError", diagnostics: [{ place: {} }] });
    }
  });
  fc.assert(property, runs(2000));
});
