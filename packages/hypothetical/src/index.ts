export {
  type AskOptions,
  type Database,
  type DatabaseOptions,
  loadDatabase,
  loadDatabaseAsync,
  type Patterns,
} from "./database.js";
export { modusPonens } from "./interpreter/modus-ponens.js";
