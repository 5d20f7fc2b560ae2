// Made from slicing.proto by `npm run proto`.
import { decodeMessage, encodeMessage, MaxLengthError, message } from 'protons-runtime'
import { alloc as uint8ArrayAlloc } from 'uint8arrays/alloc'
import type { Codec, DecodeOptions } from 'protons-runtime'
import type { Uint8ArrayList } from 'uint8arraylist'

export interface Frame {
  algorithm: number
  slices: number
  partition: number
  id: number
  reply: boolean
  link: number
  revision: number
  shuffle?: Shuffle
  riffle?: Riffle
  upd?: Upd
  swap?: Swap
  find?: Find
  roster?: Roster
  observer: boolean
}

export namespace Frame {
  let _codec: Codec<Frame>

  export const codec = (): Codec<Frame> => {
    if (_codec == null) {
      _codec = message<Frame>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.algorithm != null && obj.algorithm !== 0)) {
          w.uint32(8)
          w.uint32(obj.algorithm)
        }

        if ((obj.slices != null && obj.slices !== 0)) {
          w.uint32(16)
          w.uint32(obj.slices)
        }

        if ((obj.partition != null && obj.partition !== 0)) {
          w.uint32(29)
          w.fixed32(obj.partition)
        }

        if ((obj.id != null && obj.id !== 0)) {
          w.uint32(37)
          w.fixed32(obj.id)
        }

        if ((obj.reply != null && obj.reply !== false)) {
          w.uint32(40)
          w.bool(obj.reply)
        }

        if ((obj.link != null && obj.link !== 0)) {
          w.uint32(48)
          w.uint32(obj.link)
        }

        if ((obj.revision != null && obj.revision !== 0)) {
          w.uint32(56)
          w.uint32(obj.revision)
        }

        if (obj.shuffle != null) {
          w.uint32(66)
          Shuffle.codec().encode(obj.shuffle, w)
        }

        if (obj.riffle != null) {
          w.uint32(74)
          Riffle.codec().encode(obj.riffle, w)
        }

        if (obj.upd != null) {
          w.uint32(82)
          Upd.codec().encode(obj.upd, w)
        }

        if (obj.swap != null) {
          w.uint32(90)
          Swap.codec().encode(obj.swap, w)
        }

        if (obj.find != null) {
          w.uint32(98)
          Find.codec().encode(obj.find, w)
        }

        if (obj.roster != null) {
          w.uint32(114)
          Roster.codec().encode(obj.roster, w)
        }

        if ((obj.observer != null && obj.observer !== false)) {
          w.uint32(104)
          w.bool(obj.observer)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          algorithm: 0,
          slices: 0,
          partition: 0,
          id: 0,
          reply: false,
          link: 0,
          revision: 0,
          observer: false
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.algorithm = reader.uint32()
              break
            }
            case 2: {
              obj.slices = reader.uint32()
              break
            }
            case 3: {
              obj.partition = reader.fixed32()
              break
            }
            case 4: {
              obj.id = reader.fixed32()
              break
            }
            case 5: {
              obj.reply = reader.bool()
              break
            }
            case 6: {
              obj.link = reader.uint32()
              break
            }
            case 7: {
              obj.revision = reader.uint32()
              break
            }
            case 8: {
              obj.shuffle = Shuffle.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.shuffle
              })
              break
            }
            case 9: {
              obj.riffle = Riffle.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.riffle
              })
              break
            }
            case 10: {
              obj.upd = Upd.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.upd
              })
              break
            }
            case 11: {
              obj.swap = Swap.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.swap
              })
              break
            }
            case 12: {
              obj.find = Find.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.find
              })
              break
            }
            case 14: {
              obj.roster = Roster.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.roster
              })
              break
            }
            case 13: {
              obj.observer = reader.bool()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Frame>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Frame.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Frame>): Frame {
    return decodeMessage(buf, Frame.codec(), opts)
  }
}

export interface Entry {
  id: string
  addresses: string[]
  attribute: number
  rank: number
  reached: boolean
  age: number
}

export namespace Entry {
  let _codec: Codec<Entry>

