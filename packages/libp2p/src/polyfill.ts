// libp2p 3 calls Promise.withResolvers, which Node 20 lacks. Without it connections fail with a bare ECONNRESET.
if (!('withResolvers' in Promise)) {
  Object.defineProperty(Promise, 'withResolvers', {
    configurable: true,
    writable: true,
    value (this: PromiseConstructor): object {
      const settlers = {}
      const promise = new this((resolve, reject) => { Object.assign(settlers, { resolve, reject }) })
      return { promise, ...settlers }
    }
  })
}

export {}
