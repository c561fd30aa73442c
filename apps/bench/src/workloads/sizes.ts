/** Jobs that no peer does, with answers that follow from how they are made. */
import { readFileSync } from "node:fs";
import { binding, countOf, inWorkspace, nonmono, runner } from "../contenders.js";
import { type Entry, type Group, lines, scaled } from "../workload.js";

export const sizes: Group = {
  name: "sizes",
  ratios: [],
  workloads: {
    "grounded-chain"({ scale }) {
      const size = scaled(1_000_000, scale);
      const attacks = lines(size - 1, (n) => `${size - n + 1} ${size - n}`);
      const command = ["argue", "-p", "SE-GR", "-f", "chain.af"];
      return {
        files: { "chain.af": `p af ${size}\n${attacks}` },
        entries: { nonmono: nonmono(command, countOf(/\d+/g), `${Math.ceil(size / 2)}`) },
      };
    },

    "adder-diagnoses"({ scale }) {
      const wanted = `${Math.min(100, scaled(100, scale))}`;
      const adder = readFileSync(inWorkspace("examples/diagnosis.lp"), "utf8");
      const constants = ["bits=16", "x=46003", "y=27501", "sum=81156"].flatMap((is) => ["-c", is]);
      const command = ["abduce", "adder.lp", "-q", "observed", "--minimal", "-n", wanted, "--json"];
      return {
        files: { "adder.lp": adder },
        entries: { nonmono: nonmono([...command, ...constants], countOf(/"assumed"/g), wanted) },
      };
    },

    transaction({ scale }) {
      const moved = scaled(1000, scale);
      const staff = lines(1000 * moved, (n) => `emp(${n},${n % 1000}).`);
      const rule = "#transaction move/1.\nmove(D) :- emp(X,D), -emp(X,D), +emp(X,new).";
      const command = ["transact", "staff.dl", "-q", "move(7)", "--json"];
      return {
        files: { "staff.dl": `${rule}\n${staff}` },
        entries: { nonmono: nonmono(command, countOf(/emp\(\d+,new\)/g), `${moved}`) },
      };
    },
  },
};

const QUESTIONS = 100;

/** Where a hundred questions at most double the time, each costs under a hundredth of the load. */
export const whatIf: Group = {
  name: "what-if",
  ratios: [{ of: "100 questions", over: "load" }],
  workloads: {
    depots({ scale }) {
      const last = Math.max(QUESTIONS, scaled(1414, scale, 2));
      const rules = `
        path(X,Y) :- edge(X,Y) ; path(X,Z), edge(Z,Y).
        depot(${last}).
        served(Y) :- depot(X), path(X,Y).`;
      const asking = (questions: number): Entry => ({
        command: [...runner("what-if"), "roads.dl", `${last}`, `${questions}`],
        answer: binding,
        expected: `${(questions * (questions + 1)) / 2}`,
      });
      return {
        files: { "roads.dl": `${rules}\n${lines(last, (n) => `edge(${n - 1},${n}).`)}` },
        entries: { "100 questions": asking(QUESTIONS), load: asking(0) },
      };
    },
  },
};

export const startUp: Group = {
  name: "start-up",
  ratios: [{ of: "nonmono", over: "empty Node" }],
  workloads: {
    "two-rules": () => ({
      files: { "two.lp": "a :- not b.\nb :- not a.\n", "empty.js": "" },
      entries: {
        nonmono: nonmono(["solve", "two.lp"], countOf(/^Model/gm), "2"),
        "empty Node": { command: [process.execPath, "empty.js"], answer: String, expected: "" },
      },
    }),
  },
};
