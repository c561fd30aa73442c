export * from "./components.js";
export { CostHeap } from "./cost-heap.js";
export { Digraph } from "./digraph.js";
export * from "./groups.js";
export { HeapWatch, isAllocationFailure } from "./heap-watch.js";
export { IntList } from "./int-list.js";
export { append } from "./lists.js";
export * from "./recursion.js";
export { closest } from "./suggest.js";
