import type { SlicerWarning } from '@p2p-slicer/libp2p'

const OWN_CODES = [
  'check-failed', 'data-failed', 'http-failed', 'log-dropped', 'on-change-failed', 'open-network', 'reload-failed',
  'restart-needed', 'stop-failed'
] as const

const SLICER_CODES: ReadonlyArray<SlicerWarning['code']> = [
  'addresses-failed', 'admit-failed', 'attribute-failed', 'connection-limit', 'duplicate-id', 'epochs-hurried',
  'fallback', 'hand-over-timeout', 'labels-too-long', 'listener-failed', 'no-dialable-address', 'no-speed-peers',
  'not-admitted', 'observer-attribute', 'older-peer', 'peer-mismatch', 'role-failed', 'seat-flapping',
  'seeds-unreachable', 'signing-failed', 'slices-differ', 'too-many-groups', 'undialable-holder', 'unknown-slice',
  'unprotected-listener'
]

export type WarningCode = typeof OWN_CODES[number] | SlicerWarning['code']

/** Each has a counter from the start. A test holds this list to the manual's tables. */
export const WARNING_CODES: readonly WarningCode[] = [...OWN_CODES, ...SLICER_CODES]
