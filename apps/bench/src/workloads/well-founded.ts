/** One game on three boards, against SWI-Prolog's tabling. */
import { matches, nonmono, swipl, swiplWasm } from "../contenders.js";
import { type Group, lines, scaled, type Workload } from "../workload.js";

const PROBE = "probe(X) :- win(X), X < 20.";

/** An answer that still has delayed literals is undefined. */
const GOAL =
  "forall(call_delays(probe(X),D), (D == true -> format('probe(~w)~n',X) ; format('probe(~w)?~n',X)))";

const theirs = matches(/probe\(\d+\)\??/g);

function ours(output: string): string {
  const [model]: { true: string[]; undefined: string[] }[] = JSON.parse(output).models;
  return [...model.true, ...model.undefined.map((atom) => `${atom}?`)].sort().join(" ");
}

function game(moves: string): Workload {
  return {
    files: {
      "game.lp": `win(X) :- move(X,Y), not win(Y).\n${PROBE}\n#show probe/1.\n${moves}`,
      "game.pl": `:- table win/1, probe/1.\nwin(X) :- move(X,Y), tnot(win(Y)).\n${PROBE}\n${moves}`,
    },
    entries: {
      nonmono: nonmono(["solve", "game.lp", "-s", "well-founded", "--json"], ours),
      swipl: swipl("game.pl", GOAL, theirs),
      "swipl-wasm": swiplWasm("game.pl", GOAL, theirs),
    },
  };
}

export const wellFounded: Group = {
  name: "well-founded",
  ratios: [
    { of: "nonmono", over: "swipl" },
    { of: "swipl-wasm", over: "swipl" },
  ],
  workloads: {
    "win-chain": ({ scale }) => game(lines(scaled(100_000, scale), (n) => `move(${n},${n + 1}).`)),

    "win-cycle"({ scale }) {
      const length = scaled(30_000, scale);
      return game(lines(length, (n) => `move(${n},${(n % length) + 1}).`));
    },

    "win-random"({ dice, scale }) {
      const places = scaled(130_000, scale);
      const move = (n: number): string => `move(${Math.ceil(n / 2)},${dice.integer(1, places)}).`;
      return game(lines(scaled(200_000, scale), move));
    },
  },
};
