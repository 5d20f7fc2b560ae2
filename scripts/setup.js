// Installs and builds whatever is missing, so that one npm command works on a fresh clone.
// Plain JavaScript, because it runs on Node 20 before anything is installed.
import { spawnSync } from 'node:child_process'
import { statSync } from 'node:fs'

/**
 * @param {string} path
 * @returns {number}
 */
function modifiedAt (path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0
}

/**
 * Output goes to stderr, which keeps stdout for the command that follows.
 * @param {string} command
 * @returns {void}
 */
function run (command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] })
  if (status !== 0) process.exit(status ?? 1)
}

if (modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json') - 5000) {
  console.error('Installing dependencies…')
  run('npm ci --include=dev --loglevel=error')
}
run('npm run -s build')
