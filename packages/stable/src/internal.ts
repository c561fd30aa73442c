export { stableConsequences, stableModels } from "./ground-models.js";
export { maximalModels } from "./maximal.js";
export {
  lStableModels,
  partialStableConsequences,
  partialStableModels,
  regularModels,
} from "./partial-models.js";
export { translate } from "./translation.js";
