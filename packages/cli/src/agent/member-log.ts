// Tells the log at once who comes and goes, by name.
import type { FoundPeer, PeersChange } from '@p2p-slicer/libp2p'
import { EVERYONE, type MemberState, nameOf, stateOf } from '../observer/members.ts'
import type { TcpNode } from '../tcp-node.ts'
import type { Settings } from './config/flags.ts'
import type { Log } from './log.ts'

/** In a larger network the lines would drown all others, and a watch of everyone would cost every node too much. */
const MAX_MEMBERS = 256

const WORDS = {
  joined: 'joined',
  left: 'left',
  failed: 'failed',
  lost: 'is out of touch',
  serving: 'is serving',
  available: 'is available',
  unavailable: 'is unavailable'
}

/** Goes on until the signal aborts. */
export function reportMembers (node: TcpNode, log: Log, settings: Settings, signal: AbortSignal): void {
  // Without a roster, a watch has to dial every peer again and again.
  if (settings.algorithm !== 'riffle' || !settings.roster) return
  const { slicer } = node.services
  let end: (() => void) | undefined
  const review = (): void => {
    const wanted = (slicer.networkSize ?? Infinity) <= MAX_MEMBERS && !signal.aborted
    if (wanted) {
      end ??= slicer.watchPeers({ ...EVERYONE, order: 'random', signal }, teller(log))
    } else {
      end?.()
      end = undefined
    }
  }
  slicer.addEventListener('network:change', review)
  review()
}

function teller (log: Log): (change: PeersChange) => void {
  let states = new Map<string, MemberState>()
  const tell = (peer: FoundPeer, change: keyof typeof WORDS): void => {
    const [id, name] = [peer.id.toString(), nameOf(peer.labels)]
    const who = name === undefined ? id : `${name} (…${id.slice(-6)})`
    log.event('member', { change, id, name }, `member ${who} ${WORDS[change]}`)
  }
  return ({ peers, removed }) => {
    for (const peer of removed) tell(peer, peer.departure ?? 'lost')
    for (const peer of peers) {
      const before = states.get(peer.id.toString())
      if (before === undefined) tell(peer, 'joined')
      if (stateOf(peer) !== (before ?? 'available')) tell(peer, stateOf(peer))
    }
    states = new Map(peers.map(peer => [peer.id.toString(), stateOf(peer)]))
  }
}