  export const codec = (): Codec<Entry> => {
    if (_codec == null) {
      _codec = message<Entry>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.id != null && obj.id !== '')) {
          w.uint32(10)
          w.string(obj.id)
        }

        if (obj.addresses != null && obj.addresses.length > 0) {
          for (const value of obj.addresses) {
            w.uint32(18)
            w.string(value)
          }
        }

        if ((obj.attribute != null && obj.attribute !== 0)) {
          w.uint32(25)
          w.double(obj.attribute)
        }

        if ((obj.rank != null && obj.rank !== 0)) {
          w.uint32(33)
          w.double(obj.rank)
        }

        if ((obj.reached != null && obj.reached !== false)) {
          w.uint32(40)
          w.bool(obj.reached)
        }

        if ((obj.age != null && obj.age !== 0)) {
          w.uint32(48)
          w.uint32(obj.age)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          id: '',
          addresses: [],
          attribute: 0,
          rank: 0,
          reached: false,
          age: 0
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.id = reader.string()
              break
            }
            case 2: {
              if (opts.limits?.addresses != null && obj.addresses.length === opts.limits.addresses) {
                throw new MaxLengthError('Decode error - repeated field "addresses" had too many elements')
              }

              obj.addresses.push(reader.string())
              break
            }
            case 3: {
              obj.attribute = reader.double()
              break
            }
            case 4: {
              obj.rank = reader.double()
              break
            }
            case 5: {
              obj.reached = reader.bool()
              break
            }
            case 6: {
              obj.age = reader.uint32()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Entry>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Entry.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Entry>): Entry {
    return decodeMessage(buf, Entry.codec(), opts)
  }
}

export interface Shuffle {
  sender?: Entry
  entries: Entry[]
  fellows: Entry[]
  needy: boolean
}

export namespace Shuffle {
  let _codec: Codec<Shuffle>

  export const codec = (): Codec<Shuffle> => {
    if (_codec == null) {
      _codec = message<Shuffle>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if (obj.sender != null) {
          w.uint32(10)
          Entry.codec().encode(obj.sender, w)
        }

        if (obj.entries != null && obj.entries.length > 0) {
          for (const value of obj.entries) {
            w.uint32(18)
            Entry.codec().encode(value, w)
          }
        }

        if (obj.fellows != null && obj.fellows.length > 0) {
          for (const value of obj.fellows) {
            w.uint32(26)
            Entry.codec().encode(value, w)
          }
        }

        if ((obj.needy != null && obj.needy !== false)) {
          w.uint32(32)
          w.bool(obj.needy)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          entries: [],
          fellows: [],
          needy: false
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.sender = Entry.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.sender
              })
              break
            }
            case 2: {
              if (opts.limits?.entries != null && obj.entries.length === opts.limits.entries) {
                throw new MaxLengthError('Decode error - repeated field "entries" had too many elements')
              }

              obj.entries.push(Entry.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.entries$
              }))
              break
            }
            case 3: {
              if (opts.limits?.fellows != null && obj.fellows.length === opts.limits.fellows) {
                throw new MaxLengthError('Decode error - repeated field "fellows" had too many elements')
              }

              obj.fellows.push(Entry.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.fellows$
              }))
              break
            }
            case 4: {
              obj.needy = reader.bool()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Shuffle>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Shuffle.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Shuffle>): Shuffle {
    return decodeMessage(buf, Shuffle.codec(), opts)
  }
}

export interface Riffle {
  epoch: number
  attribute: number
  hand: Uint8Array<ArrayBuffer>
  spread: number
  tickets: Uint8Array<ArrayBuffer>
  samples: Uint8Array<ArrayBuffer>
  floatSteps: boolean
  restingOn: number
  growth: number
  wantsSummary: boolean
  summary?: Summary
  digest: number
  best?: Best
  equalSlices: number
  slices: SliceSpec[]
  dissent: number
  slicesJson: string
}

export namespace Riffle {
  let _codec: Codec<Riffle>

  export const codec = (): Codec<Riffle> => {
    if (_codec == null) {
      _codec = message<Riffle>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.epoch != null && obj.epoch !== 0)) {
          w.uint32(8)
          w.uint32(obj.epoch)
        }

