import { type Descriptor, type Environment, Machine, type Settings, viewEntry } from '@p2p-slicer/core/internal'

/** Replaces a machine's whole view. */
export function handView ({ membership: { view }, round }: Machine, peers: readonly Descriptor[]): void {
  view.entries = peers.map(peer => viewEntry(peer, round, peer.tie))
}

/** A machine that is handed a fresh view in each round, as if peer sampling were perfect and free. */
export class UniformMachine extends Machine {
  readonly #drawView: () => Descriptor[]

  constructor (settings: Settings, attribute: number, environment: Environment, drawView: () => Descriptor[]) {
    super(settings, attribute, environment)
    this.#drawView = drawView
  }

  override tick (): void {
    super.tick()
    this.protocol.viewReady?.()
  }

  protected override sample (): void {
    const { view, links } = this.membership
    handView(this, this.#drawView())
    this.protocol.sampled?.(view.entries)
    // Links are still made by shuffles.
    if (links !== undefined) super.sample()
  }
}
