import type { SlicerWarning } from '@p2p-slicer/libp2p'

const OWN_CODES = [
  'data-failed', 'http-failed', 'log-dropped', 'on-change-failed', 'open-network', 'reload-failed', 'restart-needed'
] as const

const SLICER_CODES: ReadonlyArray<SlicerWarning['code']> = [
  'admit-failed', 'attribute-failed', 'connection-limit', 'duplicate-id', 'epochs-hurried', 'fallback',
  'listener-failed', 'no-dialable-address', 'not-admitted', 'observer-attribute', 'older-peer', 'peer-mismatch',
  'seeds-unreachable', 'signing-failed', 'slices-differ', 'undialable-holder', 'unknown-slice', 'unprotected-listener'
]

export type WarningCode = typeof OWN_CODES[number] | SlicerWarning['code']

/** Each has a counter from the start. A test holds this list to the manual's tables. */
export const WARNING_CODES: readonly WarningCode[] = [...OWN_CODES, ...SLICER_CODES]
