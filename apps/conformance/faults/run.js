// Shows that the suite can fail. The sources stay as they are.
//   run.js [NAME...]                                          the faults that we have chosen
//   run.js --mutants N [--seed N] [--seconds N] [PACKAGE...]  N mechanical ones in each package
import { parseArgs } from "node:util";
import { runMutants } from "./mutants/run.js";
import { runPlanted } from "./planted.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    mutants: { type: "string" },
    seed: { type: "string", default: "1" },
    seconds: { type: "string", default: "Infinity" },
  },
});

process.exitCode =
  values.mutants === undefined
    ? await runPlanted(positionals)
    : await runMutants(positionals, {
        count: Number(values.mutants),
        seed: values.seed,
        seconds: Number(values.seconds),
      });
