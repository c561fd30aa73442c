import { expect, test } from "vitest";
import { recogniseCopies } from "../src/copies.js";

function copyOf(name) {
  class Copy {}
  recogniseCopies(Copy, name);
  return Copy;
}

test("copies of a class accept each other's instances, and nothing else", () => {
  const [One, Two, Other] = [copyOf("Thing"), copyOf("Thing"), copyOf("Other")];
  expect([new One() instanceof Two, new Two() instanceof One]).toEqual([true, true]);
  const strangers = [new Other(), {}, { ...new One() }, null, undefined, 1, "Thing"];
  expect(strangers.filter((each) => each instanceof One)).toEqual([]);
});

test("a subclass accepts only its own instances", () => {
  const [One, Two] = [copyOf("Thing"), copyOf("Thing")];
  class Special extends One {}
  expect([new Special() instanceof Special, new Special() instanceof Two]).toEqual([true, true]);
  expect(new One() instanceof Special).toBe(false);
});
