/** Solving again and again, and schedules in fine units. */
import { binding, captured, clingo, nonmono, runner } from "../contenders.js";
import { type Group, lines, type Source, scaled, upTo, type Workload } from "../workload.js";

const FILE = "program.lp";

/** What `runners/clicks.ts` does, in clingo's Python module. */
const CLICKS = `import sys, clingo
control = clingo.Control(["0", "--warn=none"])
control.load(sys.argv[1])
control.ground([("base", [])])
assumed, counts = [], []

def consequences(reasoning):
    control.configuration.solve.enum_mode = reasoning
    with control.solve(assumptions=assumed, yield_=True) as models:
        for model in models:
            last = model.symbols(shown=True)
    return set(last)

for click in range(int(sys.argv[2]) + 1):
    possible, forced = consequences("brave"), consequences("cautious")
    counts.append(f"{len(possible)}/{len(forced)}")
    undecided = sorted(possible - forced, key=str)
    if not undecided:
        break
    assumed.append((undecided[7919 * (click + 1) % len(undecided)], True))
print("R =", ",".join(counts))
`;

function clicked(text: string, scale: number): Workload {
  const count = `${scaled(20, scale, 2)}`;
  // The module comes with conda's clingo and not with Debian's, so its Python has to be named.
  const python = process.env.CLINGO_PYTHON ?? "clingo-python";
  return {
    files: { [FILE]: text, "clicks.py": CLICKS },
    entries: {
      session: { command: [...runner("clicks"), FILE, "session", count], answer: binding },
      "one-shot": { command: [...runner("clicks"), FILE, "one-shot", count], answer: binding },
      clingo: { command: [python, "clicks.py", FILE, count], answer: binding },
    },
  };
}

export const sessions: Group = {
  name: "sessions",
  ratios: [
    { of: "session", over: "one-shot" },
    { of: "session", over: "clingo" },
  ],
  workloads: {
    configurator({ dice, scale }) {
      const groups = scaled(100, scale, 2);
      const option = (): number => dice.integer(1, 5 * groups);
      const options = lines(
        5 * groups,
        (each) => `option(${each},${Math.ceil(each / 5)},${dice.integer(1, 40)}).`,
      );
      const needs = lines(2 * groups, () => `needs(${option()},${option()}).`);
      const excludes = lines(6 * groups, () => `excludes(${option()},${option()}).`);
      return clicked(
        `${options}${needs}${excludes}
        { pick(O) : option(O,G,_) } = 1 :- option(_,G,_).
        :- needs(A,B), pick(A), not pick(B).
        :- excludes(A,B), pick(A), pick(B).
        :- #sum { P,O : pick(O), option(O,_,P) } > ${22 * groups}.
        #show pick/1.`,
        scale,
      );
    },

    roster({ dice, scale }) {
      const days = Math.max(7, scaled(28, scale, 2));
      const leave = lines(days, () => `leave(${dice.integer(1, 20)},${dice.integer(1, days)}).`);
      return clicked(
        `nurse(1..20). day(1..${days}). needs(early,5). needs(late,4). needs(night,3).
        ${leave}
        { works(N,D,S) : needs(S,_) } 1 :- nurse(N), day(D), not leave(N,D).
        :- day(D), needs(S,K), #count { N : works(N,D,S) } != K.
        :- works(N,D,night), works(N,D+1,(early;late)).
        :- works(N,D,late), works(N,D+1,early).
        on(N,D) :- works(N,D,_).
        :- nurse(N), day(D), #count { E : on(N,E), E = D..D+5 } > 5.
        :- nurse(N), #count { D : on(N,D) } > ${Math.ceil(0.72 * days)}.
        :- nurse(N), #count { D : works(N,D,night) } > ${Math.ceil(days / 4)}.
        #show works/3.`,
        scale,
      );
    },
  },
};

const SHOP = `pair((J,S),(K,T)) :- task((J,S),M,_), task((K,T),M,_), J < K.
{ before(A,B) } :- pair(A,B).
before(B,A) :- pair(A,B), not before(A,B).
before((J,S),(J,S+1)) :- task((J,S),_,_), task((J,S+1),_,_).
before((J,S),end) :- task((J,S),_,_), not task((J,S+1),_,_).
#show.`;

const DIFFERENCES = `&diff { 0 - A } <= 0 :- task(A,_,_).
&diff { A - B } <= -D :- before(A,B), task(A,_,D).`;

/** `from(A,T)` says that `A` starts at `T` or later. */
const ORDER_ENCODING = `from(A,0) :- task(A,_,_).
from(B,T+D) :- before(A,B), task(A,_,D), from(A,T), T+D <= horizon.
:- before(A,B), task(A,_,D), from(A,horizon-D+1).
from(A,T-1) :- from(A,T), T > 0.
#minimize { 1,T : from(end,T), T > 0 }.`;

/** The order encoding grows with the horizon, and past this one clingo takes minutes. */
const MOST_GROUNDED = 6000;

/** Each job visits each machine once, for up to `longest` units. */
function jobShop({ dice, scale }: Source, longest: number, unit: number): Workload {
  const size = Math.min(10, scaled(10, scale, 4));
  const tasks = upTo(size, (job) =>
    dice.shuffle(upTo(size, (machine) => machine)).map((machine, step) => {
      return `task((${job},${step + 1}),${machine},${unit * dice.integer(1, longest)}).`;
    }),
  );
  const shop = `${tasks.flat().join("\n")}\n${SHOP}\n`;
  const flags = ["--minimise-variable", "end", "-n", "1", "--quiet", "--json"];
  const horizon = (size + 2) * longest * unit;
  const ours = nonmono(["solve", FILE, ...flags], captured(/"cost": ?\[\s*(\d+)/));
  const theirs = clingo(
    ["order.lp", "-c", `horizon=${horizon}`, "-n", "0", "--quiet"],
    captured(/^Optimization : (\d+)/m),
  );
  return {
    files: { [FILE]: shop + DIFFERENCES, "order.lp": shop + ORDER_ENCODING },
    entries: { nonmono: ours, ...(horizon <= MOST_GROUNDED && { clingo: theirs }) },
  };
}

export const schedules: Group = {
  name: "schedules",
  ratios: [{ of: "nonmono", over: "clingo" }],
  workloads: {
    "job-shop-minutes": (source) => jobShop(source, 20, 1),
    "job-shop-seconds": (source) => jobShop(source, 20, 60),
    "job-shop-odd-seconds": (source) => jobShop(source, 1200, 1),
  },
};
