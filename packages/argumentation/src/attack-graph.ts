/** An abstract framework with its arguments numbered. */
import { closest, Digraph, IntList } from "@nonmono/base/internal";
import type { Place, ProgramError } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import type { AbstractFramework } from "./framework.js";

/** What the readers make. It has a pair of strings for each attack only if a caller asks. */
export class AttackGraph implements AbstractFramework {
  readonly kind = "abstract";
  readonly arguments: readonly string[];
  declare readonly attacks: AbstractFramework["attacks"];
  readonly #graph: Digraph;

  constructor(names: readonly string[], edges: ArrayLike<number>) {
    const graph = new Digraph(names.length, edges);
    this.arguments = names;
    this.#graph = graph;

    // An own property, so that spreading and JSON treat this like any other framework.
    let attacks: AbstractFramework["attacks"] | undefined;
    const listed = (): AbstractFramework["attacks"] =>
      names.flatMap((name, node) =>
        Array.from(new Set(graph.targets(node)), (target) => [name, names[target]] as const),
      );
    Object.defineProperty(this, "attacks", { enumerable: true, get: () => (attacks ??= listed()) });
  }

  get graph(): Digraph {
    return this.#graph;
  }
}

export function attackGraphOf(framework: AbstractFramework): AttackGraph {
  if (framework instanceof AttackGraph) return framework;
  const names = [...new Set(framework.arguments)];
  const numbers = new Map(names.map((name, node) => [name, node]));

  const edges = new IntList();
  for (const [attacker, target] of framework.attacks) {
    for (const name of [attacker, target]) {
      const node = numbers.get(name);
      if (node === undefined) throw unknownArgument(name, names);
      edges.push(node);
    }
  }
  return new AttackGraph(names, edges.view());
}

export function unknownArgument(
  name: string,
  names: Iterable<string>,
  place?: Place,
): ProgramError {
  const meant = closest(name, names);
  const message = `an attack mentions ${name}, which is not declared as an argument`;
  return programError("unknown-argument", message, place, meant && `did you mean ${meant}?`);
}
