import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages,examples,test}/**/*.test.ts'],
    // Socket tests count rounds, not seconds; these limits only end a run that hangs.
    testTimeout: 180_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Built packages load natively: through the test transform the simulator is several times slower.
    server: { deps: { external: [/packages\/[^/]+\/dist\//] } }
  }
})
