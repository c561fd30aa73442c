export { undefinedIn } from "./admission.js";
export { type Outline, outlineContexts, refusalsOf } from "./analysis.js";
export { perfectModel } from "./model.js";
export { answersOnce } from "./question.js";
export { Workspace } from "./workspace.js";
