// Faults in tabling and in finite domains.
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
];
