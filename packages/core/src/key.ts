/** What nodes are ordered by. The hash of the id breaks ties, so equal machines still fill every slice. */
export interface Key {
  readonly attribute: number
  readonly tie: number
}

export function compareKeys (a: Key, b: Key): number {
  return Math.sign(a.attribute - b.attribute) || a.tie - b.tie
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