        if ((obj.attribute != null && obj.attribute !== 0)) {
          w.uint32(17)
          w.double(obj.attribute)
        }

        if ((obj.hand != null && obj.hand.byteLength > 0)) {
          w.uint32(26)
          w.bytes(obj.hand)
        }

        if ((obj.spread != null && obj.spread !== 0)) {
          w.uint32(37)
          w.float(obj.spread)
        }

        if ((obj.tickets != null && obj.tickets.byteLength > 0)) {
          w.uint32(42)
          w.bytes(obj.tickets)
        }

        if ((obj.samples != null && obj.samples.byteLength > 0)) {
          w.uint32(50)
          w.bytes(obj.samples)
        }

        if ((obj.floatSteps != null && obj.floatSteps !== false)) {
          w.uint32(56)
          w.bool(obj.floatSteps)
        }

        if ((obj.restingOn != null && obj.restingOn !== 0)) {
          w.uint32(69)
          w.fixed32(obj.restingOn)
        }

        if ((obj.growth != null && obj.growth !== 0)) {
          w.uint32(73)
          w.double(obj.growth)
        }

        if ((obj.wantsSummary != null && obj.wantsSummary !== false)) {
          w.uint32(80)
          w.bool(obj.wantsSummary)
        }

        if (obj.summary != null) {
          w.uint32(90)
          Summary.codec().encode(obj.summary, w)
        }

        if ((obj.digest != null && obj.digest !== 0)) {
          w.uint32(101)
          w.fixed32(obj.digest)
        }

        if (obj.best != null) {
          w.uint32(106)
          Best.codec().encode(obj.best, w)
        }

        if ((obj.equalSlices != null && obj.equalSlices !== 0)) {
          w.uint32(112)
          w.uint32(obj.equalSlices)
        }

        if (obj.slices != null && obj.slices.length > 0) {
          for (const value of obj.slices) {
            w.uint32(122)
            SliceSpec.codec().encode(value, w)
          }
        }

        if ((obj.dissent != null && obj.dissent !== 0)) {
          w.uint32(128)
          w.uint32(obj.dissent)
        }

        if ((obj.slicesJson != null && obj.slicesJson !== '')) {
          w.uint32(138)
          w.string(obj.slicesJson)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          epoch: 0,
          attribute: 0,
          hand: uint8ArrayAlloc(0),
          spread: 0,
          tickets: uint8ArrayAlloc(0),
          samples: uint8ArrayAlloc(0),
          floatSteps: false,
          restingOn: 0,
          growth: 0,
          wantsSummary: false,
          digest: 0,
          equalSlices: 0,
          slices: [],
          dissent: 0,
          slicesJson: ''
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.epoch = reader.uint32()
              break
            }
            case 2: {
              obj.attribute = reader.double()
              break
            }
            case 3: {
              obj.hand = reader.bytes()
              break
            }
            case 4: {
              obj.spread = reader.float()
              break
            }
            case 5: {
              obj.tickets = reader.bytes()
              break
            }
            case 6: {
              obj.samples = reader.bytes()
              break
            }
            case 7: {
              obj.floatSteps = reader.bool()
              break
            }
            case 8: {
              obj.restingOn = reader.fixed32()
              break
            }
            case 9: {
              obj.growth = reader.double()
              break
            }
            case 10: {
              obj.wantsSummary = reader.bool()
              break
            }
            case 11: {
              obj.summary = Summary.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.summary
              })
              break
            }
            case 12: {
              obj.digest = reader.fixed32()
              break
            }
            case 13: {
              obj.best = Best.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.best
              })
              break
            }
            case 14: {
              obj.equalSlices = reader.uint32()
              break
            }
            case 15: {
              if (opts.limits?.slices != null && obj.slices.length === opts.limits.slices) {
                throw new MaxLengthError('Decode error - repeated field "slices" had too many elements')
              }

              obj.slices.push(SliceSpec.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.slices$
              }))
              break
            }
            case 16: {
              obj.dissent = reader.uint32()
              break
            }
            case 17: {
              obj.slicesJson = reader.string()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Riffle>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Riffle.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Riffle>): Riffle {
    return decodeMessage(buf, Riffle.codec(), opts)
  }
}

