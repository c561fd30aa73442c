#!/usr/bin/env node
// Makes clingo an outside engine: nonmono-conformance --engine stable='node clingo.js'
// It reads a program on standard input, and prints all its models, or all optimal ones, as JSON.
// A first argument --solver=PATH names the executable, and the others go to it.
import { spawnSync } from "node:child_process";

/** clingo's statuses for a search that has reached its end, without a model and with some. */
const EXHAUSTED = [20, 30];

const [given = ""] = process.argv.slice(2);
const solver = given.startsWith("--solver=") ? given.slice("--solver=".length) : undefined;
const flags = [
  "--models=0",
  "--opt-mode=optN",
  "--outf=2",
  "--warn=none",
  ...process.argv.slice(solver ? 3 : 2),
];
const { status, stdout, stderr, error } = spawnSync(solver ?? "clingo", flags, {
  stdio: ["inherit", "pipe", "pipe"],
  encoding: "utf8",
  maxBuffer: 2 ** 26,
});

if (EXHAUSTED.includes(status)) {
  const { Call, Models } = JSON.parse(stdout);
  // Under an objective, the models on the way to the optimum come before the optimal ones.
  const witnesses = (Call.at(-1).Witnesses ?? []).slice(-(Models.Optimal ?? Models.Number));
  console.log(JSON.stringify({ models: witnesses.map(({ Value }) => ({ true: Value })) }));
} else {
  console.error(error ? `cannot run clingo: ${error.message}` : stderr);
  process.exitCode = 1;
}
