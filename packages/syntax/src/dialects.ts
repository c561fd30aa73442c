import { asp } from "./asp/index.js";
import { programError } from "./diagnostic.js";
import type { Grammar } from "./grammar.js";
import { prolog } from "./prolog/index.js";
import type { Dialect } from "./source.js";

export function grammarOf(dialect: Dialect): Grammar {
  if (dialect === "asp") return asp;
  if (dialect === "prolog") return prolog;
  throw programError("unsupported", `the ${dialect} dialect is not supported`);
}
