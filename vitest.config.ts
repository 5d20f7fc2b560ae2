import { configDefaults, defineConfig } from 'vitest/config'

/** Each of these fills a core with its nodes, so they run last and alone. */
const CROWDS = ['test/networks/{limits,relays}.test.ts', 'test/tcp/hundred.test.ts', 'test/tcp/schedulers.test.ts']
/** These take many minutes of a core, which CI does not have. */
const LARGE = ['packages/sim/test/{accuracy,large-networks}.test.ts', 'test/tcp/slices-at-work.test.ts']
const INSTALL = 'test/install/*.test.ts'

export default defineConfig({
  test: {
    // Socket tests count rounds, not seconds; these limits only end a run that hangs.
    testTimeout: 180_000,
    hookTimeout: 120_000,
    // Built packages load natively: through the test transform the simulator is several times slower.
    server: { deps: { external: [/packages\/[^/]+\/dist\//] } },
    projects: [
      {
        extends: true,
        test: {
          name: 'main',
          include: ['{packages,examples,test}/**/*.test.ts'],
          exclude: [...configDefaults.exclude, ...CROWDS, INSTALL, ...LARGE],
          maxWorkers: 2
        }
      },
      { extends: true, test: { name: 'crowds', include: CROWDS, maxWorkers: 1, sequence: { groupOrder: 1 } } },
      { extends: true, test: { name: 'install', include: [INSTALL], sequence: { groupOrder: 2 } } },
      { extends: true, test: { name: 'large', include: LARGE, maxWorkers: 1, sequence: { groupOrder: 3 } } }
    ]
  }
})
