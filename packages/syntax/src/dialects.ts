import { asp } from "./asp/index.js";
import { datalog } from "./datalog/index.js";
import type { Grammar } from "./grammar.js";
import { prolog } from "./prolog/index.js";
import type { Dialect } from "./source.js";

export function grammarOf(dialect: Dialect): Grammar {
  return { asp, datalog, prolog }[dialect];
}
