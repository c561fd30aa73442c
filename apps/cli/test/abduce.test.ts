import { expect, test } from "vitest";
import { inFolder } from "./nonmono.js";

const files = {
  "lawn.lp":
    "#abducible rain/0.\n#abducible sprinkler/0.\nwet :- rain.\nwet :- sprinkler.\n:- not rain.",
  "heads.lp": "#abducible a/0.\na :- b.",
  "unchecked.lp": "#abducible a/0.\np :- a.\n:- p.",
  "open.lp": "#abducible a/1.\np :- a(_).\nloop :- loop.",
};

const abduce = (line) => inFolder(files).json(["abduce", ...line.split(" ")]);
const error = (code, line) => ({ status: 2, diagnostics: [{ code, line }] });

test.each([
  [
    "lawn.lp -q wet --minimal",
    { status: 0, explanations: [{ assumed: ["rain"], denied: ["sprinkler"] }], exhausted: true },
  ],
  ["lawn.lp -q wet -n 1", { status: 0, explanations: [{}], exhausted: false }],
  [
    "lawn.lp -q rain --procedure kakas-mancarella --trace",
    { explanations: [{ assumed: ["rain"] }], trace: [{ rule: "A3" }, { rule: "C3" }] },
  ],
  ["open.lp -q p --procedure eshghi-kowalski", { status: 0, verdict: "floundered" }],
  ["open.lp -q loop --procedure kakas-mancarella", { status: 3, stopped: "depth" }],
  ["heads.lp -q a", error("defined-abducible", 2)],
  ["unchecked.lp -q p --procedure kakas-mancarella", error("constraint-without-abducible", 3)],
  ["unchecked.lp -q p --procedure eshghi-kowalski", error("constraint-without-abducible", 3)],
  ["unchecked.lp -q p", { status: 0, verdict: "no" }],
  ["lawn.lp -q wet --trace", { status: 2, diagnostics: [{ code: "usage" }] }],
])("%s", (line, expected) => {
  expect(abduce(line)).toMatchObject(expected);
});

test("the normal program can be solved", () => {
  const { run, json } = inFolder(files);
  const input = run(["transform", "abductive-to-normal", "lawn.lp"]).stdout;
  expect(json(["solve", "-", "--cautious"], { input }).models[0].true.sort()).toEqual([
    "rain",
    "wet",
  ]);
});

test("check finds nothing unsafe in an abducible", () => {
  expect(inFolder(files).json(["check", "open.lp"])).toMatchObject({ status: 0, diagnostics: [] });
});
