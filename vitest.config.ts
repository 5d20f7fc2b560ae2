import { configDefaults, defineConfig } from 'vitest/config'

const VIRTUAL_TIME = ['packages/{core,libp2p,sim}/test/*.test.ts']
/** Simulations of a thousand nodes and more, which take a minute or two each. */
const LARGE = ['packages/sim/test/{accuracy,large-networks,narrow-roster,overflow}.test.ts']
/** Each of these fills a core with its nodes, so they run last and one at a time. */
const CROWDS = ['test/networks/{limits,relays}.test.ts', 'test/tcp/{hundred,schedulers,slices-at-work}.test.ts']
const INSTALL = ['test/install/*.test.ts']

const SIMULATED = {
  globalSetup: 'test/support/low-priority.ts',
  // They may get little of the processor until the others have ended.
  testTimeout: 900_000,
  hookTimeout: 900_000,
  // Hands live for about a round, so a large young generation spares most of them being copied.
  execArgv: ['--max-semi-space-size=64']
}

export default defineConfig({
  test: {
    // These only end a run that hangs, and leave `until` the time to say what was awaited.
    testTimeout: 600_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // Built packages load natively: through the test transform the simulator is several times slower.
    server: { deps: { external: [/packages\/[^/]+\/dist\//] } },
    projects: [
      { extends: true, test: { name: 'virtual', include: VIRTUAL_TIME, exclude: LARGE, ...SIMULATED } },
      { extends: true, test: { name: 'large', include: LARGE, ...SIMULATED } },
      {
        extends: true,
        test: {
          name: 'sockets',
          include: ['{packages,examples,test}/**/*.test.ts'],
          exclude: [...configDefaults.exclude, ...VIRTUAL_TIME, ...CROWDS, ...INSTALL]
        }
      },
      { extends: true, test: { name: 'crowds', include: CROWDS, maxWorkers: 1, sequence: { groupOrder: 1 } } },
      { extends: true, test: { name: 'install', include: INSTALL, sequence: { groupOrder: 2 } } }
    ]
  }
})
