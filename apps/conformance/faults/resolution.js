// Faults in the Prolog machine, in tabling and in finite domains.
export const resolution = [
  {
    name: "slg-completes-what-is-no-leader",
    file: "resolution/tabling/slg.ts",
    from: "if (parent) parent.lowest = Math.min(parent.lowest, evaluation.lowest);",
    to: "if (parent) parent.lowest += 0;",
    by: "reference-slg",
  },
  {
    name: "slg-keeps-unfounded-answers",
    file: "resolution/tabling/simplification.ts",
    from: 'for (const answer of this.#unfounded()) this.#decide(answer, "false");',
    to: "",
    by: "reference-slg",
  },
  {
    name: "strict-comparison-allows-equals",
    file: "resolution/domains/posting.ts",
    from: '["#<", [1n, 1, "<="]],',
    to: '["#<", [1n, 0, "<="]],',
    by: "finite-domains",
  },
  {
    name: "generated-head-keeps-stale-arguments",
    file: "resolution/compile/generate-body.ts",
    from: "isUntouched &&= pattern instanceof Slot && pattern.isFirst;",
    to: "",
    by: "held-clauses",
  },
  {
    name: "choice-point-skips-a-clause",
    file: "resolution/machine/predicate.ts",
    from: "this.next(args, chosen + 1, assumed);",
    to: "this.next(args, chosen + 2, assumed);",
    by: "held-clauses",
  },
  {
    name: "restriction-takes-nothing-out",
    file: "resolution/library/control.ts",
    from: "( '$lifted'(Indicator) => G, '$undenied'(G) )",
    to: "( '$lifted'(Indicator) => G )",
    by: "prolog-restrictions",
  },
];
