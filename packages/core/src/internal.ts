export { type Acceptor, admit, asRules, refusalsOf } from "./admit.js";
export { answerResults } from "./answer.js";
export { type Computed, compute } from "./compute.js";
export { consequencesOf } from "./consequences.js";
export { IntList } from "./int-list.js";
export { finish, Meter } from "./meter.js";
export { type Interpretation, modelOf } from "./model.js";
export { type Engine, nested, results } from "./results.js";
export { type SpecialisedDefinition, searchUnder, specialisedFor } from "./semantics.js";
