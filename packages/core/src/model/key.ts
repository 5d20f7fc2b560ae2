/** What nodes are ordered by. The hash of the id breaks ties, so equal machines still fill every slice. */
export interface Key {
  readonly attribute: number
  readonly tie: number
}

export function compareKeys (a: Key, b: Key): number {
  if (a.attribute === b.attribute) return a.tie - b.tie
  return a.attribute < b.attribute ? -1 : 1
}

/** Orders nodes whose ids are known, and so even two whose ties are equal. */
export function compareNodes (a: Key & { readonly id: string }, b: Key & { readonly id: string }): number {
  return compareKeys(a, b) || Number(a.id > b.id) - Number(a.id < b.id)
}

/** How many of `keys`, which are in ascending order, are below a key. */
export function countBelow<K extends Key> (
  keys: readonly K[], key: K, compare: (a: K, b: K) => number = compareKeys
): number {
  let low = 0
  let high = keys.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (compare(keys[middle], key) < 0) low = middle + 1
    else high = middle
  }
  return low
}

/** MurmurHash3's finaliser: spreads 32 bits. */
export function scramble (bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  return (bits ^ (bits >>> 16)) >>> 0
}

/** FNV-1a of ASCII text, scrambled. */
export function hashText (text: string): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  return scramble(hash)
}
