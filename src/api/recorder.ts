import type { AnyFeature } from './feature.js';
import type { Terrarium, TerrariumOptions } from './terrarium.js';

export interface RecorderOptions<Input> extends Pick<
  TerrariumOptions,
  'kernel' | 'behaviours' | 'conditions' | 'layers'
> {
  /** For `openRecording`. `createRecorder` takes those of its simulation. */
  features?: readonly AnyFeature[];
  /** Carries out an input. It must depend on nothing but its arguments, and change nothing if it throws. */
  apply(sim: Terrarium, input: Input): void;
  /** Adds your systems, listeners and registered state: to the first simulation, and to each that is restored. */
  setUp?(sim: Terrarium): void;
  /** Simulated seconds between the saves that a rewind starts from. Default 5. */
  keyframeInterval?: number;
  /** The most saves that are kept. Past it they are thinned, so a long rewind takes longer. Default 48. */
  keyframeLimit?: number;
}

/** Remembers a run and its inputs. Step `sim` as usual: before `end`, the recorded inputs are played again. */
export interface Recorder<Input> {
  /** The simulation at the present tick. `seek` replaces it. */
  readonly sim: Terrarium;
  /** The first and last ticks that are recorded. */
  readonly start: number;
  readonly end: number;
  readonly inputs: readonly { readonly tick: number; readonly input: Input }[];
  /** Applies and records an input, which is plain JSON. Call it between ticks. It discards any later ticks. */
  input(input: Input): void;
  /** Goes to a tick from `start` to `end`, just after its inputs, and returns the new simulation. */
  seek(tick: number): Terrarium;
  /** The recording as versioned JSON, for `openRecording`. */
  save(): string;
}
