/** The semantics of argumentation by going through all sets, each a mask of bits. */
import type { ExtensionSemantics, Framework, InferenceRule } from "@nonmono/argumentation";
import { match } from "ts-pattern";

/** All that the definitions need: what sets are made of, and when one attacks another. */
export interface Arena {
  readonly members: readonly string[];
  attacks(attacker: number, target: number): boolean;
  /** The arguments that a set has, or the sentences that it derives. */
  supported(set: number): ReadonlySet<string>;
}

export function derivable(rules: readonly InferenceRule[], assumed: Iterable<string>): Set<string> {
  const derived = new Set(assumed);
  for (let size = -1; size < derived.size; ) {
    size = derived.size;
    for (const { head, body } of rules) {
      if (body.every((sentence) => derived.has(sentence))) derived.add(head);
    }
  }
  return derived;
}

export function namesIn(set: number, members: readonly string[]): string[] {
  return members.filter((_, at) => set & (1 << at));
}

export function arenaOf(framework: Framework): Arena {
  const members = framework.kind === "abstract" ? framework.arguments : framework.assumptions;
  const rules = framework.kind === "abstract" ? [] : framework.rules;
  const closures = Array.from({ length: 2 ** members.length }, (_, set) =>
    derivable(rules, namesIn(set, members)),
  );

  // In each kind, a set attacks another if it supports all of `by`, and the other supports `on`.
  const conflicts = match(framework)
    .with({ kind: "abstract" }, ({ attacks }) => attacks.map(([by, on]) => ({ by: [by], on })))
    .with({ kind: "assumption-based" }, ({ contraries }) =>
      contraries.map(([on, by]) => ({ by: [by], on })),
    )
    .with({ kind: "constrained" }, ({ constraints }) =>
      constraints.flatMap(({ retractible, others }) =>
        retractible.map((on, at) => ({ by: [...retractible.toSpliced(at, 1), ...others], on })),
      ),
    )
    .exhaustive();

  const targets = [...new Set(conflicts.map(({ on }) => on))];
  const maskOf = (names: readonly string[]): number =>
    names.reduce((mask, name) => mask | (1 << targets.indexOf(name)), 0);
  const exposed = closures.map((closure) => maskOf(targets.filter((on) => closure.has(on))));
  const hit = closures.map((closure) =>
    maskOf(conflicts.flatMap(({ by, on }) => (by.every((each) => closure.has(each)) ? on : []))),
  );
  return {
    members,
    attacks: (attacker, target) => (hit[attacker] & exposed[target]) !== 0,
    supported: (set) => closures[set],
  };
}

export function definedExtensions({
  members,
  attacks,
}: Arena): Record<ExtensionSemantics, number[]> {
  const sets = [...Array(2 ** members.length).keys()];
  const everything = sets.length - 1;
  const those = (test: (single: number) => boolean): number =>
    members.reduce((set, _, at) => (test(1 << at) ? set | (1 << at) : set), 0);

  const defends = (set: number, target: number): boolean =>
    sets.every((attacker) => !attacks(attacker, target) || attacks(set, attacker));
  const range = (set: number): number => set | those((single) => attacks(set, single));

  const conflictFree = sets.filter((set) => !attacks(set, set));
  const admissible = conflictFree.filter((set) => defends(set, set));
  const complete = admissible.filter((set) =>
    isWithin(
      those((one) => defends(set, one)),
      set,
    ),
  );
  const preferred = maximal(admissible);
  return {
    admissible,
    complete,
    preferred,
    grounded: complete.filter((set) => complete.every((other) => isWithin(set, other))),
    stable: conflictFree.filter((set) => range(set) === everything),
    "semi-stable": maximal(complete, range),
    stage: maximal(conflictFree, range),
    ideal: maximal(admissible.filter((set) => preferred.every((other) => isWithin(set, other)))),
  };
}

export function isWithin(set: number, other: number): boolean {
  return (set & other) === set;
}

function maximal(sets: readonly number[], measure = (set: number): number => set): number[] {
  const measures = sets.map(measure);
  return sets.filter((_, at) =>
    measures.every((other) => other === measures[at] || !isWithin(measures[at], other)),
  );
}

/** A set as text, whatever the order of its members. */
export function setText(members: Iterable<string>): string {
  return `{${[...members].sort().join(", ")}}`;
}
