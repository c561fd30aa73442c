/** The latest models of a stage. After one more click many still count, and show what is possible. */
import type { Witnesses } from "@nonmono/completion/internal";
import {
  type ExternalValue,
  FALSE,
  type Stage,
  TRUE,
  type Valuation,
} from "@nonmono/ground/internal";
import type { Assumption } from "../assumptions.js";

const MOST_MODELS = 256;
const MOST_BYTES = 16_000_000;

export class ModelCache {
  #stage: Stage | undefined;
  #models: Valuation[] = [];

  /** Those that agree with the external atoms and the assumptions. */
  witnesses(
    stage: Stage,
    externals: ReadonlyMap<number, ExternalValue>,
    assumptions: readonly Assumption[],
  ): Witnesses {
    if (stage !== this.#stage) this.#models = [];
    this.#stage = stage;
    const { symbols, atomCount } = stage.program;
    const demands = [
      ...[...externals]
        .filter(([, value]) => value !== "free")
        .map(([atom, value]) => [atom, value === "true"] as const),
      ...assumptions.map(({ atom, value }) => [symbols.find(atom), value] as const),
    ];
    const agreeing = this.#models.filter((model) =>
      demands.every(
        ([atom, value]) => (typeof atom === "number" ? model[atom] === TRUE : atom) === value,
      ),
    );

    // By atom, a bit for each value that it has in one of them.
    const seen = new Uint8Array(atomCount + 1);
    for (const model of agreeing) {
      for (let atom = 1; atom <= atomCount; atom++) seen[atom] |= 1 << model[atom];
    }
    return {
      has: (atom, value) => (seen[atom] & (1 << (value ? TRUE : FALSE))) !== 0,
      add: (model) => {
        this.#models.push(model);
        if (this.#models.length > Math.min(MOST_MODELS, MOST_BYTES / atomCount))
          this.#models.shift();
      },
    };
  }
}
