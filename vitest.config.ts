import { configDefaults, defineConfig } from 'vitest/config'

const VIRTUAL_TIME = ['packages/{core,libp2p,sim}/test/*.test.ts']
/** The simulations that take longest. */
const LARGE = [
  'packages/{core,sim}/test/*.large.test.ts',
  'packages/core/test/paper.test.ts',
  'packages/sim/test/{accuracy,large-networks,narrow-roster,overflow}.test.ts',
  'packages/sim/test/{counting,liars,news,rest,schedulers,stories}.test.ts'
]
/** The same on sockets. Each of these can fill a core with its nodes, so they run one at a time. */
const CROWDS = ['{packages,examples,test}/**/*.large.test.ts', 'test/transports/*.test.ts']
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
      { extends: true, test: { name: 'virtual', include: VIRTUAL_TIME, exclude: [...LARGE, ...CROWDS], ...SIMULATED } },
      { extends: true, test: { name: 'large', include: LARGE, ...SIMULATED } },
      {
        extends: true,
        test: {
          name: 'sockets',
          include: ['{packages,examples,test}/**/*.test.ts'],
          exclude: [...configDefaults.exclude, ...VIRTUAL_TIME, ...CROWDS, ...INSTALL],
          // They spend half of their time waiting.
          maxWorkers: 3,
          sequence: { groupOrder: 1 }
        }
      },
      {
        extends: true,
        test: {
          name: 'crowds',
          include: CROWDS,
          exclude: [...configDefaults.exclude, ...LARGE],
          maxWorkers: 1,
          sequence: { groupOrder: 2 }
        }
      },
      { extends: true, test: { name: 'install', include: INSTALL, sequence: { groupOrder: 3 } } }
    ]
  }
})
