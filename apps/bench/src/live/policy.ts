/** An access policy: users in nested groups, and documents in nested folders. */
import type { Dice } from "@nonmono/testkit";
import { scaled, upTo } from "../workload.js";
import type { Pair, Relations } from "./job.js";

export const POLICY: string = `
  in_group(U,G) :- member(U,G).
  in_group(U,P) :- in_group(U,G), subgroup(G,P).
  under(D,F) :- doc(D,F).
  under(D,P) :- under(D,F), parent(F,P).
  granted(U,D) :- in_group(U,G), grant(G,F), under(D,F).
  denied(U,D) :- in_group(U,G), deny(G,F), under(D,F), not exempt(U,F).
  may(U,D) :- granted(U,D), not denied(U,D).`;

/** Draws the facts of an organisation: some 200,000 at scale 1. */
export class Organisation {
  readonly facts: Relations;
  readonly #dice: Dice;
  readonly #scale: number;

  constructor(dice: Dice, scale: number) {
    this.#dice = dice;
    this.#scale = scale;
    const many = (count: number, pair: (number: number) => Pair): Pair[] =>
      upTo(scaled(count, scale), pair);
    this.facts = {
      subgroup: many(2000, (group) => [`g${group}`, `g${Math.floor((group - 1) / 5)}`]),
      parent: many(10_000, (folder) => [`f${folder}`, `f${Math.floor((folder - 1) / 6)}`]),
      member: many(60_000, (number) => [`u${Math.ceil(number / 3)}`, this.draw("member")[1]]),
      doc: many(110_000, (number) => [`d${number}`, this.draw("doc")[1]]),
      grant: many(15_000, () => this.draw("grant")),
      deny: many(2000, () => this.draw("deny")),
      exempt: many(1000, () => this.draw("exempt")),
    };
  }

  user(): string {
    return this.#one("u", 1, 20_000);
  }

  document(): string {
    return this.#one("d", 1, 110_000);
  }

  /** The largest groups and folders, which have the lowest numbers, are left out of most facts. */
  draw(name: string): Pair {
    if (name === "member") return [this.user(), this.#one("g", 100, 2000)];
    if (name === "doc") return [this.document(), this.#one("f", 0, 10_000)];
    if (name === "grant") return [this.#one("g", 6, 2000), this.#one("f", 40, 10_000)];
    return [name === "deny" ? this.#one("g", 1, 2000) : this.user(), this.#one("f", 7, 1500)];
  }

  #one(prefix: string, low: number, high: number): string {
    const last = scaled(high, this.#scale);
    return `${prefix}${this.#dice.integer(Math.min(low, last >> 1), last)}`;
  }
}

/** The documents of each user, as one would find them without rules: by indexing the facts and walking them. */
export function documentsByHand(facts: Relations, users: readonly string[]): Set<string>[] {
  const { member, subgroup, grant, deny, exempt, parent, doc } = facts;
  const [groupsOf, outer, grants, denials, exemptions] = [
    member,
    subgroup,
    grant,
    deny,
    exempt,
  ].map((pairs) => indexed(pairs, 0));
  const [inner, contents] = [indexed(parent, 1), indexed(doc, 1)];
  const documentsUnder = (folders: Iterable<string>): Set<string> =>
    image(reachable(folders, inner), contents);

  return users.map((user) => {
    const groups = reachable(groupsOf.get(user) ?? [], outer);
    const barred = image(groups, denials);
    for (const folder of exemptions.get(user) ?? []) barred.delete(folder);
    const documents = documentsUnder(image(groups, grants));
    for (const document of documentsUnder(barred)) documents.delete(document);
    return documents;
  });
}

type Index = ReadonlyMap<string, readonly string[]>;

function indexed(pairs: readonly Pair[], column: number): Index {
  const index = new Map<string, string[]>();
  for (const pair of pairs) {
    const others = index.get(pair[column]);
    if (others) others.push(pair[1 - column]);
    else index.set(pair[column], [pair[1 - column]]);
  }
  return index;
}

function image(items: Iterable<string>, index: Index, into = new Set<string>()): Set<string> {
  for (const item of items) for (const other of index.get(item) ?? []) into.add(other);
  return into;
}

/** The walk over a set goes on to what is added to it. */
function reachable(starts: Iterable<string>, index: Index): Set<string> {
  const reached = new Set(starts);
  return image(reached, index, reached);
}
