/** The text of a nest of any depth. `expand` gives one level of a node, as text and further nodes. */
export function spell<Node extends object>(
  pieces: readonly (string | Node)[],
  expand: (node: Node) => readonly (string | Node)[],
): string {
  const texts: string[] = [];
  const pending = pieces.toReversed();
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    if (typeof piece === "string") texts.push(piece);
    else for (const each of expand(piece).toReversed()) pending.push(each);
  }
  return texts.join("");
}
