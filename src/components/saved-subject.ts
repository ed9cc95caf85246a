/** State that is no column, such as queued orders. All three take or give plain JSON. */
export interface SavedSubject {
  /** Nothing while the subject is unused, so that it leaves the hash alone. Entity ids are kept by a restore. */
  save(): unknown;
  /** Called after the agents, their columns, the layers and the obstacles are back. */
  load(saved: never): void;
  /** What is hashed in place of `save`, where that holds entity ids. */
  hashed?(): unknown;
}
