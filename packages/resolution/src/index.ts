export { createPrologMemory, type PrologMemory } from "./effects/memory.js";
export { constructive, type ResolutionOptions, sldnf, slg } from "./procedures.js";
export { runScript, type ScriptOutcome } from "./script.js";
