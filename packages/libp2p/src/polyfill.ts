// libp2p 3 calls Promise.withResolvers, which Node 20 lacks. Without it connections fail with a bare ECONNRESET.
(Promise as { withResolvers?: () => object }).withResolvers ??= function (this: PromiseConstructor): object {
  let settlers: object | undefined
  const promise = new this((resolve, reject) => { settlers = { resolve, reject } })
  return { promise, ...settlers }
}

export {}
