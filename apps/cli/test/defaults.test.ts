import { describe, expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

describe("components", () => {
  const files = {
    "two.lp": "#component a. p.\n#component b < a. -p.\n#component c < a.",
    "cycle.lp": "#component a < b.\n#component b < a.",
    "unknown.lp": "p.\n#component a < b.",
    "plain.lp": "p.",
  };
  const json = (args) => inFolder(files).json(args);

  test("ordered is the default, and compare takes a component", () => {
    expect(json(["solve", "two.lp", "--component", "b"])).toMatchObject({
      semantics: "ordered",
      models: [{ true: ["-p"] }],
    });
    expect(json(["compare", "two.lp", "--component", "c"]).results).toMatchObject([
      { semantics: "ordered", models: [{ true: ["p"] }] },
    ]);
  });

  test.each([
    [["solve", "cycle.lp"], { code: "component-cycle", line: 2 }],
    [["check", "cycle.lp"], { code: "component-cycle", line: 2 }],
    [["query", "unknown.lp", "-q", "p"], { code: "unknown-component", line: 2 }],
    [["solve", "two.lp"], { code: "ambiguous-component", line: 3 }],
    [["solve", "two.lp", "--component", "d"], { code: "unknown-component" }],
    [["solve", "plain.lp", "--component", "a"], { code: "unknown-component" }],
  ])("%j has status 2", (args, diagnostic) => {
    expect(json(args)).toMatchObject({ status: 2, diagnostics: [diagnostic] });
  });
});

test("t-completion ends with status 3 and a partial frame that runs", () => {
  const files = { "a.pl": "p(X) :- p(f(X,Y)). p(X) :- not p(f(X,Y)). s(a)." };
  const result = inFolder(files).json(["transform", "t-completion", "a.pl", "--trace"]);
  expect(result).toMatchObject({ status: 3, stopped: "steps" });
  expect(result.diagnostics[0].message).toContain("p_1/1, p_2/1");
  const query = ["query", "a.pl", "-s", "constructive", "-q", "not_s(b)"];
  expect(inFolder({ "a.pl": result.program }).json(query).verdict).toBe("yes");
});
