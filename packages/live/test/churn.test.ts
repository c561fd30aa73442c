import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { heard, opened, PATHS, texts } from "./support.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

function heldBytes() {
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

test.each([
  ["path(root,Y)", PATHS],
  ["win(X)", "win(X) :- edge(X,Y), not win(Y)."],
  ["size(N)", "size(N) :- N = #count { Y : edge(_,Y) }."],
])("memory is flat under ever new values, with %s subscribed", (goal, rules) => {
  const database = opened(`${rules} edge(root,a).`);
  let sum = 0;
  database.subscribe(goal, ({ added, removed }) => {
    sum += added.length - removed.length;
  });
  const first = texts(database.ask(goal));
  let next = 0;
  const churn = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      const edge = Array.from({ length: 50 }, () => ["a", `value_of_some_length_${next++}`]);
      database.update({ insert: { edge } });
      heard(database, `edge(X,value_of_some_length_${next - 1}), edge(_,X)`).stop();
      database.update({ delete: { edge } });
    }
    return heldBytes();
  };
  const early = churn(500);
  // Were they kept, the 100,000 names and their rows would take more than this.
  expect(churn(2000) - early).toBeLessThan(6e6);
  expect([sum, texts(database.ask(goal))]).toEqual([0, first]);
});
