export { type Argument, argumentFor, printArgument } from "./argument.js";
export { toDot } from "./dot.js";
export { type Format, type FrameworkParseOptions, parseFramework } from "./formats/parse.js";
export type {
  AbstractFramework,
  AssumptionFramework,
  ConstrainedFramework,
  Denial,
  Extension,
  ExtensionSemantics,
  Framework,
  InferenceRule,
} from "./framework.js";
export {
  type ArgumentFramework,
  programToArguments,
  programToAssumptions,
} from "./programs/to-frameworks.js";
export { frameworkToProgram } from "./programs/to-program.js";
export {
  type Acceptance,
  conclusions,
  countExtensions,
  credulous,
  extension,
  extensions,
  type Labelling,
  labelling,
  sceptical,
} from "./questions.js";
