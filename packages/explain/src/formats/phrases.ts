/** What a claim says, in words. */
import { match } from "ts-pattern";
import type { Claim } from "../explanation.js";

/** The claim without its reason. */
export function statementOf({ kind, text, truth, except, steps }: Claim): string {
  const verdict = truth === "true" ? "holds" : truth === "false" ? "does not hold" : "is undefined";
  const other = except ? "other " : "";
  return match(kind)
    .with("atom", () => `${text} is ${truth}`)
    .with("pattern", () =>
      steps.length === 0 ? `there is no ${other}${text}` : `no ${other}${text} holds`,
    )
    .with("aggregate", "condition", () => `${text} ${except ? "holds for nothing else" : verdict}`)
    .with("constraint", () => "the constraint is violated")
    .exhaustive();
}

/** The claim, and what its steps do not make plain. */
export function headlineOf(claim: Claim): [statement: string, remark: string] {
  const { kind, text, reason, value, steps } = claim;
  if (reason === "fact")
    return [`${text} is a fact`, steps[0].text === `${text}.` ? "" : `, by ${steps[0].text}`];
  if (value !== undefined) return [statementOf(claim), `: its value is ${value}`];

  const remark = match(reason)
    .with("derived", "blocked", "undecided", "evaluated", () => "")
    .with("chosen", () => ": this model chooses it")
    .with("external", () => ": it is an input")
    .with("minimal", () => ": no smaller model does without it")
    .with("no-rule", () => ": no fact or rule gives it")
    .with("not-chosen", () => ": this model does not choose it")
    .with("unfounded", () => ": only a loop could give it")
    .with("assumed", () => ": this model decides against it")
    .exhaustive();
  return [statementOf(claim), kind === "atom" ? remark : ""];
}
