export const HASH_SEED = 0x2545f491;

/** Mixes one more value into a hash, well enough that its low bits can pick a bucket. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}
