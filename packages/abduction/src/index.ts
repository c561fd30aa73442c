export type { Abducer, AbductionOptions, Explanation, Step } from "./explanation.js";
export { abductiveFramework } from "./framework.js";
export { generalisedStable } from "./models.js";
export { eshghiKowalski, kakasMancarella } from "./procedure/procedures.js";
export { abductiveToNormal } from "./reduction.js";
