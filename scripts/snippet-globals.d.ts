// What the code in the docs takes as given.
declare const node: import('libp2p').Libp2p<{
  slicer: import('@p2p-slicer/libp2p').Libp2pSlicer
  topics: import('@p2p-slicer/libp2p/topics').SliceTopics
}>
declare const network: Omit<import('libp2p').Libp2pOptions, 'services'>
declare const uploadMbps: string
declare const bootstrap: string[]
declare const createLibp2p: typeof import('libp2p').createLibp2p
declare const identify: typeof import('@libp2p/identify').identify
declare const noise: typeof import('@libp2p/noise').noise
declare const tcp: typeof import('@libp2p/tcp').tcp
declare const yamux: typeof import('@libp2p/yamux').yamux
declare const privateKey: import('@libp2p/interface').PrivateKey
declare const relayAddress: string