export interface Summary {
  keys: Uint8Array<ArrayBuffer>
  count: number
  size: number
  highest: Uint8Array<ArrayBuffer>
  highestCount: number
}

export namespace Summary {
  let _codec: Codec<Summary>

  export const codec = (): Codec<Summary> => {
    if (_codec == null) {
      _codec = message<Summary>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.keys != null && obj.keys.byteLength > 0)) {
          w.uint32(10)
          w.bytes(obj.keys)
        }

        if ((obj.count != null && obj.count !== 0)) {
          w.uint32(16)
          w.uint32(obj.count)
        }

        if ((obj.size != null && obj.size !== 0)) {
          w.uint32(24)
          w.uint32(obj.size)
        }

        if ((obj.highest != null && obj.highest.byteLength > 0)) {
          w.uint32(34)
          w.bytes(obj.highest)
        }

        if ((obj.highestCount != null && obj.highestCount !== 0)) {
          w.uint32(40)
          w.uint32(obj.highestCount)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          keys: uint8ArrayAlloc(0),
          count: 0,
          size: 0,
          highest: uint8ArrayAlloc(0),
          highestCount: 0
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.keys = reader.bytes()
              break
            }
            case 2: {
              obj.count = reader.uint32()
              break
            }
            case 3: {
              obj.size = reader.uint32()
              break
            }
            case 4: {
              obj.highest = reader.bytes()
              break
            }
            case 5: {
              obj.highestCount = reader.uint32()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Summary>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Summary.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Summary>): Summary {
    return decodeMessage(buf, Summary.codec(), opts)
  }
}

export interface Best {
  epoch: number
  marks?: Uint8Array<ArrayBuffer>
  cut?: number
  claims: Claim[]
}

export namespace Best {
  let _codec: Codec<Best>

  export const codec = (): Codec<Best> => {
    if (_codec == null) {
      _codec = message<Best>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.epoch != null && obj.epoch !== 0)) {
          w.uint32(8)
          w.uint32(obj.epoch)
        }

        if (obj.marks != null) {
          w.uint32(18)
          w.bytes(obj.marks)
        }

        if (obj.cut != null) {
          w.uint32(25)
          w.double(obj.cut)
        }

        if (obj.claims != null && obj.claims.length > 0) {
          for (const value of obj.claims) {
            w.uint32(34)
            Claim.codec().encode(value, w)
          }
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          epoch: 0,
          claims: []
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.epoch = reader.uint32()
              break
            }
            case 2: {
              obj.marks = reader.bytes()
              break
            }
            case 3: {
              obj.cut = reader.double()
              break
            }
            case 4: {
              if (opts.limits?.claims != null && obj.claims.length === opts.limits.claims) {
                throw new MaxLengthError('Decode error - repeated field "claims" had too many elements')
              }

              obj.claims.push(Claim.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.claims$
              }))
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Best>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Best.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Best>): Best {
    return decodeMessage(buf, Best.codec(), opts)
  }
}

export interface Claim {
  id: string
  addresses: string[]
  attribute: number
  signature: Uint8Array<ArrayBuffer>
}

export namespace Claim {
  let _codec: Codec<Claim>

  export const codec = (): Codec<Claim> => {
    if (_codec == null) {
      _codec = message<Claim>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.id != null && obj.id !== '')) {
          w.uint32(10)
          w.string(obj.id)
        }

        if (obj.addresses != null && obj.addresses.length > 0) {
          for (const value of obj.addresses) {
            w.uint32(18)
            w.string(value)
          }
        }

        if ((obj.attribute != null && obj.attribute !== 0)) {
          w.uint32(25)
          w.double(obj.attribute)
        }

