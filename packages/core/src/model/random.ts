/** Gives numbers in [0, 1). */
export type Random = () => number

export function pick<T> (items: readonly T[], random: Random): T | undefined {
  return items[Math.floor(random() * items.length)]
}

/** Up to `count` items in random order. Reorders `items`. */
export function draw<T> (items: T[], count: number, random: Random): T[] {
  const drawn = Math.min(count, items.length)
  for (let i = 0; i < drawn; i++) {
    const j = i + Math.floor(random() * (items.length - i))
    const item = items[j]
    items[j] = items[i]
    items[i] = item
  }
  return items.slice(0, drawn)
}

/** Names a request. 30 bits, which engines keep unboxed; never 0, which the wire omits. */
export function requestId (random: Random): number {
  return 1 + Math.floor(random() * 0x3fffffff)
}
