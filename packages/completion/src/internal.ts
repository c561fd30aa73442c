export { type Definition, definitionsOf } from "./clark.js";
export { type ClausalCompletion, clausalCompletion } from "./clausal.js";
export { consequencesAmong } from "./consequences.js";
export { fittingValuation } from "./fitting.js";
export { projectionOf, shownConsequences, valuations } from "./listing.js";
export { ACYCLIC, loopComponents } from "./positive-graph.js";
export { supportedModels } from "./supported.js";
export { weakenings } from "./weak.js";
