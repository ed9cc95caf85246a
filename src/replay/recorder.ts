import type { AnyFeature } from '../api/feature.js';
import type { Recorder, RecorderOptions } from '../api/recorder.js';
import type { Terrarium, TerrariumOptions } from '../api/terrarium.js';
import type { FileContents } from '../automata/text.js';
import { copyJson } from '../validation/json.js';
import {
  anything,
  between,
  byDefault,
  callable,
  fields,
  objectSchema,
  parse,
  whole,
} from '../validation/schema.js';
import { readTape, writeTape, type Tape } from './format.js';
import { thin } from './keyframes.js';

/** Keyframes in a file. More would make it larger, and a seek in it quicker. */
const SAVED_KEYFRAMES = 6;

const optionsSchema = fields(
  {
    setUp: callable,
    keyframeInterval: byDefault(between(0.001, 1_000_000), 5),
    keyframeLimit: byDefault(whole(2, 100_000), 48),
    // Restoring checks these.
    kernel: anything,
    features: anything,
    behaviours: anything,
    conditions: anything,
    layers: anything,
  },
  { apply: callable },
);

/** `restoreTerrarium`, which is handed in because a simulation's own method starts a recording. */
type Restore = (bytes: Uint8Array, options: TerrariumOptions) => Terrarium;

export function startRecording<Input>(
  sim: Terrarium,
  features: readonly AnyFeature[],
  options: RecorderOptions<Input>,
  restore: Restore,
): Recorder<Input> {
  const tape: Tape<Input> = { end: sim.tick, inputs: [], keyframes: [] };
  const recorder = new TapeRecorder<Input>(
    tape,
    {
      features,
      ...parse<object>(objectSchema, options, 'createRecorder: options'),
    } as RecorderOptions<Input>,
    restore,
    'createRecorder',
  );
  options.setUp?.(sim);
  tape.keyframes.push({ tick: sim.tick, bytes: sim.save() });
  recorder.play(sim, sim.tick);
  return recorder;
}

export function resumeRecording<Input>(
  contents: FileContents,
  options: RecorderOptions<Input>,
  restore: Restore,
): Recorder<Input> {
  const { tape, tick } = readTape<Input>(contents);
  const recorder = new TapeRecorder(tape, options, restore, 'openRecording');
  recorder.seek(tick);
  return recorder;
}

class TapeRecorder<Input> implements Recorder<Input> {
  sim!: Terrarium;
  private readonly interval: number;
  private readonly limit: number;
  private stopListening?: () => void;

  constructor(
    private readonly tape: Tape<Input>,
    private readonly options: RecorderOptions<Input>,
    private readonly restore: Restore,
    where: string,
  ) {
    const checked = parse(optionsSchema, options, `${where}: options`);
    this.interval = checked.keyframeInterval;
    this.limit = checked.keyframeLimit;
  }

  get start(): number {
    return this.tape.keyframes[0].tick;
  }
  get end(): number {
    return this.tape.end;
  }
  get inputs(): Tape<Input>['inputs'] {
    return this.tape.inputs;
  }

  input(given: Input): void {
    const { sim, tape } = this;
    const { tick } = sim;
    const input = copyJson(given, 'input');
    this.apply(sim, input);
    if (tick < tape.end) {
      tape.inputs = tape.inputs.filter((entry) => entry.tick <= tick);
      tape.keyframes = tape.keyframes.filter((keyframe) => keyframe.tick <= tick);
      tape.end = tick;
    }
    tape.inputs.push({ tick, input });
  }

  seek(tick: number): Terrarium {
    parse(whole(this.start, this.end), tick, 'seek: tick');
    const { kernel, features, behaviours, conditions, layers } = this.options;
    const { keyframes } = this.tape;
    const keyframe = keyframes[this.keyframeAt(tick)];
    const sim = this.restore(keyframe.bytes, { kernel, features, behaviours, conditions, layers });
    this.options.setUp?.(sim);
    this.play(sim, tick);
    return sim;
  }

  save(): string {
    const { tick } = this.sim;
    const keyframes = [...this.tape.keyframes];
    thin(keyframes, SAVED_KEYFRAMES, tick);
    return writeTape({ ...this.tape, keyframes }, tick);
  }

  /** Takes a simulation from a keyframe to `tick`. Only if that succeeds does it become the present one. */
  play(sim: Terrarium, tick: number): void {
    const stopListening = sim.on('ticked', () => this.arrive(sim));
    this.arrive(sim);
    sim.step(tick - sim.tick);
    this.stopListening?.();
    this.stopListening = stopListening;
    this.sim = sim;
  }

  /** What happens between one tick and the next: a keyframe if one is due, and then the recorded inputs. */
  private arrive(sim: Terrarium): void {
    const { tape } = this;
    const { tick } = sim;
    tape.end = Math.max(tape.end, tick);
    const before = this.keyframeAt(tick);
    if (tick - tape.keyframes[before].tick >= this.interval * sim.tickRate) {
      tape.keyframes.splice(before + 1, 0, { tick, bytes: sim.save() });
      thin(tape.keyframes, this.limit, tick);
    }
    for (let at = countBefore(tape.inputs, tick); tape.inputs[at]?.tick === tick; at++)
      this.apply(sim, tape.inputs[at].input);
  }

  /** `apply` gets a copy, so that the simulation never shares an object with the tape. */
  private apply(sim: Terrarium, input: Input): void {
    this.options.apply(sim, copyJson(input, 'input'));
  }

  /** The index of the last keyframe at or before a tick. */
  private keyframeAt(tick: number): number {
    return countBefore(this.tape.keyframes, tick + 1) - 1;
  }
}

/** How many entries of a sorted list come before a tick. */
function countBefore(entries: readonly { tick: number }[], tick: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (entries[middle].tick < tick) low = middle + 1;
    else high = middle;
  }
  return low;
}
