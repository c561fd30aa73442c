/** A cost in the terms of the program's objective. The engines minimise, and know no priority's name. */
import type { Program, WeakConstraint } from "@nonmono/syntax";

export function objectiveOf({ statements }: Program): WeakConstraint[] {
  return statements.filter((each) => each.kind === "weak-constraint");
}

export function costText(cost: readonly number[], program: Program): string {
  const objective = objectiveOf(program);
  const priorities = prioritiesOf(objective);
  // Otherwise grounding has computed a priority, or has left one empty.
  const areKnown = priorities?.length === cost.length;
  const levels = cost.map((amount, level) => {
    const priority = areKnown ? priorities[level] : undefined;
    const own = objective.filter((each) => !areKnown || priorityOf(each) === priority);
    const text = own.every(isMaximised) ? `value ${-amount || 0} (maximised)` : `cost ${amount}`;
    return areKnown && cost.length > 1 ? `${text} at priority ${priority}` : text;
  });
  return levels.join(", then ");
}

/** The highest first. Undefined unless all are written as numbers. */
function prioritiesOf(objective: readonly WeakConstraint[]): number[] | undefined {
  const priorities = [...new Set(objective.map(priorityOf))];
  return priorities.every((each) => each !== undefined)
    ? priorities.sort((a, b) => b - a)
    : undefined;
}

function priorityOf({ priority }: WeakConstraint): number | undefined {
  return priority.kind === "integer" ? Number(priority.value) : undefined;
}

/** The tree has only the negated weight, so the text must tell. */
function isMaximised({ place }: WeakConstraint): boolean {
  return place?.source.text.startsWith("#maximi", place.start) ?? false;
}
