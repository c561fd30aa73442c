export { type Outline, outlineContexts, refusalsOf } from "./analysis.js";
export { perfectModel } from "./model.js";
export { answersOnce } from "./question.js";
