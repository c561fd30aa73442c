import { fileURLToPath } from "node:url";
import { argumentation } from "./argumentation.js";
import { datalog } from "./datalog.js";
import { defaults } from "./defaults.js";
import { equivalence } from "./equivalence.js";
import { explanations } from "./explanations.js";
import { format } from "./format.js";
import { grounding } from "./grounding.js";
import { live } from "./live.js";
import { premises } from "./premises.js";
import { resolution } from "./resolution.js";
import { sessions } from "./sessions.js";
import { solving } from "./solving.js";
import { survivors } from "./survivors.js";
import { tCompletion } from "./t-completion.js";
import { terms } from "./terms.js";

/**
 * A fault replaces the text `from` by `to` in `file`, which is written as PACKAGE/PATH-UNDER-SRC.
 * `by` may name the theorem that is likely to catch it, which only saves time.
 */
export const faults = [
  ...format,
  ...grounding,
  ...solving,
  ...sessions,
  ...equivalence,
  ...datalog,
  ...premises,
  ...live,
  ...defaults,
  ...tCompletion,
  ...argumentation,
  ...explanations,
  ...resolution,
  ...terms,
  ...survivors,
];

export function pathOf({ file }) {
  return fileURLToPath(new URL(`../../../packages/${file.replace("/", "/src/")}`, import.meta.url));
}

/** The text of the fault's file, with the fault in it. */
export function planted(fault, source) {
  const parts = source.split(fault.from);
  if (parts.length === 2) return parts.join(fault.to);
  const count = parts.length - 1;
  throw new Error(`the text of the fault ${fault.name} occurs ${count} times in ${fault.file}`);
}