        if ((obj.signature != null && obj.signature.byteLength > 0)) {
          w.uint32(34)
          w.bytes(obj.signature)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          id: '',
          addresses: [],
          attribute: 0,
          signature: uint8ArrayAlloc(0)
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.id = reader.string()
              break
            }
            case 2: {
              if (opts.limits?.addresses != null && obj.addresses.length === opts.limits.addresses) {
                throw new MaxLengthError('Decode error - repeated field "addresses" had too many elements')
              }

              obj.addresses.push(reader.string())
              break
            }
            case 3: {
              obj.attribute = reader.double()
              break
            }
            case 4: {
              obj.signature = reader.bytes()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Claim>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Claim.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Claim>): Claim {
    return decodeMessage(buf, Claim.codec(), opts)
  }
}

export interface SliceSpec {
  name: string
  share: number
  count: number
  dialable: boolean
}

export namespace SliceSpec {
  let _codec: Codec<SliceSpec>

  export const codec = (): Codec<SliceSpec> => {
    if (_codec == null) {
      _codec = message<SliceSpec>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.name != null && obj.name !== '')) {
          w.uint32(10)
          w.string(obj.name)
        }

        if ((obj.share != null && obj.share !== 0)) {
          w.uint32(17)
          w.double(obj.share)
        }

        if ((obj.count != null && obj.count !== 0)) {
          w.uint32(24)
          w.uint32(obj.count)
        }

        if ((obj.dialable != null && obj.dialable !== false)) {
          w.uint32(32)
          w.bool(obj.dialable)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          name: '',
          share: 0,
          count: 0,
          dialable: false
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.name = reader.string()
              break
            }
            case 2: {
              obj.share = reader.double()
              break
            }
            case 3: {
              obj.count = reader.uint32()
              break
            }
            case 4: {
              obj.dialable = reader.bool()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<SliceSpec>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, SliceSpec.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<SliceSpec>): SliceSpec {
    return decodeMessage(buf, SliceSpec.codec(), opts)
  }
}

export interface Upd {
  attribute: number
}

export namespace Upd {
  let _codec: Codec<Upd>

  export const codec = (): Codec<Upd> => {
    if (_codec == null) {
      _codec = message<Upd>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.attribute != null && obj.attribute !== 0)) {
          w.uint32(9)
          w.double(obj.attribute)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          attribute: 0
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.attribute = reader.double()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Upd>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Upd.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Upd>): Upd {
    return decodeMessage(buf, Upd.codec(), opts)
  }
}

export interface Swap {
  attribute: number
  value: number
  outcome: number
}

export namespace Swap {
  let _codec: Codec<Swap>

  export const codec = (): Codec<Swap> => {
    if (_codec == null) {
      _codec = message<Swap>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.attribute != null && obj.attribute !== 0)) {
          w.uint32(9)
          w.double(obj.attribute)
        }

        if ((obj.value != null && obj.value !== 0)) {
          w.uint32(17)
          w.double(obj.value)
        }

        if ((obj.outcome != null && obj.outcome !== 0)) {
          w.uint32(24)
          w.uint32(obj.outcome)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          attribute: 0,
          value: 0,
          outcome: 0
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.attribute = reader.double()
              break
            }
            case 2: {
              obj.value = reader.double()
              break
            }
            case 3: {
              obj.outcome = reader.uint32()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Swap>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Swap.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Swap>): Swap {
    return decodeMessage(buf, Swap.codec(), opts)
  }
}

export interface Find {
  slice: number
  sender?: Entry
  entries: Entry[]
  borderline: boolean
  lower: number
  upper: number
  ties: Uint8Array<ArrayBuffer>
  highest: boolean
  labels: Label[]
  stance: string
}

export namespace Find {
  let _codec: Codec<Find>

  export const codec = (): Codec<Find> => {
    if (_codec == null) {
      _codec = message<Find>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.slice != null && obj.slice !== 0)) {
          w.uint32(8)
          w.uint32(obj.slice)
        }

        if (obj.sender != null) {
          w.uint32(18)
          Entry.codec().encode(obj.sender, w)
        }

        if (obj.entries != null && obj.entries.length > 0) {
          for (const value of obj.entries) {
            w.uint32(26)
            Entry.codec().encode(value, w)
          }
        }

        if ((obj.borderline != null && obj.borderline !== false)) {
          w.uint32(32)
          w.bool(obj.borderline)
        }

