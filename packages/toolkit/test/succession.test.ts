import { parse, printProgram } from "@nonmono/syntax";
import { expect, test } from "vitest";
import { transact, transactAsync } from "../src/index.js";

const RULES = `
  #transaction move/2.
  move(X,Q) :- at(X,P), -at(X,P), +at(X,Q).
  :- at(X,P), at(Y,P), X \\= Y.`;
const opened = (count) =>
  parse(RULES, { dialect: "datalog" }).withFacts({
    at: Array.from({ length: count }, (_, at) => [at, at]),
  });
const linesOf = (program) => printProgram(program).split("\n").sort();

test("each result of a chain stays what loading afresh gives, whenever it is read", async () => {
  const goals = ["move(0,9)", "move(1,0)", "move(2,0)", "move(0,1)", "move(7,7)", "move(1,9)"];
  const [chain, fresh] = [[{ database: opened(3) }], [{ database: opened(3) }]];
  for (const [index, goal] of [...goals, ...goals].entries()) {
    chain.push(transact(chain.at(-1).database, goal));
    fresh.push(await transactAsync(fresh.at(-1).database, goal));
    if (index === 5) linesOf(chain.at(-1).database);
  }
  const readable = (result) => ({ ...result, database: linesOf(result.database) });
  expect(chain.map(readable)).toEqual(fresh.map(readable));
  expect(chain.filter(({ committed }) => committed === false).length).toBeGreaterThan(1);

  const branch = transact(chain[2].database, "move(2,5)").database;
  expect(linesOf(branch).filter((line) => line.startsWith("at("))).toEqual([
    "at(0,9).",
    "at(1,0).",
    "at(2,5).",
  ]);
});

test("a later transaction of a chain costs what it changes", () => {
  const budget = { steps: 5000 };
  const first = transact(opened(50_000), "move(0,-1)").database;
  const second = transact(first, "move(1,-2)").database;
  expect(() => transact(first, "move(2,-3)", { budget })).toThrow("steps");
  expect(transact(second, "move(2,-3)", { budget }).committed).toBe(true);
});
