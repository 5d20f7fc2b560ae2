import { MAX_ADDRESSES, MAX_ENTRIES, MAX_FELLOWS } from './limits.ts'
import type { Fields } from './protobuf.ts'

// The messages of slicing.proto.

const ENTRY = {
  id: [1, 'string'], addresses: [2, 'string', MAX_ADDRESSES], attribute: [3, 'double'], rank: [4, 'double'], reached: [5, 'bool'], age: [6, 'uint32']
} as const

const RIFFLE = {
  epoch: [1, 'uint32'], attribute: [2, 'double'], hand: [3, 'bytes'], spread: [4, 'float'], tickets: [5, 'bytes'], samples: [6, 'bytes']
} as const

export const FRAME = {
  algorithm: [1, 'uint32'],
  slices: [2, 'uint32'],
  partition: [3, 'fixed32'],
  id: [4, 'fixed32'],
  reply: [5, 'bool'],
  link: [6, 'uint32'],
  shuffle: [8, { sender: [1, ENTRY], entries: [2, ENTRY, MAX_ENTRIES], fellows: [3, ENTRY, MAX_FELLOWS] }],
  riffle: [9, RIFFLE],
  upd: [10, { attribute: [1, 'double'] }],
  swap: [11, { attribute: [1, 'double'], value: [2, 'double'], outcome: [3, 'uint32'] }],
  find: [12, { slice: [1, 'uint32'], sender: [2, ENTRY], entries: [3, ENTRY, MAX_ENTRIES], borderline: [4, 'bool'] }]
} as const

export type WireEntry = Fields<typeof ENTRY>
export type WireRiffle = Fields<typeof RIFFLE>
export type WireFrame = Fields<typeof FRAME>
