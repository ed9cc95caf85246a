// A recording is JSON. Its keyframes are saves in base64, and a checksum covers everything.
import { decodeText, type FileContents } from '../automata/text.js';
import { fromBase64, toBase64 } from '../math/bytes.js';
import { Digest } from '../math/digest.js';
import { TerrariumError } from '../validation/errors.js';
import { ANY_LENGTH, anything, fields, listOf, parse, text, whole } from '../validation/schema.js';
import { copyJson } from '../validation/json.js';
import type { Keyframe } from './keyframes.js';

const FORMAT = 'phaser-terrarium recording';
const VERSION = 1;

/** All that a recorder remembers. Both lists are in order of tick. */
export interface Tape<Input> {
  end: number;
  inputs: { tick: number; input: Input }[];
  keyframes: Keyframe[];
}

const tickSchema = whole(0, 2_147_483_647);
const bodySchema = fields(
  {},
  {
    tick: tickSchema,
    end: tickSchema,
    inputs: listOf(fields({}, { tick: tickSchema, input: anything })),
    keyframes: listOf(fields({}, { tick: tickSchema, save: text() }), ANY_LENGTH, 1),
  },
);

const checksumOf = (body: object): string => new Digest().text(JSON.stringify(body)).toString();

export function writeTape({ end, inputs, keyframes }: Tape<unknown>, tick: number): string {
  const saves = keyframes.map((keyframe) => ({ tick: keyframe.tick, save: toBase64(keyframe.bytes) }));
  const body = { tick, end, inputs, keyframes: saves };
  return JSON.stringify({ format: FORMAT, version: VERSION, checksum: checksumOf(body), ...body });
}

/** The tape, and the tick at which it was saved. */
export function readTape<Input>(contents: FileContents): { tape: Tape<Input>; tick: number } {
  const refuse = (problem: string, cause?: unknown): never => {
    throw new TerrariumError(`openRecording: ${problem}.`, { cause });
  };
  const source = decodeText(contents, 'openRecording');
  let json: unknown;
  try {
    json = JSON.parse(source);
  } catch (cause) {
    refuse('this is not JSON, or it is cut short. Pass the whole text that recorder.save() returned', cause);
  }
  const { format, version, checksum, ...rest } = copyJson(Object(json), 'openRecording');
  if (format !== FORMAT) refuse('this is not a recording. Pass the text that recorder.save() returned');
  if (version !== VERSION)
    refuse(`the recording is not in format version ${VERSION}. A later one needs a later phaser-terrarium`);

  const body = parse(bodySchema, rest, 'openRecording: recording');
  const { tick, end, inputs, keyframes } = body;
  const start = keyframes[0].tick;
  const inOrder = (list: { tick: number }[]): boolean =>
    list.every((item, at) => item.tick >= (list[at - 1]?.tick ?? start) && item.tick <= end);
  if (checksum !== checksumOf(body) || ![inputs, keyframes, [body]].every(inOrder))
    refuse('the recording is damaged or has been edited. Use another copy');
  const saves = keyframes.map((keyframe) => ({ tick: keyframe.tick, bytes: fromBase64(keyframe.save) }));
  return { tick, tape: { end, inputs: inputs as Tape<Input>['inputs'], keyframes: saves } };
}
