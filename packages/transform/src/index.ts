export { hypotheticalToProlog } from "./assumptions/to-prolog.js";
export { closedWorld } from "./closed-world.js";
export { exceptionsToDif } from "./exceptions/to-dif.js";
export { magicSets } from "./magic.js";
export { positiveForm } from "./positive-form.js";
export { shift } from "./shift.js";
export { fold, unfold } from "./t-completion/fold-unfold.js";
export type { FramedProgram } from "./t-completion/frame.js";
export * as framed from "./t-completion/framed.js";
export type { ClauseAddress, Subgoal } from "./t-completion/rules.js";
export {
  type TCompletion,
  type TCompletionOptions,
  type TCompletionStep,
  tCompletion,
  tCompletionAsync,
} from "./t-completion/strategy.js";
