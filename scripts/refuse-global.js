// To prepare a git repository, npm runs a second install in the clone. That one inherits --global, so it installs no
// compiler, and leaves a link to a clone that is then deleted. This says so, in place of "tsc: not found".
// Plain JavaScript, because it runs before anything is installed.
import { existsSync, readFileSync } from 'node:fs'

if (process.env.npm_config_global === 'true' && !existsSync('node_modules/typescript')) {
  const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'))
  console.error('npm cannot build a repository during a global install. Pack it first:')
  console.error(`npm pack git+file:///path/to/${name} && npm install --global ./${name}-${version}.tgz`)
  process.exit(1)
}
