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
];
