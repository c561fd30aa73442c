export {
  type Database,
  type DatabaseOptions,
  loadDatabase,
  loadDatabaseAsync,
} from "./database.js";
export { modusPonens } from "./interpreter/modus-ponens.js";
export type { AskOptions, Patterns } from "./premises.js";
