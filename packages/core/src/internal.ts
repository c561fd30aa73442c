export {
  type Acceptor,
  admit,
  admitForGoal,
  audienceOf,
  describeConstruct,
  errorsIn,
  refusalsOf,
} from "./admit.js";
export { answerResults, goalsOf, goalsWithUpdates, resolveGoals } from "./answer.js";
export { checkBudget, checkOptions, unknownOptions } from "./check-options.js";
export { type Computed, compute, finishAsync, metered } from "./compute.js";
export { consequencesOf } from "./consequences.js";
export { doubtfulFacts, idleArguments, twinWarning, unevenRows } from "./doubtful-facts.js";
export { finish, Meter, tallyOf } from "./meter.js";
export { atomsNamed, type Interpretation, modelOf, withValues } from "./model.js";
export { progressReporter } from "./pace.js";
export { warnOfRange } from "./range.js";
export { Relay } from "./relay.js";
export { type Engine, nested, results } from "./results.js";
export {
  checkReasoning,
  type SpecialisedDefinition,
  searchUnder,
  specialisedFor,
} from "./semantics.js";
export { unreadTables } from "./unread-facts.js";
