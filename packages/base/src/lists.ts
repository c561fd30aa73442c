/** Adds an item to the list that a key has, which it starts if need be. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** Every way to pick one item from each list. The last list varies fastest. */
export function product<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  let picks: Item[][] = [[]];
  for (const list of lists) {
    if (list.length === 1) for (const pick of picks) pick.push(list[0]);
    else picks = picks.flatMap((pick) => list.map((item) => [...pick, item]));
  }
  return picks;
}
