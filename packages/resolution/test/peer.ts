import SWIPL from "swipl-wasm";

/** SWI-Prolog, compiled to WebAssembly, with the given clauses. */
export async function swipl(clauses) {
  const { FS, prolog } = await SWIPL({ arguments: ["-q"] });
  FS.writeFile("/peer.pl", clauses);
  prolog.query("consult('/peer.pl')").once();
  return prolog;
}
