/** A view of an object with some methods replaced. The object itself is left as it is. */
export function overriding<Target extends object> (target: Target, replaced: Partial<Target>): Target {
  return new Proxy(target, {
    get (_, key): unknown {
      if (Object.hasOwn(replaced, key)) return Reflect.get(replaced, key)
      const value: unknown = Reflect.get(target, key)
      // Called on the view, a method would miss its private fields. An own function, such as `log`, has fields itself.
      return typeof value === 'function' && !Object.hasOwn(target, key) ? value.bind(target) : value
    }
  })
}
