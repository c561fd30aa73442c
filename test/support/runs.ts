/** fast-check's settings: seeded and quick, unless NONMONO_RUNS asks for a long run. */
export function runs(quick) {
  const { NONMONO_RUNS, NONMONO_SEED } = process.env;
  return { numRuns: Number(NONMONO_RUNS ?? quick), seed: Number(NONMONO_SEED ?? 1) };
}
