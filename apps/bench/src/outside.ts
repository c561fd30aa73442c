/** Workloads that are not ours to ship: a folder of files, and a manifest with the commands. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { captured, clingo, nonmono, optimum, peerOptimum } from "./contenders.js";
import type { Group, Workload } from "./workload.js";

interface Listing {
  readonly group: string;
  readonly name: string;
  /** The arguments of `nonmono`, and the whole command of the peer. */
  readonly ours: readonly string[];
  readonly peer: readonly string[];
}

export function outsideGroups(folder: string): Group[] {
  const listings = listingsIn(join(folder, "manifest.json"));
  return [...new Set(listings.map(({ group }) => group))].map((name) => {
    const members = listings.filter(({ group }) => group === name);
    const workloads = members.map((each) => [each.name, () => workloadOf(each, folder)]);
    const ratios = [{ of: "nonmono", over: members[0].peer[0] }];
    return { name, ratios, workloads: Object.fromEntries(workloads) };
  });
}

function listingsIn(file: string): Listing[] {
  const listings: unknown = JSON.parse(readFileSync(file, "utf8"));
  if (Array.isArray(listings) && listings.every(isListing)) return listings;
  throw new Error(`${file} must be an array of { group, name, ours, peer }`);
}

function isListing(entry: Partial<Listing> | null): entry is Listing {
  const isWords = (words: unknown): boolean =>
    Array.isArray(words) && words.length > 0 && words.every((word) => typeof word === "string");
  return isWords([entry?.group, entry?.name]) && isWords(entry?.ours) && isWords(entry?.peer);
}

/** Only clingo's answers can be read, so beside another peer a time is marked as unconfirmed. */
function workloadOf({ ours, peer }: Listing, folder: string): Workload {
  const names = readdirSync(folder).filter((name) => ours.includes(name) || peer.includes(name));
  const files = Object.fromEntries(
    names.map((name) => [name, readFileSync(join(folder, name), "utf8")]),
  );
  const [program, ...args] = peer;
  if (program !== "clingo" || ours[0] !== "solve") {
    const answer = (): string => "";
    return {
      files,
      entries: { nonmono: nonmono(ours, answer), [program]: { command: peer, answer } },
    };
  }
  const [count, peerCount] = [captured(/"count": ?(\d+)/), captured(/^Models\s*: (\d+)/m)];
  const entries = {
    nonmono: nonmono([...ours, "--json"], (output) => optimum(output) || count(output)),
    clingo: clingo(args, (output) => peerOptimum(output) || peerCount(output)),
  };
  return { files, entries };
}
