/**
 * What a unit measures. `multiple` is a prefix alone, as in 16Gi or 4.0K, and `fraction` is Kubernetes' 3500m.
 * The others are named as messages name them.
 */
export type Kind = 'multiple' | 'fraction' | 'bytes' | 'bits' | 'bits a second' | 'seconds' | 'hertz' | 'percent'

export interface Unit {
  readonly kind: Kind
  readonly factor: number
  /** For a bare K or G, or kb or gb, which some count in 1000s and others in 1024s: the power of that base. */
  readonly power?: number
}

const PREFIXES = ['K', 'M', 'G', 'T', 'P', 'E']
const SECONDS: ReadonlyArray<readonly [names: string, factor: number]> = [
  ['ns nanos nanoseconds', 1e-9], ['us µs μs micros microseconds', 1e-6], ['ms millis milliseconds', 1e-3],
  ['s sec secs second seconds', 1], ['min mins minute minutes', 60],
  ['h hr hrs hour hours', 3600], ['d day days', 86_400], ['w week weeks', 604_800], ['y year years', 31_536_000]
]
/** A small b is a bit by the standards, but is often typed for a byte. Only Elasticsearch's forms are sure. */
const BITS_OR_BYTES = /^([kmgtp]i?b|mB|[kmgt]b\/s)$/i

const UNITS: ReadonlyMap<string, Unit> = new Map(allUnits())

export function unitOf (symbol: string): Unit | undefined {
  return UNITS.get(symbol)
}

/** Why a symbol that looks like a unit is not taken for one. */
export function doubtAbout (symbol: string): string | undefined {
  if (UNITS.has(symbol) || !BITS_OR_BYTES.test(symbol)) return undefined
  const prefix = symbol[0].toUpperCase()
  const rate = symbol.includes('/') ? '/s' : ''
  return `may be bits or bytes; write ${prefix}bit${rate} or ${prefix}B${rate}`
}

function* allUnits (): Generator<[string, Unit]> {
  yield* prefixed('B byte bytes Bytes', 'bytes', 1)
  yield* prefixed('bit bits', 'bits', 1)
  yield* prefixed('bps b/s bit/s bits/s bits/sec', 'bits a second', 1)
  yield* prefixed('Bps B/s Bytes/sec', 'bits a second', 8)
  yield* prefixed('Hz', 'hertz', 1)
  for (const [index, prefix] of PREFIXES.entries()) {
    const power = index + 1
    yield [prefix, { kind: 'multiple', factor: 1, power }]
    yield [`${prefix}i`, { kind: 'multiple', factor: 1024 ** power }]
    yield [`${prefix.toLowerCase()}b`, { kind: 'bytes', factor: 1, power }]
    yield [`${prefix.toLowerCase()}bps`, { kind: 'bits a second', factor: 1000 ** power }]
  }
  for (const [names, factor] of SECONDS) {
    for (const name of names.split(' ')) yield [name, { kind: 'seconds', factor }]
  }
  yield ['k', { kind: 'multiple', factor: 1000 }]
  yield ['m', { kind: 'fraction', factor: 1e-3 }]
  yield ['u', { kind: 'fraction', factor: 1e-6 }]
  yield ['n', { kind: 'fraction', factor: 1e-9 }]
  // As `df -h` on macOS and Elasticsearch print bytes.
  for (const symbol of ['Bi', 'b']) yield [symbol, { kind: 'bytes', factor: 1 }]
  yield ['%', { kind: 'percent', factor: 1 }]
}

function* prefixed (symbols: string, kind: Kind, factor: number): Generator<[string, Unit]> {
  for (const symbol of symbols.split(' ')) {
    yield [symbol, { kind, factor }]
    yield [`k${symbol}`, { kind, factor: factor * 1000 }]
    for (const [index, prefix] of PREFIXES.entries()) {
      yield [prefix + symbol, { kind, factor: factor * 1000 ** (index + 1) }]
      yield [`${prefix}i${symbol}`, { kind, factor: factor * 1024 ** (index + 1) }]
    }
  }
}
