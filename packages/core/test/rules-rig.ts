import { seededRandom } from '../../sim/src/random.ts'
import { Links } from '../src/membership/links.ts'
import { Clock } from '../src/model/clock.ts'
import { hashText } from '../src/model/key.ts'
import { GUEST, HOLDER, NO_LINK, REVISION, WHOLE } from '../src/model/messages.ts'
import { doubtMarkOf, makeNote } from '../src/model/note.ts'
import { checkOptions } from '../src/model/settings.ts'
import { NO_STANCE, noteLabels, stanceText } from '../src/model/stance.ts'
import { Roster } from '../src/roster/roster.ts'

const GENUINE = Uint8Array.of(1)
export const FORGED = Uint8Array.of(0)

/** A note whose watcher is `a`, unless it names another by its id. */
export function noteOf (id, attribute, { watcher = 'a', facts = {}, stance = {}, signature = GENUINE, ...rest } = {}) {
  const labels = noteLabels(facts, stanceText({ ...NO_STANCE, ...stance }))
  const usual = { version: 1, gone: false, growth: 0, addresses: [`/${id}`] }
  return makeNote({ id, attribute, ...usual, labels, watcher: hashText(watcher), ...rest }, signature)
}

/** The notes of `n0`, `n1` and so on, with rising attributes. */
export function crowd (count, lowest = 100, step = 1) {
  return Array.from({ length: count }, (_, place) => noteOf(`n${place}`, lowest + step * place))
}

export function doubtOf ({ mark, version }, accuser = 'a') {
  return { mark, version, accuser, signature: GENUINE }
}

/**
 * One roster, with the links `a`, `b` and `c`, whose attributes are 1, 2 and 3. The node's own is 50. The rig signs and
 * checks at once, and answers heartbeats and requests for the links. Each step gives the effects that it led to.
 */
export class Rig {
  /** The links that answer nothing, the scope that the others state, and what riffle makes of the network. */
  silent = new Set()
  scope = WHOLE
  guess = undefined
  signs = true
  warnings = []
  #shelf = new Map()

  constructor ({ id = 'me', members = [], formed = true, attribute = 50, ...options } = {}) {
    const self = this.self = {
      id,
      settings: checkOptions({ attribute, ...options }),
      key: { attribute, tie: hashText(id) },
      addresses: ['/here'],
      stance: NO_STANCE,
      margin: 0,
      round: 0,
      random: seededRandom(1),
      clock: new Clock(() => {}),
      counters: { exchanges: 0 },
      warnings: { raise: warning => this.warnings.push(warning) },
      admits: other => other !== id,
      describe: () => ({ addresses: self.addresses }),
      isSending: () => false
    }
    this.links = new Links(self, () => false)
    for (const link of ['c', 'b', 'a']) this.links.hold({ id: link, addresses: [] }, REVISION)
    this.roster = new Roster(self, { links: this.links, guess: () => this.guess, olderRounds: () => 0 })
    this.register = this.roster.register
    if (!formed) return
    this.handle({ kind: 'change' })
    this.bring('a', { notes: [noteOf('a', 1, { watcher: 'b' }), noteOf('b', 2), noteOf('c', 3), ...members] })
    // The pauses and the waits of the start pass.
    this.rounds(5)
  }

  handle (first) {
    const effects = []
    for (const events = [first]; events.length > 0;) {
      const latest = this.roster.handle(events.shift())
      effects.push(...latest)
      events.push(...latest.flatMap(effect => this.#outcomeOf(effect) ?? []))
    }
    return effects
  }

  hear (from, body) {
    return this.handle(this.#message(from, body))
  }

  /** A link offers news, and sends it if it is asked. */
  bring (from, { notes = [], doubts = [] }) {
    for (const note of notes) this.#shelf.set(note.mark, { notes: note })
    for (const doubt of doubts) this.#shelf.set(doubtMarkOf(doubt.mark), { doubts: doubt })
    const marks = [...notes.map(({ mark }) => mark), ...doubts.map(({ mark }) => doubtMarkOf(mark))]
    return this.hear(from, { marks })
  }

  change ({ attribute = this.self.key.attribute, labels = this.self.settings.labels, stance }) {
    const { self } = this
    self.key = { ...self.key, attribute }
    self.settings = { ...self.settings, labels }
    if (stance !== undefined) self.stance = { ...NO_STANCE, ...stance }
    return this.handle({ kind: 'change' })
  }

  /** Tenths of a second, in which no round begins. */
  beats (count) {
    return Array.from({ length: count }, () => {
      this.self.clock.beat()
      return this.handle({ kind: 'beat' })
    }).flat()
  }

  rounds (count) {
    return Array.from({ length: count }, () => {
      this.self.round++
      return [...this.handle({ kind: 'round', elapsed: 1 }), ...this.beats(10)]
    }).flat()
  }

  #outcomeOf ({ kind, draft, batch, to, message }) {
    if (kind === 'sign') return this.signs ? { kind: 'signed', draft, signature: GENUINE } : undefined
    if (kind === 'check') {
      const genuine = [...batch.notes, ...batch.doubts].every(({ signature }) => signature === GENUINE)
      return { kind: 'checked', batch, genuine }
    }
    if (kind !== 'send' || message.reply || this.silent.has(to.id)) return undefined
    if (message.id !== 0) return this.#message(to.id, { reply: true, id: message.id, digest: this.register.digest })
    const page = field => message.wants.flatMap(mark => this.#shelf.get(mark)?.[field] ?? [])
    return message.wants && this.#message(to.id, { reply: true, notes: page('notes'), doubts: page('doubts') })
  }

  #message (from, { id = 0, ...body }) {
    const link = id === 0 ? NO_LINK : this.links.get(from)?.role === GUEST ? HOLDER : GUEST
    const header = { channel: 'roster', revision: REVISION, reply: false, id, link, scope: this.scope }
    return { kind: 'message', from, message: { ...header, ...body } }
  }
}

/** The messages among those effects that state that field, each with its receiver. */
export function sent (effects, field) {
  const messages = effects.filter(({ kind }) => kind === 'send').map(({ to, message }) => ({ to: to.id, ...message }))
  return messages.filter(message => message[field])
}

export function receivers (effects, field) {
  return sent(effects, field).map(({ to }) => to).sort()
}

/** The statements and the doubts that the node has asked to sign, but for the farewells. */
export function written (effects) {
  return effects.flatMap(({ draft }) => draft?.statement ?? []).filter(({ gone }) => !gone)
}

export function doubted (effects) {
  return effects.flatMap(({ draft }) => draft?.doubt?.mark ?? [])
}
