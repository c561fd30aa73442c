export { answerSet } from "./answer-set.js";
export type { Assumptions, StableOptions } from "./options.js";
export { lStable, partialStable, regular } from "./partial.js";
export { openSession, type Session } from "./session/session.js";
export { stable } from "./stable.js";
