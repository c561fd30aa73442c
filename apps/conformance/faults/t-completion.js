// Faults in the transformation that replaces negation by duals.
export const tCompletion = [
  {
    name: "mismatch-is-not-quantified",
    file: "transform/t-completion/negation.ts",
    from: "tuple(head.args), variablesOf(head.args));",
    to: "tuple(head.args), []);",
    by: "t-completion",
  },
  {
    name: "subsumption-ignores-disequations",
    file: "transform/t-completion/matching.ts",
    from: "if (constraints.every((each) => isEntailed(each, specific.constraints))) return true;",
    to: "return true;",
    by: "t-completion",
  },
  {
    name: "fold-without-unfolding-all",
    file: "transform/t-completion/unfolding.ts",
    from: "let left = literals.length; left > 0;",
    to: "let left = literals.length; left > 1;",
    by: "t-completion",
  },
  {
    name: "u-rule-ignores-progress",
    file: "transform/t-completion/undefined.ts",
    from: "if (!isSame) return",
    to: "if (false) return",
    by: "t-completion",
  },
  {
    name: "u-rule-takes-any-one-clause",
    file: "transform/t-completion/undefined.ts",
    from: " && isRenaming(only, solved, meter);",
    to: ";",
    by: "t-completion",
  },
  {
    name: "named-body-has-no-dual",
    file: "transform/t-completion/strategy.ts",
    from: "this.#negate(this.#define(definition));",
    to: "",
    by: "t-completion",
  },
];
