/** The first thing in which two saves differ, of all that the hash covers. */
export interface SaveDifference {
  /** `'tick'`, `'agents'`, a column such as `'position.x'`, or a path such as `'streams.spawning.c'` or `'layers.moss'`. */
  readonly subject: string;
  /** For a column or a component. The id is the first save's; the serial is the same in both. */
  readonly agent?: { readonly id: number; readonly serial: number; readonly species: string };
  /** What each save holds there. */
  readonly values: readonly [unknown, unknown];
  /** All of that as a sentence, with the first setting in which their scenarios differ, if any does. */
  readonly message: string;
}
