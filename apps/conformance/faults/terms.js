// Faults in the syntax, in unification and in proof trees.
export const terms = [
  {
    name: "f-rule-has-no-eigenvariable",
    file: "proof-trees/axioms/f-rule.ts",
    from: "[name, fresh.eigenvariable()]",
    to: "[name, fresh.variable()]",
    by: "pf-sound",
  },
  {
    name: "continuation-forgets-its-substitution",
    file: "proof-trees/axioms/continuation.ts",
    from: "substituteAll(before, substitution);",
    to: "before;",
    by: "canonical-continuations",
  },
  {
    name: "proof-trees-leave-prolog-as-it-is",
    file: "proof-trees/rules.ts",
    from: 'if (program.dialect !== "prolog") return program;',
    to: "return program;",
    by: "pf-sound",
  },
  {
    name: "unifier-skips-arguments",
    file: "unify/unifier.ts",
    from: "pending.push([lefts[index], rights[index]]);",
    to: "if (index === 0) pending.push([lefts[index], rights[index]]);",
    by: "mgu",
  },
  {
    name: "shown-quotient-is-a-signature",
    file: "syntax/asp/printer.ts",
    from: 'term.kind === "operation" && term.operator === "quotient";',
    to: "false;",
    by: "print-parse",
  },
  {
    name: "text-is-a-string-in-every-dialect",
    file: "syntax/values.ts",
    from: 'dialect !== "asp" || isConstantName(value)',
    to: "isConstantName(value)",
    by: "given-facts",
  },
  {
    name: "dynamic-is-not-recorded",
    file: "syntax/prolog/directives.ts",
    from: "dynamic.push(signature);",
    to: "void 0;",
    by: "held-clauses",
  },
];
