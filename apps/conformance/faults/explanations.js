// Faults that leave every truth value right, and spoil the reasons.
export const explanations = [
  {
    name: "remaining-instances-are-forgotten",
    file: "explain/instances/cases.ts",
    from: "split.rest ? [...branches, failure([...failed, split.rest])] : branches;",
    to: "branches;",
    by: "explain-well-founded",
  },
  {
    name: "any-failing-literal-will-do",
    file: "explain/why/settle.ts",
    from: "ground.links.find((link) => !isOpen(link));",
    to: "ground.links[0];",
    by: "explain-well-founded",
  },
  {
    name: "derivation-rests-on-itself",
    file: "explain/why/settle.ts",
    from: "const open = ground.chosen ? [] : ground.links.filter(isOpen);",
    to: "const open = ground.chosen || !ground.isEither ? [] : ground.links.filter(isOpen);",
    by: "explain-stable",
  },
  {
    name: "missing-tuples-need-no-reason",
    file: "explain/why/tally.ts",
    from: "return horizon !== undefined && isDecided(premise, bindings, holds, [value, horizon], terms);",
    to: "return true;",
    by: "explain-aggregates",
  },
  {
    name: "clash-is-not-minimised",
    file: "stable/minimal-core.ts",
    from: "if (!(yield* this.#hasModel(rest))) {",
    to: "if (size > 1) {",
    by: "conflict-stable",
  },
  {
    name: "clash-takes-well-founded-for-stable",
    file: "explain/conflict/relaxation.ts",
    from: 'plan.isThreeValued ? ["sure", "possible"] : ["sure"];',
    to: '["sure"];',
    by: "conflict-well-founded",
  },
];
