export {
  type Difference,
  type Equivalence,
  type EquivalenceOptions,
  equivalent,
  equivalentAsync,
  type Notion,
} from "./equivalent.js";
