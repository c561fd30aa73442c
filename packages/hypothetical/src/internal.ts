export { undefinedIn } from "./admission.js";
export { type Outline, outlineContexts } from "./analysis.js";
export { Base } from "./base.js";
export { forTables, perfect } from "./perfect.js";
export { answersIn, answersOnce } from "./question.js";
export { type Selection, TabledModel, type Valued } from "./tabled-model.js";
export { Workspace } from "./workspace.js";
