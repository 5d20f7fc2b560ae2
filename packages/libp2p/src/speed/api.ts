/** Options of {@link uploadSpeed}. */
export interface UploadSpeedOptions {
  /** Milliseconds between measurements, give or take a fifth. `Infinity` repeats none. Default 3,600,000. */
  interval?: number
  /** The most milliseconds for which a measurement uses the link, from 500 to 3,000. Default 3,000. */
  maxDuration?: number
  /** The most bytes that a measurement sends, of which a tenth is left for headers. Default 8,000,000. */
  maxBytes?: number
  /** How many peers a measurement sends to at once, from 1 to 8. Default 3. */
  peers?: number
  /** The attribute is the best of this many measurements, from 1 to 100. Default 5. */
  bestOf?: number
  /** The bytes of tests that this node takes from one peer in an hour. Default 40,000,000. */
  receivePerPeer?: number
  /** The bytes of tests that it takes from all peers together in an hour. With 0 it takes none. Default 400,000,000. */
  receiveTotal?: number
  /** Starts as if {@link UploadSpeed.pause} had been called. Default false. */
  paused?: boolean
}

/** Options of {@link UploadSpeed.measure}. */
export interface MeasureOptions {
  /** Lets this measurement replace all earlier ones, as after a move to another link. Default false. */
  forget?: boolean
}

/** An `attribute` that is a node's measured upload speed. It serves one slicer at a time. */
export interface UploadSpeed {
  /** For the slicer: {@link UploadSpeed.bitsPerSecond}, or 0 until there is one. */
  (): number
  /** The speed that the node is ranked by, or undefined until it has been measured. */
  readonly bitsPerSecond: number | undefined
  /** Whether it is paused. */
  readonly paused: boolean
  /**
   * Measures as soon as peers are free, or joins the measurement that is under way.
   *
   * @returns that measurement's bits a second
   * @throws {@link NotMeasuredError} if no peer takes a test, or measuring is paused
   * @throws `SlicerStoppedError` if the slicer is not running
   */
  measure (options?: MeasureOptions): Promise<number>
  /** Ends any test, and neither sends nor takes another. The attribute stays as it is. */
  pause (): void
  /** Ends a pause. A measurement that fell due meanwhile is made now. */
  resume (): void
}
