// The first code to run. The rest takes half a second to load, in which a SIGHUP must not end an agent.
import { hangups } from './agent/hangups.ts'

if (process.argv[2] === 'node') hangups.listen()
await import('./main.ts')
