// Faults in finding premises, and in taking them on.
export const premises = [
  {
    name: "negation-keeps-the-wish",
    file: "abduction/changes/polarity.ts",
    from: 'if (call.kind !== "summation") return OPPOSITE[wish];',
    to: 'if (call.kind !== "summation") return wish;',
    by: "minimal-changes",
  },
  {
    name: "loss-breaks-no-constraint",
    file: "abduction/changes/effects.ts",
    from: '(kind === "absence") === (effect === "gain") ? "loss" : "gain"',
    to: "effect",
    by: "minimal-changes",
  },
  {
    name: "premises-come-in-any-order",
    file: "abduction/changes/what-if.ts",
    from: "if (!(yield* isConsistent([...order, edit]))) continue;",
    to: "",
    by: "minimal-changes",
  },
  {
    name: "shared-premise-is-assumed-once",
    file: "hypothetical/evaluation.ts",
    from: "const known = this.#instances.get(key);",
    to: "const [known] = this.#instances.values();",
    by: "shared-premises",
  },
  {
    name: "exception-spares-its-own-layer",
    file: "queries/what-if/changed.ts",
    from: "...added.filter((atom) => concerns(atom, rule))",
    to: "...added.filter((atom) => concerns(atom, rule) && !layer.includes(rule))",
    by: "premises-under-models",
  },
  {
    name: "restriction-starves-its-recursion",
    file: "queries/what-if/changed.ts",
    from: "return predicateOf(each) === owner && this.renames(each) ?",
    to: "return each === rule.head && this.renames(each) ?",
    by: "premises-under-models",
  },
];
