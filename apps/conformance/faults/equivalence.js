// Faults in the comparison of programs.
export const equivalence = [
  {
    name: "negation-is-read-here",
    file: "equivalence/worlds.ts",
    from: "-there[-literal]",
    to: "-here[-literal]",
    by: "reference-equivalence",
  },
  {
    name: "context-closes-no-loop",
    file: "equivalence/opening.ts",
    from: "mayLoop ? predicates.values() : []",
    to: "[]",
    by: "reference-equivalence",
  },
  {
    name: "candidate-passes-for-stable",
    file: "equivalence/containment.ts",
    from: "    isUnstable,\n",
    to: "",
    by: "reference-equivalence",
  },
  {
    name: "hidden-atoms-decide-what-is-shown",
    file: "equivalence/containment.ts",
    from: "    showsDifferently(circuit, [source, model], [target, candidate]),\n",
    to: "",
    by: "equivalence-order",
  },
  {
    name: "domain-lacks-new-values",
    file: "equivalence/domain.ts",
    from: "this.#fresh(sort, more)",
    to: "this.#fresh(sort, more - 1)",
    by: "equivalence-inputs",
  },
];
