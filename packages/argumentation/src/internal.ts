export { FORMATS, formatOf } from "./formats/parse.js";
export { SEMANTICS } from "./framework.js";
export { type Clause, clauseOf, isAnonymous, type Premise } from "./programs/clauses.js";
export { atomsIn, instancesOf, sentenceOf } from "./programs/instances.js";
