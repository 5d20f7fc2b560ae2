/** One of Node's own modules, loaded in a way that bundlers leave alone. Browsers and Node before 20.16 have none. */
export function builtIn<Module> (name: string): Module | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?: (id: string) => Module } }
  return process?.getBuiltinModule?.(name)
}
