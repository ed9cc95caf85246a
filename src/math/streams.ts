import { createStream } from './random.js';
import type { RandomState, RandomStream } from './random.js';

/** A simulation's random streams, by name. Each is made on first use. */
export class Streams {
  private readonly byName = new Map<string, RandomStream>();

  constructor(readonly seed: string | number) {}

  get(name: string): RandomStream {
    return this.byName.get(name) ?? this.resume(name);
  }

  /** Starts a stream afresh, or from a saved state. */
  resume(name: string, state?: RandomState): RandomStream {
    const stream = createStream(this.seed, name, state);
    this.byName.set(name, stream);
    return stream;
  }

  /** The streams that have been drawn from, in the order of their names. */
  save(): [string, RandomState][] {
    const untouched = (name: string, state: RandomState): boolean =>
      JSON.stringify(state) === JSON.stringify(createStream(this.seed, name).state());
    return [...this.byName.keys()]
      .sort()
      .map((name): [string, RandomState] => [name, this.get(name).state()])
      .filter(([name, state]) => !untouched(name, state));
  }
}
