export type { UpdateOptions } from "./plan.js";
export { transactionsToXy } from "./to-xy.js";
