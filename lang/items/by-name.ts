const LONGEST_SEARCHED = 16;

const positions = new WeakMap<object, ReadonlyMap<string, number>>();

/** The first field or variant of this name. A generated type may have thousands, each looked up in turn. */
export function byName<T extends { readonly name: string }>(list: readonly T[], name: string): T | undefined {
  if (list.length <= LONGEST_SEARCHED) return list.find((each) => each.name === name);
  const known = positions.get(list) ?? new Map(list.map((each, index) => [each.name, index] as const).reverse());
  positions.set(list, known);
  return list[known.get(name) ?? list.length];
}
