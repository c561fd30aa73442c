/** A live database under single changes. Each runner times one operation, on average. */
import type { Dice } from "@nonmono/testkit";
import { binding, captured, runner } from "../contenders.js";
import {
  afterChanges,
  type LiveJob,
  type Pair,
  type PairChange,
  type Relations,
} from "../live/job.js";
import { documentsByHand, Organisation, POLICY } from "../live/policy.js";
import { type Entry, type Group, type Source, scaled, upTo } from "../workload.js";

const OPERATIONS = 2000;
const CHANGING = ["member", "member", "doc", "doc", "grant", "deny", "exempt"];

export const livePolicy: Group = {
  name: "live-policy",
  ratios: [
    { of: "opening", over: "by hand" },
    { of: "change", over: "by hand" },
    { of: "check", over: "by hand" },
    { of: "change, facts × 10", over: "change" },
  ],
  workloads: {
    policy({ dice, scale }) {
      const { job, users, totals } = policyJob({ dice, scale });
      const large = policyJob({ dice, scale: 10 * scale });
      return {
        files: { "job.json": JSON.stringify(job), "large.json": JSON.stringify(large.job) },
        entries: {
          "by hand": timed("policy-by-hand", ["job.json", ...users], totals.before),
          opening: timed("live", ["job.json", "opening"], totals.first),
          change: timed("live", ["job.json", "change"], totals.after),
          check: timed("live", ["job.json", "check"], totals.allowed),
          "change, facts × 10": timed("live", ["large.json", "change"], large.totals.after),
        },
      };
    },
  },
};

export const liveClosure: Group = {
  name: "live-closure",
  ratios: [
    { of: "nonmono", over: "d2ts" },
    { of: "nonmono", over: "afresh" },
  ],
  workloads: {
    "changing-graph"({ dice, scale }) {
      const rules = "path(X,Y) :- edge(X,Y). path(X,Z) :- path(X,Y), edge(Y,Z).";
      const nodes = scaled(5000, scale);
      const job = graphJob(dice, rules, "path(X,Y)", nodes, Math.ceil(0.9 * nodes));
      return {
        files: { "job.json": JSON.stringify(job) },
        entries: { ...liveAndAfresh(), d2ts: timed("d2ts", ["job.json"]) },
      };
    },
  },
};

export const liveGame: Group = {
  name: "live-game",
  ratios: [{ of: "nonmono", over: "afresh" }],
  workloads: {
    "changing-game"({ dice, scale }) {
      const nodes = scaled(50_000, scale);
      const job = graphJob(dice, "win(X) :- edge(X,Y), not win(Y).", "win(X)", nodes, 3 * nodes);
      return { files: { "job.json": JSON.stringify(job) }, entries: liveAndAfresh() };
    },
  },
};

function timed(name: string, args: readonly string[], total?: number): Entry {
  return {
    command: [...runner(name), ...args],
    answer: binding,
    expected: total === undefined ? undefined : `${total}/0`,
    seconds: (output) => Number(captured(/^T = (.*)$/m)(output)),
  };
}

function liveAndAfresh(): Record<string, Entry> {
  return {
    nonmono: timed("live", ["job.json", "change"]),
    afresh: timed("live", ["job.json", "afresh"]),
  };
}

interface PolicyJob {
  readonly job: LiveJob;
  readonly users: readonly string[];
  /** How many answers each part should find. */
  readonly totals: Readonly<Record<"before" | "first" | "after" | "allowed", number>>;
}

function policyJob({ dice, scale }: Source): PolicyJob {
  const organisation = new Organisation(dice, scale);
  const { facts } = organisation;
  const users = upTo(100, () => organisation.user());
  const asked = upTo(OPERATIONS, (): Pair => [organisation.user(), organisation.document()]);
  const changes = changesOf(dice, facts, CHANGING, (name) => organisation.draw(name));
  const job = {
    rules: POLICY,
    facts,
    changes,
    subscriptions: users.map((user) => `may(${user},D)`),
    checks: asked.map((pair) => `may(${pair})`),
  };

  const total = (present: Relations, some: readonly string[]): number =>
    documentsByHand(present, some).reduce((sum, { size }) => sum + size, 0);
  const askers = asked.map(([user]) => user);
  const totals = {
    before: total(facts, users),
    first: total(facts, users.slice(0, 1)),
    after: total(afterChanges(facts, changes), users),
    allowed: documentsByHand(facts, askers).filter((set, at) => set.has(asked[at][1])).length,
  };
  return { job, users, totals };
}

function graphJob(dice: Dice, rules: string, goal: string, nodes: number, edges: number): LiveJob {
  const edge = (): Pair => [`n${dice.integer(1, nodes)}`, `n${dice.integer(1, nodes)}`];
  const facts = afterChanges({ edge: upTo(edges, edge) }, []);
  const changes = changesOf(dice, facts, ["edge"], edge, 200);
  return { rules, facts, changes, subscriptions: [goal], checks: [] };
}

/** Each takes a new pair or one of the first, and deletes it if it is there. */
function changesOf(
  dice: Dice,
  facts: Relations,
  names: readonly string[],
  draw: (name: string) => Pair,
  count: number = OPERATIONS,
): PairChange[] {
  const present = new Set(names.flatMap((name) => facts[name].map((pair) => `${name} ${pair}`)));
  const changes: PairChange[] = [];
  while (changes.length < count) {
    const name = dice.pick(names);
    const pair = dice.chance(0.5) ? draw(name) : dice.pick(facts[name]);
    const wasThere = present.delete(`${name} ${pair}`);
    if (!wasThere) present.add(`${name} ${pair}`);
    changes.push({ kind: wasThere ? "delete" : "insert", name, pair });
  }
  return changes;
}
