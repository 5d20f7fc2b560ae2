// Compares the public API with the reports in api/, or with --update rewrites them.
import { resolve } from 'node:path'
import { Extractor, ExtractorConfig, ExtractorLogLevel } from '@microsoft/api-extractor'

const ENTRIES = {
  core: 'core/dist/index',
  libp2p: 'libp2p/dist/index',
  speed: 'libp2p/dist/speed/index',
  topics: 'libp2p/dist/topics/index',
  sim: 'sim/dist/index'
}
const compilerOptions = { module: 'NodeNext', target: 'ES2023', skipLibCheck: true, types: [] }
const quiet = { default: { logLevel: ExtractorLogLevel.None } }

for (const [name, entry] of Object.entries(ENTRIES)) {
  const file = resolve(`packages/${entry}.d.ts`)
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve(`packages/${entry.split('/')[0]}/package.json`),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: file,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [file] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('build/api-report')
      },
      messages: { extractorMessageReporting: quiet, tsdocMessageReporting: quiet }
    }
  })
  const { succeeded } = Extractor.invoke(config, {
    localBuild: process.argv.includes('--update'),
    messageCallback: (message) => { message.handled = message.logLevel === ExtractorLogLevel.Info }
  })
  if (!succeeded) process.exitCode = 1
}
if (process.exitCode === 1) {
  console.error('The public API has changed. If nothing that users rely on breaks, run: npm run api -- --update')
}
