export type {
  Change,
  LiveAskOptions,
  LiveCallOptions,
  LiveDatabase,
  LiveOptions,
  LiveTransacted,
  Unsubscribe,
  Update,
  Updated,
} from "./contract.js";
export { openDatabase } from "./database.js";