        if ((obj.lower != null && obj.lower !== 0)) {
          w.uint32(41)
          w.double(obj.lower)
        }

        if ((obj.upper != null && obj.upper !== 0)) {
          w.uint32(49)
          w.double(obj.upper)
        }

        if ((obj.ties != null && obj.ties.byteLength > 0)) {
          w.uint32(58)
          w.bytes(obj.ties)
        }

        if ((obj.highest != null && obj.highest !== false)) {
          w.uint32(64)
          w.bool(obj.highest)
        }

        if (obj.labels != null && obj.labels.length > 0) {
          for (const value of obj.labels) {
            w.uint32(74)
            Label.codec().encode(value, w)
          }
        }

        if ((obj.stance != null && obj.stance !== '')) {
          w.uint32(82)
          w.string(obj.stance)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          slice: 0,
          entries: [],
          borderline: false,
          lower: 0,
          upper: 0,
          ties: uint8ArrayAlloc(0),
          highest: false,
          labels: [],
          stance: ''
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.slice = reader.uint32()
              break
            }
            case 2: {
              obj.sender = Entry.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.sender
              })
              break
            }
            case 3: {
              if (opts.limits?.entries != null && obj.entries.length === opts.limits.entries) {
                throw new MaxLengthError('Decode error - repeated field "entries" had too many elements')
              }

              obj.entries.push(Entry.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.entries$
              }))
              break
            }
            case 4: {
              obj.borderline = reader.bool()
              break
            }
            case 5: {
              obj.lower = reader.double()
              break
            }
            case 6: {
              obj.upper = reader.double()
              break
            }
            case 7: {
              obj.ties = reader.bytes()
              break
            }
            case 8: {
              obj.highest = reader.bool()
              break
            }
            case 9: {
              if (opts.limits?.labels != null && obj.labels.length === opts.limits.labels) {
                throw new MaxLengthError('Decode error - repeated field "labels" had too many elements')
              }

              obj.labels.push(Label.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.labels$
              }))
              break
            }
            case 10: {
              obj.stance = reader.string()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Find>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Find.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Find>): Find {
    return decodeMessage(buf, Find.codec(), opts)
  }
}

export interface Label {
  key: string
  text?: string
  number?: number
  flag?: boolean
}

export namespace Label {
  let _codec: Codec<Label>

  export const codec = (): Codec<Label> => {
    if (_codec == null) {
      _codec = message<Label>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.key != null && obj.key !== '')) {
          w.uint32(10)
          w.string(obj.key)
        }

        if (obj.text != null) {
          w.uint32(18)
          w.string(obj.text)
        }

        if (obj.number != null) {
          w.uint32(25)
          w.double(obj.number)
        }

        if (obj.flag != null) {
          w.uint32(32)
          w.bool(obj.flag)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          key: ''
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.key = reader.string()
              break
            }
            case 2: {
              obj.text = reader.string()
              break
            }
            case 3: {
              obj.number = reader.double()
              break
            }
            case 4: {
              obj.flag = reader.bool()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Label>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Label.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Label>): Label {
    return decodeMessage(buf, Label.codec(), opts)
  }
}

export interface Roster {
  scope: number
  digest: number
  drift: number
  older: number
  roll: boolean
  inventory: boolean
  marks: Uint8Array<ArrayBuffer>
  wants: Uint8Array<ArrayBuffer>
  notes: Note[]
  doubts: Doubt[]
  starved: boolean
  buried: boolean
}

export namespace Roster {
  let _codec: Codec<Roster>

  export const codec = (): Codec<Roster> => {
    if (_codec == null) {
      _codec = message<Roster>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.scope != null && obj.scope !== 0)) {
          w.uint32(8)
          w.uint32(obj.scope)
        }

        if ((obj.digest != null && obj.digest !== 0)) {
          w.uint32(21)
          w.fixed32(obj.digest)
        }

        if ((obj.drift != null && obj.drift !== 0)) {
          w.uint32(25)
          w.double(obj.drift)
        }

        if ((obj.older != null && obj.older !== 0)) {
          w.uint32(32)
          w.uint32(obj.older)
        }

