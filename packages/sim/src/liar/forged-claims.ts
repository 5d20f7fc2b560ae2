import { type BestPart, type Claim, claimText, type Machine, makeClaim } from '@p2p-slicer/core/internal/simulator'
import { notaryFor } from '../notary.ts'

const INVENTED = 4

/** Lies about the list of the best. It has only its own key to sign with, and the claims that others have signed. */
export class ClaimForger {
  readonly #machine: Machine
  /** The first claim heard of each peer. It may have died since. */
  readonly #recorded = new Map<string, Claim>()
  #turn = 0

  constructor (machine: Machine) {
    this.#machine = machine
  }

  hear ({ claims }: BestPart): void {
    for (const claim of claims) if (!this.#recorded.has(claim.id)) this.#recorded.set(claim.id, claim)
  }

  /** Withholds the true claims. A partner stops listening at the first false one, so each kind has its turn. */
  forge (honest: BestPart): BestPart {
    const { epoch, claims } = honest
    const kinds = [
      () => Array.from({ length: INVENTED }, (_, i) => this.#signed(epoch, `ghost-${i}`, Number.MAX_VALUE)),
      () => claims.map(({ id }) => this.#signed(epoch, id, -Number.MAX_VALUE)),
      () => claims.toReversed().map(({ id }) => this.#signed(epoch, id, Number.MAX_VALUE)),
      () => [...this.#recorded.values()].slice(0, Math.max(claims.length, INVENTED))
    ]
    const others = kinds[this.#turn++ % kinds.length]().filter(({ id }) => id !== this.#machine.id)
    return { ...honest, claims: others }
  }

  #signed (epoch: number, id: string, attribute: number): Claim {
    const peer = { id, addresses: this.#machine.describe().addresses }
    const text = claimText(this.#machine.settings.name, epoch, { ...peer, attribute })
    let signature: Uint8Array = new Uint8Array(0)
    notaryFor(this.#machine.id).sign(text, (signed) => { signature = signed })
    return makeClaim(peer, attribute, signature)
  }
}
