/** The two walks down an association list, which is an AA tree: `t`, or `t(Key, Value, Level, Left, Right)`. */
import type { Machine } from "../machine/machine.js";
import { unify } from "../machine/unification.js";
import { type Cell, deref, FOREVER, type Functor, isConstant, Struct } from "../terms/cells.js";
import { compare } from "../terms/order.js";
import { builtin, expected, type Natives } from "./native.js";

const [LEVEL, LEFT, RIGHT] = [0, 1, 2];

function nodeOf(cell: Cell): Struct | undefined {
  const term = deref(cell);
  if (term instanceof Struct && term.functor.arity === 5 && term.functor.name === "t") return term;
  if (term === "t") return undefined;
  throw expected("assoc", term);
}

function node(
  functor: Functor,
  key: Cell,
  value: Cell,
  level: Cell,
  left: Cell,
  right: Cell,
): Struct {
  const made = new Struct(functor, key, value, [level, left, right]);
  if (isConstant(key) && isConstant(value) && isConstant(left) && isConstant(right))
    made.witness = FOREVER;
  return made;
}

function relinked(
  { functor, first, second }: Struct,
  level: Cell,
  left: Cell,
  right: Cell,
): Struct {
  return node(functor, first, second, level, left, right);
}

/** The node with one new child. It does not look at the other, which may lie far off in memory. */
function replaced(top: Struct, left: Cell, right: Cell, child: Struct): Struct {
  if (top.witness !== FOREVER) return relinked(top, top.rest[LEVEL], left, right);
  const made = new Struct(top.functor, top.first, top.second, [top.rest[LEVEL], left, right]);
  made.witness = child.witness;
  return made;
}

const levelOf = (tree: Struct | undefined): number => (tree ? Number(deref(tree.rest[LEVEL])) : 0);

/** The node with new children, skewed and then split. */
function balanced(top: Struct, left: Cell, right: Cell): Struct {
  const level = levelOf(top);
  const lower = nodeOf(left);
  if (lower && levelOf(lower) === level) {
    return split(lower, level, lower.rest[LEFT], relinked(top, level, lower.rest[RIGHT], right));
  }
  return split(top, level, left, right);
}

function split(top: Struct, level: number, left: Cell, right: Cell): Struct {
  const upper = nodeOf(right);
  if (!upper || levelOf(nodeOf(upper.rest[RIGHT])) !== level)
    return relinked(top, level, left, right);
  return relinked(
    upper,
    level + 1,
    relinked(top, level, left, upper.rest[LEFT]),
    upper.rest[RIGHT],
  );
}

function inserted(machine: Machine, root: Cell, key: Cell, value: Cell): Cell {
  const path: Struct[] = [];
  const wentLeft: boolean[] = [];
  let found = nodeOf(root);
  while (found) {
    const order = compare(key, found.first, machine);
    if (order === 0) break;
    path.push(found);
    wentLeft.push(order < 0);
    machine.toil(1);
    found = nodeOf(found.rest[order < 0 ? LEFT : RIGHT]);
  }
  let tree = found
    ? node(found.functor, key, value, levelOf(found), found.rest[LEFT], found.rest[RIGHT])
    : node(machine.database.functors.get("t", 5), key, value, 1, "t", "t");
  for (let at = path.length - 1; at >= 0; at--) {
    const top = path[at];
    const left = wentLeft[at] ? tree : top.rest[LEFT];
    const right = wentLeft[at] ? top.rest[RIGHT] : tree;
    tree = found ? replaced(top, left, right, tree) : balanced(top, left, right);
  }
  return tree;
}

export const ASSOCIATIONS: Natives = {
  "get_assoc/3": builtin((machine, key, root, value) => {
    for (let tree = nodeOf(root); tree; machine.toil(1)) {
      const order = compare(key, tree.first, machine);
      if (order === 0) return unify(machine, value, tree.second);
      tree = nodeOf(tree.rest[order < 0 ? LEFT : RIGHT]);
    }
    return false;
  }),
  "put_assoc/4": builtin((machine, key, root, value, made) =>
    unify(machine, made, inserted(machine, root, key, value)),
  ),
};
