export { answerSet } from "./answer-set.js";
export { lStable, partialStable, regular } from "./partial.js";
export { stable } from "./stable.js";
