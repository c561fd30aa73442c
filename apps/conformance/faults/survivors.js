// Mechanical mutants that the suite once missed.
export const survivors = [
  {
    name: "answers-leave-the-verdict-open",
    file: "queries/consequences.ts",
    from: 'verdict ??= truth === "true" ? "yes" : "unknown";',
    to: "",
    by: "reference-verdicts",
  },
  {
    name: "brave-answers-are-overlooked",
    file: "queries/consequences.ts",
    from: "return model !== undefined && model.shown",
    to: "return model === undefined && model.shown",
    by: "reference-verdicts",
  },
  {
    name: "part-keeps-its-parameter",
    file: "ground/steps/parts.ts",
    from: "if (args.length === 0 ||",
    to: "if (args.length !== 0 ||",
    by: "program-parts",
  },
  {
    name: "loop-seeds-wait-for-their-aggregate",
    file: "ground/possible.ts",
    from: "!assumed.has(premise) && recursiveConjunctions(premise).length === 0",
    to: "!assumed.has(premise) && recursiveConjunctions(premise).length !== 0",
    by: "supported-aggregates",
  },
  {
    name: "shift-takes-equal-arguments-to-differ",
    file: "transform/shift.ts",
    from: "right && printTerm(left) !== printTerm(right)",
    to: "right && left",
    by: "shift-one-predicate",
  },
  {
    name: "cut-off-search-passes-for-whole",
    file: "proof-trees/axioms/search.ts",
    from: "if (isCutOff) throw",
    to: "if (false) throw",
    by: "selection-independence",
  },
  {
    name: "sum-in-a-bound-is-a-name",
    file: "difference/constraints.ts",
    from: '(term.name === "+" || term.name',
    to: '(term.name !== "+" || term.name',
    by: "difference-order",
  },
  {
    name: "rule-hides-no-built-in",
    file: "syntax/datalog/reader.ts",
    from: "if (hasHead) {",
    to: "if (false) {",
    by: "given-facts",
  },
];
