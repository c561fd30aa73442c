import { parse } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { compare, transform } from "../src/index.js";

const byName = (readings) =>
  Object.fromEntries([...readings].map((each) => [each.semantics, each]));

test.each(["asp", "datalog"])(
  "an unsafe variable in %s is refused by who gives it no range",
  (dialect) => {
    const readings = byName(compare(parse("p(X) :- not q(X). q(a). r(b).", { dialect })));
    expect(readings["answer-set"].models.map((model) => model.rows("p"))).toEqual([[["b"]]]);
    for (const name of ["perfect", "well-founded", "stable"])
      expect(readings[name]).toMatchObject({
        kind: "refused",
        reasons: [{ code: "unsafe-variable" }],
      });
  },
);

test("the closed world of a program can be compared", () => {
  const { program } = transform(parse("p(a). q(b)."), "closed-world");
  const [model] = byName(compare(program))["answer-set"].models;
  expect(model.toJSON().true.sort()).toEqual(["-p(b)", "-q(a)", "p(a)", "q(b)"]);
});

test("an unsafe variable that no semantics takes is an error", () => {
  const program = parse("p(X) :- a => not q(X).", { dialect: "datalog" });
  expect(() => [...compare(program)]).toThrow(/unsafe/);
});

test("a comparison that is aborted on the way is not exhausted", () => {
  const stop = new AbortController();
  const readings = compare(parse("p."), { signal: stop.signal });
  for (const _ of readings) stop.abort();
  expect(readings.outcome).toMatchObject({ exhausted: false, stopped: "aborted" });
});

test("nor is one that meets a limit", () => {
  const readings = compare(parse("n(0). n(X+1) :- n(X)."), { budget: { atoms: 100 } });
  expect(byName(readings).stable.outcome.stopped).toBe("atoms");
  expect(readings.outcome).toMatchObject({ exhausted: false, stopped: "atoms" });
});
