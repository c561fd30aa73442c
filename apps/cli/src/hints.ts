import type { Diagnostic } from "@nonmono/syntax";

/** The library's hints name its options, where a user of the command has flags. */
const FLAGS: readonly (readonly [RegExp, string])[] = [
  [/the option 'dialect: "(\w+)"'/, "--dialect $1"],
  [/the option '(herbrand|component)'/, "--$1"],
  [/the option 'goal'/, "-q"],
  [/the option 'budget.steps'/, "--step-limit"],
  [/the option 'budget.depth'/, "--depth-limit"],
  [/generalisedStable/, "--procedure models"],
];

export function withFlags(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.hint === undefined) return diagnostic;
  const hint = FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), diagnostic.hint);
  return { ...diagnostic, hint };
}
