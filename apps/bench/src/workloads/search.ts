/** A search problem as a workload. The answer is the number of models found, or the optimal cost. */
import { captured, clingo, clingoWasm, nonmono, optimum, peerOptimum } from "../contenders.js";
import type { Workload } from "../workload.js";

const FILE = "program.lp";

interface Searches {
  /** Up to `models` models, or all of them for 0. */
  counted(models: number, text: string): Workload;
  optimised(text: string, ...peerFlags: string[]): Workload;
}

/** What suits clingo where the soft constraints are many. */
export const BY_CORES = "--opt-strategy=usc";

export function searches({ hasWasm }: { hasWasm: boolean }): Searches {
  return {
    counted(models, text) {
      const theirs = captured(/^Models\s*: (\d+)/m);
      const flags = ["-n", `${models}`, "--quiet"];
      const entries = {
        nonmono: nonmono(["solve", FILE, ...flags, "--json"], captured(/"count": ?(\d+)/)),
        clingo: clingo([FILE, ...flags], theirs),
        ...(hasWasm && { "clingo-wasm": clingoWasm(FILE, models, ["--quiet=2"], theirs) }),
      };
      return { files: { [FILE]: text }, entries };
    },
    optimised(text, ...peerFlags) {
      const entries = {
        nonmono: nonmono(["solve", FILE, "-n", "1", "--quiet", "--json"], optimum),
        clingo: clingo([FILE, "-n", "0", "--quiet", ...peerFlags], peerOptimum),
        ...(hasWasm && { "clingo-wasm": clingoWasm(FILE, 0, ["--quiet=2"], peerOptimum) }),
      };
      return { files: { [FILE]: text }, entries };
    },
  };
}