        if ((obj.roll != null && obj.roll !== false)) {
          w.uint32(40)
          w.bool(obj.roll)
        }

        if ((obj.inventory != null && obj.inventory !== false)) {
          w.uint32(48)
          w.bool(obj.inventory)
        }

        if ((obj.marks != null && obj.marks.byteLength > 0)) {
          w.uint32(58)
          w.bytes(obj.marks)
        }

        if ((obj.wants != null && obj.wants.byteLength > 0)) {
          w.uint32(66)
          w.bytes(obj.wants)
        }

        if (obj.notes != null && obj.notes.length > 0) {
          for (const value of obj.notes) {
            w.uint32(74)
            Note.codec().encode(value, w)
          }
        }

        if (obj.doubts != null && obj.doubts.length > 0) {
          for (const value of obj.doubts) {
            w.uint32(82)
            Doubt.codec().encode(value, w)
          }
        }

        if ((obj.starved != null && obj.starved !== false)) {
          w.uint32(88)
          w.bool(obj.starved)
        }

        if ((obj.buried != null && obj.buried !== false)) {
          w.uint32(96)
          w.bool(obj.buried)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          scope: 0,
          digest: 0,
          drift: 0,
          older: 0,
          roll: false,
          inventory: false,
          marks: uint8ArrayAlloc(0),
          wants: uint8ArrayAlloc(0),
          notes: [],
          doubts: [],
          starved: false,
          buried: false
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.scope = reader.uint32()
              break
            }
            case 2: {
              obj.digest = reader.fixed32()
              break
            }
            case 3: {
              obj.drift = reader.double()
              break
            }
            case 4: {
              obj.older = reader.uint32()
              break
            }
            case 5: {
              obj.roll = reader.bool()
              break
            }
            case 6: {
              obj.inventory = reader.bool()
              break
            }
            case 7: {
              obj.marks = reader.bytes()
              break
            }
            case 8: {
              obj.wants = reader.bytes()
              break
            }
            case 9: {
              if (opts.limits?.notes != null && obj.notes.length === opts.limits.notes) {
                throw new MaxLengthError('Decode error - repeated field "notes" had too many elements')
              }

              obj.notes.push(Note.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.notes$
              }))
              break
            }
            case 10: {
              if (opts.limits?.doubts != null && obj.doubts.length === opts.limits.doubts) {
                throw new MaxLengthError('Decode error - repeated field "doubts" had too many elements')
              }

              obj.doubts.push(Doubt.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.doubts$
              }))
              break
            }
            case 11: {
              obj.starved = reader.bool()
              break
            }
            case 12: {
              obj.buried = reader.bool()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Roster>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Roster.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Roster>): Roster {
    return decodeMessage(buf, Roster.codec(), opts)
  }
}

export interface Note {
  id: string
  version: number
  gone: boolean
  attribute: number
  growth: number
  addresses: string[]
  labels: Label[]
  longLabels: boolean
  watcher: number
  signature: Uint8Array<ArrayBuffer>
}

export namespace Note {
  let _codec: Codec<Note>

  export const codec = (): Codec<Note> => {
    if (_codec == null) {
      _codec = message<Note>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.id != null && obj.id !== '')) {
          w.uint32(10)
          w.string(obj.id)
        }

        if ((obj.version != null && obj.version !== 0)) {
          w.uint32(17)
          w.double(obj.version)
        }

        if ((obj.gone != null && obj.gone !== false)) {
          w.uint32(24)
          w.bool(obj.gone)
        }

        if ((obj.attribute != null && obj.attribute !== 0)) {
          w.uint32(33)
          w.double(obj.attribute)
        }

        if ((obj.growth != null && obj.growth !== 0)) {
          w.uint32(41)
          w.double(obj.growth)
        }

        if (obj.addresses != null && obj.addresses.length > 0) {
          for (const value of obj.addresses) {
            w.uint32(50)
            w.string(value)
          }
        }

        if (obj.labels != null && obj.labels.length > 0) {
          for (const value of obj.labels) {
            w.uint32(58)
            Label.codec().encode(value, w)
          }
        }

