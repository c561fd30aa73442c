import { product as picksFrom } from "@nonmono/base/internal";
import { programError } from "../diagnostic.js";
import type { Lexer } from "./lexer.js";

/** The readings of a piece of text: one, unless it holds a pool. */
export type Pool<Node> = Node[];

const MOST_READINGS = 2_000_000;

export const POOL_HINT = "state the alternatives as facts, and join them with variables";

/** Every way to pick one reading from each pool. The lexer only gives the place of a refusal. */
export function product<Node>(pools: readonly Pool<Node>[], lexer: Lexer): Pool<Node[]> {
  const count = pools.reduce((size, pool) => size * pool.length, 1);
  if (count === 1) return [pools.map((pool) => pool[0])];
  checkSize(count, lexer);
  return picksFrom(pools);
}

/** `product` for two pools of different kinds. */
export function combine<Left, Right, Node>(
  lefts: Pool<Left>,
  rights: Pool<Right>,
  lexer: Lexer,
  make: (left: Left, right: Right) => Node,
): Pool<Node> {
  if (lefts.length === 1 && rights.length === 1) return [make(lefts[0], rights[0])];
  checkSize(lefts.length * rights.length, lexer);
  return lefts.flatMap((left) => rights.map((right) => make(left, right)));
}

/** It may change the first. A long pool is copied in one piece, so a nest of pools stays cheap. */
export function union<Node>(first: Pool<Node>, second: Pool<Node>): Pool<Node> {
  if (second.length > first.length) return first.concat(second);
  for (const node of second) first.push(node);
  return first;
}

function checkSize(count: number, lexer: Lexer): void {
  if (count <= MOST_READINGS) return;
  throw programError(
    "too-large",
    `the pools of this statement have more than ${MOST_READINGS} combinations`,
    lexer.place,
    POOL_HINT,
  );
}
