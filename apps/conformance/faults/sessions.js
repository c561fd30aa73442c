// Faults in sessions and in theories.
export const sessions = [
  {
    name: "clause-outlives-its-search",
    file: "stable/session/scope.ts",
    from: "[negate(this.guard), ...Array.from(literals)]",
    to: "literals",
    by: "sessions",
  },
  {
    name: "loop-across-steps-unseen",
    file: "ground/steps/modularity.ts",
    from: "if (entry === undefined) continue;",
    to: "if (entry === undefined || rule >= 0) continue;",
    by: "sessions",
  },
  {
    name: "refused-step-keeps-its-directives",
    file: "ground/steps/modular-grounder.ts",
    from: "      restoreDirectives();\n",
    to: "",
    by: "sessions",
  },
  {
    name: "kept-model-ignores-assumptions",
    file: "stable/session/model-cache.ts",
    from: "for (const model of agreeing) {",
    to: "for (const model of this.#models) {",
    by: "sessions",
  },
  {
    name: "cycle-of-gain-zero-is-a-conflict",
    file: "difference/solver.ts",
    from: "negatedGreatest[to] <= 0",
    to: "negatedGreatest[to] < 0",
    by: "difference-order",
  },
  {
    name: "labels-survive-backtracking",
    file: "difference/paths.ts",
    from: "      this.labels[variable] = label;\n      this.#last[variable] = last;",
    to: "      this.#last[variable] = last;",
    by: "difference-order",
  },
];
