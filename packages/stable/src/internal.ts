export { checkTheoryAtoms } from "@nonmono/ground/internal";
export { sharedAssumptions } from "./assumptions.js";
export { stableConsequences, stableModels } from "./ground-models.js";
export { maximalModels } from "./maximal.js";
export { Core } from "./minimal-core.js";
export {
  lStableModels,
  partialStableConsequences,
  partialStableModels,
  regularModels,
} from "./partial-models.js";
export { Theories } from "./theories/theories.js";
export { translate } from "./translation.js";
