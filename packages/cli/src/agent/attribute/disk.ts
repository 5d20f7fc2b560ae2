import { execFile } from 'node:child_process'
import { statfs } from 'node:fs/promises'
import { resolve } from 'node:path'
import { promisify } from 'node:util'

/** The columns that POSIX fixes. The device before them and the mount point after them may have spaces. */
const AVAILABLE = / \d+ +-?\d+ +(-?\d+) +(?:\d+%|-) +\//

/** The bytes that an ordinary user may still write. A network file system may never answer. */
export async function freeDisk (path: string, timeout: number): Promise<number> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => { reject(new Error(`the disk did not answer in ${timeout / 1000} s`)) }, timeout)
    measure(path, timeout).then(resolve, reject).finally(() => { clearTimeout(timer) })
  })
}

/**
 * Linux counts blocks in `frsize`, which Node does not tell. It is mostly the same as `bsize`, but on a FUSE mount it
 * can be a 256th of that. `df` knows both. Other systems count in `bsize`.
 */
async function measure (path: string, timeout: number): Promise<number> {
  const { bavail, bsize } = await statfs(path)
  if (process.platform !== 'linux') return bavail * bsize
  try {
    return await askDf(path, timeout)
  } catch (error) {
    // A container may have no programs but Node.
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return bavail * bsize
    throw error
  }
}

async function askDf (path: string, timeout: number): Promise<number> {
  const env = { ...process.env, LC_ALL: 'C' }
  const { stdout } = await promisify(execFile)('df', ['-Pk', resolve(path)], { env, timeout, killSignal: 'SIGKILL' })
  const kibibytes = AVAILABLE.exec(stdout)?.[1]
  if (kibibytes === undefined) throw new Error('df printed no figure for it')
  return Math.max(0, 1024 * Number(kibibytes))
}
