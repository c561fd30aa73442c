// The places at which a source can be mutated. All mutants go into one bundle, each behind a switch:
//
//     a < b      __mutant.binary(7, a, b, (a, b) => a < b, (a, b) => a <= b)
//
// So a run with no switch on also tells in which cases a mutant would compute something else.
import { createHash } from "node:crypto";
import { parseAst } from "rolldown/parseAst";

const SWAPS = {
  "<": "<=",
  "<=": "<",
  ">": ">=",
  ">=": ">",
  "===": "!==",
  "!==": "===",
  "+": "-",
  "-": "+",
};

/** Counting work and pausing change no answer, by design. */
const BOOKKEEPING = /\b(meter|heap|tally|fuel|toil)\b/i;

/** How a node is mutated: what it becomes, in words, and its text with the switch in it. */
function mutationOf(node, textOf) {
  const { type, operator, left, right } = node;
  if (type === "BinaryExpression" && operator in SWAPS) {
    const [usual, swapped] = [operator, SWAPS[operator]].map((each) => `(a, b) => a ${each} b`);
    const operands = `(${textOf(left)}), (${textOf(right)})`;
    return {
      change: `${operator} becomes ${SWAPS[operator]}`,
      write: (id) => `__mutant.binary(${id}, ${operands}, ${usual}, ${swapped})`,
    };
  }
  if (type === "LogicalExpression" && operator !== "??") {
    const neutral = operator === "&&";
    return {
      node: right,
      change: `the operand of ${operator} becomes ${neutral}`,
      write: (id) => `__mutant.force(${id}, (${textOf(right)}), ${neutral})`,
    };
  }
  if (type === "IfStatement" || type === "ConditionalExpression") {
    return {
      node: node.test,
      change: "the test becomes false",
      write: (id) => `__mutant.force(${id}, (${textOf(node.test)}), false)`,
    };
  }
  if (type === "Literal" && typeof node.value === "boolean") {
    return {
      change: `becomes ${!node.value}`,
      write: (id) => `(__mutant.isOn(${id}) !== ${node.value})`,
    };
  }
  if (type === "ExpressionStatement" && !textOf(node).startsWith("super")) {
    return {
      node: node.expression,
      change: "the statement is dropped",
      write: (id) => `__mutant.isOn(${id}) || (${textOf(node.expression)})`,
    };
  }
  return undefined;
}

/** A site's rank depends on its own text, so a sample stays much the same as the code around it changes. */
export function sitesIn(name, text, seed) {
  const textOf = ({ start, end }) => text.slice(start, end);
  const sites = [];
  const pending = [parseAst(text, { lang: "ts" })];
  for (const node of pending) {
    if (/^TS(Type|Interface|Literal)/.test(node.type ?? "")) continue;
    pending.push(...Object.values(node).filter((each) => each && typeof each === "object"));
    const mutation = node.type && mutationOf(node, textOf);
    if (!mutation) continue;
    const { start, end } = mutation.node ?? node;
    const lineStart = text.lastIndexOf("\n", start) + 1;
    const line = text.slice(lineStart, text.indexOf("\n", start));
    if (BOOKKEEPING.test(line)) continue;
    const { change, write } = mutation;
    const identity = [seed, name, line, start - lineStart, change].join("\n");
    sites.push({
      start,
      end,
      write,
      rank: createHash("sha1").update(identity).digest("hex"),
      place: `${name}:${text.slice(0, start).split("\n").length}`,
      description: `${text.slice(start, end).replace(/\s+/g, " ").slice(0, 70)}: ${change}`,
    });
  }
  return sites;
}

/** The sites must not overlap. */
export function withSwitches(text, sites) {
  return sites
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (rest, { id, start, end, write }) => rest.slice(0, start) + write(id) + rest.slice(end),
      text,
    );
}
