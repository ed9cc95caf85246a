// Run by damage.test.js, in a process with little memory. It alters messages and then mends their checksums, so that
// the damage reaches every part of the reader.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createMirror, TerrariumError } from '../../src/core.js';
import { ByteReader, ByteWriter } from '../../src/feeds/bytes.js';
import { HEADER_BYTES, seal } from '../../src/feeds/envelope.js';
import { SCENARIO, summary, tellStory } from './story.js';

const MOST_BUFFER_BYTES = 200e6;
const { messages } = tellStory();

const ODD = [
  null,
  -1,
  0,
  0.5,
  255,
  2 ** 31,
  1e300,
  '',
  'Position',
  'Traits',
  '__proto__',
  [],
  [[]],
  {},
  true,
];

/** Puts a value in place of one of those in a message's JSON. */
function alterNotes(message, place, value) {
  const body = new ByteReader(message, HEADER_BYTES);
  const tick = body.varint();
  const notes = JSON.parse(new TextDecoder().decode(body.take(body.varint())) || '{}');
  const slotsOf = (object) =>
    Object.entries(object).flatMap(([key, part]) => [
      [object, key],
      ...(part && typeof part === 'object' ? slotsOf(part) : []),
    ]);
  const slots = slotsOf(notes);
  const [object, key] = slots[place % slots.length] ?? [notes, 'corpses'];
  object[key] = value;
  const [out, text] = [new ByteWriter(), new TextEncoder().encode(JSON.stringify(notes))];
  out.copy(message, 0, HEADER_BYTES);
  out.varint(tick);
  out.varint(text.length);
  out.copy(text);
  out.copy(message, body.at);
  return out.bytes.slice(0, out.at);
}

/** Counts from the end, where the JSON is not. */
function splice(message, place, removed, inserted) {
  const at = message.length - (place % Math.min(message.length - HEADER_BYTES + 1, 300));
  return Uint8Array.of(...message.subarray(0, at), ...inserted, ...message.subarray(at + removed));
}

const byte = fc.oneof(fc.nat(255), fc.nat(20), fc.constantFrom(0xff, 0xfe, 0x80));
const alteration = fc.oneof(
  fc.tuple(fc.constant(alterNotes), fc.nat(), fc.constantFrom(...ODD)),
  fc.tuple(fc.constant(splice), fc.nat(), fc.constant(1), fc.tuple(byte)),
  fc.tuple(fc.constant(splice), fc.nat(), fc.nat(6), fc.array(byte, { maxLength: 6 })),
  fc.tuple(fc.constant(splice), fc.nat(), fc.constant(1), fc.constant([0xff, 0xff, 0xff, 0xff, 0x0f])),
);

const outcomes = { accepted: 0, refused: 0 };

function mirrorAfter(count) {
  const mirror = createMirror(SCENARIO, { otherEntities: 20, kernel: 'js' });
  for (const message of messages.slice(0, count)) mirror.apply(message);
  return mirror;
}

const ending = summary(mirrorAfter(messages.length));

function tryAlterations(turn, alterations) {
  let mirror = mirrorAfter(turn);
  const before = summary(mirror);
  for (const [alter, ...args] of alterations) {
    const bytes = alter(messages[turn], ...args);
    seal({ bytes, at: bytes.length }, new DataView(messages[turn].buffer).getInt32(8, true));
    try {
      mirror.apply(bytes);
    } catch (error) {
      assert(error instanceof TerrariumError && error.message.startsWith('apply: '), error);
      assert.deepEqual(summary(mirror), before);
      outcomes.refused++;
      continue;
    }
    // What passes for a message must leave a world that works.
    const everyone = mirror.inCircle({ x: 0, y: 0, radius: 1000 });
    assert.deepEqual(everyone.sort(), mirror.agents().sort());
    assert.equal(everyone.length, mirror.count());
    summary(mirror);
    outcomes.accepted++;
    mirror = mirrorAfter(turn);
  }
  for (const message of messages.slice(turn)) mirror.apply(message);
  assert.deepEqual(summary(mirror), ending);
  assert(process.memoryUsage().arrayBuffers < MOST_BUFFER_BYTES);
}

const alterations = fc.array(alteration, { minLength: 20, maxLength: 20 });
fc.assert(fc.property(fc.nat(messages.length - 1), alterations, tryAlterations), {
  seed: 1,
  numRuns: Number(process.argv[2]),
  endOnFailure: true,
});
console.log(JSON.stringify(outcomes));