        if ((obj.longLabels != null && obj.longLabels !== false)) {
          w.uint32(64)
          w.bool(obj.longLabels)
        }

        if ((obj.watcher != null && obj.watcher !== 0)) {
          w.uint32(77)
          w.fixed32(obj.watcher)
        }

        if ((obj.signature != null && obj.signature.byteLength > 0)) {
          w.uint32(82)
          w.bytes(obj.signature)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          id: '',
          version: 0,
          gone: false,
          attribute: 0,
          growth: 0,
          addresses: [],
          labels: [],
          longLabels: false,
          watcher: 0,
          signature: uint8ArrayAlloc(0)
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.id = reader.string()
              break
            }
            case 2: {
              obj.version = reader.double()
              break
            }
            case 3: {
              obj.gone = reader.bool()
              break
            }
            case 4: {
              obj.attribute = reader.double()
              break
            }
            case 5: {
              obj.growth = reader.double()
              break
            }
            case 6: {
              if (opts.limits?.addresses != null && obj.addresses.length === opts.limits.addresses) {
                throw new MaxLengthError('Decode error - repeated field "addresses" had too many elements')
              }

              obj.addresses.push(reader.string())
              break
            }
            case 7: {
              if (opts.limits?.labels != null && obj.labels.length === opts.limits.labels) {
                throw new MaxLengthError('Decode error - repeated field "labels" had too many elements')
              }

              obj.labels.push(Label.codec().decode(reader, reader.uint32(), {
                limits: opts.limits?.labels$
              }))
              break
            }
            case 8: {
              obj.longLabels = reader.bool()
              break
            }
            case 9: {
              obj.watcher = reader.fixed32()
              break
            }
            case 10: {
              obj.signature = reader.bytes()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Note>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Note.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Note>): Note {
    return decodeMessage(buf, Note.codec(), opts)
  }
}

export interface Doubt {
  mark: Uint8Array<ArrayBuffer>
  version: number
  accuser: string
  signature: Uint8Array<ArrayBuffer>
}

export namespace Doubt {
  let _codec: Codec<Doubt>

  export const codec = (): Codec<Doubt> => {
    if (_codec == null) {
      _codec = message<Doubt>((obj, w, opts = {}) => {
        if (opts.lengthDelimited !== false) {
          w.fork()
        }

        if ((obj.mark != null && obj.mark.byteLength > 0)) {
          w.uint32(10)
          w.bytes(obj.mark)
        }

        if ((obj.version != null && obj.version !== 0)) {
          w.uint32(17)
          w.double(obj.version)
        }

        if ((obj.accuser != null && obj.accuser !== '')) {
          w.uint32(26)
          w.string(obj.accuser)
        }

        if ((obj.signature != null && obj.signature.byteLength > 0)) {
          w.uint32(34)
          w.bytes(obj.signature)
        }

        if (opts.lengthDelimited !== false) {
          w.ldelim()
        }
      }, (reader, length, opts = {}) => {
        const obj: any = {
          mark: uint8ArrayAlloc(0),
          version: 0,
          accuser: '',
          signature: uint8ArrayAlloc(0)
        }

        const end = length == null ? reader.len : reader.pos + length

        while (reader.pos < end) {
          const tag = reader.uint32()

          switch (tag >>> 3) {
            case 1: {
              obj.mark = reader.bytes()
              break
            }
            case 2: {
              obj.version = reader.double()
              break
            }
            case 3: {
              obj.accuser = reader.string()
              break
            }
            case 4: {
              obj.signature = reader.bytes()
              break
            }
            default: {
              reader.skipType(tag & 7)
              break
            }
          }
        }

        return obj
      }, noStream)
    }

    return _codec
  }

  export function encode (obj: Partial<Doubt>): Uint8Array<ArrayBuffer> {
    return encodeMessage(obj, Doubt.codec())
  }

  export function decode (buf: Uint8Array | Uint8ArrayList, opts?: DecodeOptions<Doubt>): Doubt {
    return decodeMessage(buf, Doubt.codec(), opts)
  }
}

function noStream (): never {
  throw new Error('this codec does not stream')
}
