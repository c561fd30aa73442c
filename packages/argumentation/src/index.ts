export { type Argument, argumentFor, printArgument } from "./argument.js";
export { frameworkDot } from "./dot.js";
export {
  type Format,
  type FrameworkParseOptions,
  formatOf,
  frameworkFormats,
  parseFramework,
} from "./formats/parse.js";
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
export { extensionSemantics } from "./framework.js";
export {
  type ArgumentFramework,
  programToArguments,
  programToArgumentsAsync,
  programToAssumptions,
} from "./programs/to-frameworks.js";
export { frameworkToProgram } from "./programs/to-program.js";
export {
  type Acceptance,
  conclusions,
  countExtensions,
  countExtensionsAsync,
  credulous,
  credulousAsync,
  extension,
  extensionAsync,
  extensions,
  type Labelling,
  labelling,
  sceptical,
  scepticalAsync,
} from "./questions.js";
