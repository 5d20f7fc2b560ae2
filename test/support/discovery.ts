/** Peer discovery that the test drives, as mDNS would be. */
export function manualDiscovery () {
  const target = new EventTarget()
  const find = (node, multiaddrs = node.getMultiaddrs()) => {
    target.dispatchEvent(new CustomEvent('peer', { detail: { id: node.peerId, multiaddrs } }))
  }
  return { config: { peerDiscovery: [() => target] }, find }
}
