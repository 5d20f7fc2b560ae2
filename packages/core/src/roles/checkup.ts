import type { Labels, Slice } from '../api/slicer.ts'
import type { Links } from '../membership/links.ts'
import type { Chart } from '../model/chart.ts'
import type { Context } from '../model/context.ts'
import { ROSTER_REVISION, STANCE_REVISION } from '../model/messages.ts'
import { leavesRoom, ROOM } from '../model/stance.ts'

/** Milliseconds for which a holder may lack an address. A relay's reservation takes a moment. */
const GRACE = 3000

/** Warns of what keeps a seat or a role from working as its user expects. */
export class Checkup {
  readonly #context: Context
  readonly #links: Links | undefined
  #undialableRounds = 0
  #checkedLabels: Labels | undefined

  constructor (context: Context, links: Links | undefined) {
    this.#context = context
    this.#links = links
  }

  /** Call once a round. @param states - whether the node has something to say of its availability or its work */
  tick (slice: Slice | undefined, states: boolean, chart: Chart | undefined): void {
    const { hasTerms, moving, goesByLabels } = this.#context.settings.partition
    if (goesByLabels && chart?.whole === false && chart.shortlist.full) this.#warnOfGroups()
    this.#checkAddress(slice)
    if (states || hasTerms || moving) this.#checkRevisions()
    if (states || hasTerms) this.#checkLabels()
  }

  #checkAddress (slice: Slice | undefined): void {
    const { warnings, settings } = this.#context
    if (slice?.count === undefined || this.#context.describe().addresses.length > 0) {
      if (this.#undialableRounds > 0) warnings.clear('undialable-holder')
      this.#undialableRounds = 0
    } else if (this.#undialableRounds++ * settings.period >= GRACE) {
      const message = `this node holds a seat of "${slice.name}", but has no address, so nobody can find or dial it. `
        + 'Let it listen, or give that slice dialable: true on all nodes'
      warnings.raise({ code: 'undialable-holder', message })
    }
  }

  /** A node without a roster has a warning of its own. */
  #checkRevisions (): void {
    const old = this.#links?.all.find(({ revision }) => revision >= ROSTER_REVISION && revision < STANCE_REVISION)
    if (old === undefined) return
    const message = `peer ${old.id} runs version 0.3, which ignores roles, availability and the newer terms `
      + 'of a slice, so it may disagree on who is where. Upgrade it, and any like it'
    this.#context.warnings.raise({ code: 'older-peer', message }, 'a peer that heeds no stance')
  }

  #warnOfGroups (): void {
    const message = 'a network this large has no room for more values of the label that its seats go by, so nodes '
      + 'with further values get no seat. Use fewer values, or a slicing of its own for each'
    this.#context.warnings.raise({ code: 'too-many-groups', message })
  }

  #checkLabels (): void {
    const { settings, warnings } = this.#context
    if (this.#links === undefined || settings.labels === this.#checkedLabels) return
    this.#checkedLabels = settings.labels
    if (leavesRoom(settings.labels)) return
    const message = 'this node\'s labels leave no room in its note for what it says of its roles, so the roster '
      + `may not have them, and others must then dial it to ask. Keep them to ${ROOM}`
    warnings.raise({ code: 'labels-too-long', message })
  }
}
