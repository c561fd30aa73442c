type Numbers = Int8Array | Uint8Array | Int32Array | Float64Array;

/** Copies an array into the start of a longer one, and returns that. */
export function copied<Array extends Numbers>(from: Array, into: Array): Array {
  into.set(from);
  return into;
}
