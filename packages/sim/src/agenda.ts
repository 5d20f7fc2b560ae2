/** Tasks in the order of their times: a binary heap. */
export class Agenda<T extends { readonly time: number }> {
  readonly #heap: T[] = []

  add (task: T): void {
    const heap = this.#heap
    let at = heap.length
    for (; at > 0 && heap[(at - 1) >> 1].time > task.time; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1]
    heap[at] = task
  }

  /** Takes the first task, if it is due by `time`. */
  take (time: number): T | undefined {
    const heap = this.#heap
    if (heap.length === 0 || heap[0].time > time) return undefined
    const first = heap[0]
    const last = heap.pop() as T
    if (heap.length === 0) return first
    let at = 0
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].time < heap[child].time) child++
      if (heap[child].time >= last.time) break
      heap[at] = heap[child]
    }
    heap[at] = last
    return first
  }
}
