export { type ExplainOptions, explain, explainedSemantics } from "./explain.js";
export type * from "./explanation.js";
export { explanationDot } from "./formats/dot.js";
export type { Paint } from "./formats/lines.js";
export { headlineOf as claimHeadline, statementOf as claimText } from "./formats/phrases.js";
export { explanationText } from "./formats/text.js";
