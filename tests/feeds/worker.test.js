// Both ends share a thread here. tests/browser/suites/sharing.js runs a real worker.
import { afterEach, expect, it } from 'vitest';
import { connectWorker, createTerrarium, hostTerrarium, TerrariumError } from '../../src/core.js';
import { expectAlike } from './support.js';

const scenario = (count) => ({ seed: 1, species: { bird: { count } } });
let channel;

function connect(host, options) {
  channel = new MessageChannel();
  hostTerrarium({ create: (count = 5) => createTerrarium(scenario(count)), port: channel.port1, ...host });
  return connectWorker(channel.port2, options);
}

afterEach(() => channel.port1.close());

it('runs as the same simulation would on the page, and takes inputs in order', async () => {
  const apply = (sim, place) => (place ? sim.spawn('bird', place) : sim.hash());
  const mirror = await connect({ apply }, { settings: 30 });
  const twin = createTerrarium(scenario(30));
  expectAlike(mirror, twin, undefined, 1 / 16);
  const place = { x: 10, y: 20 };
  const [, id, , hash] = await Promise.all([
    mirror.runTo(10),
    mirror.input(place),
    mirror.runTo(25),
    mirror.input(),
  ]);
  twin.step(10);
  expect(apply(twin, place)).toBe(id);
  twin.step(15);
  expect(hash).toBe(twin.hash());
  expectAlike(mirror, twin, undefined, 1 / 16);
});

it('fails to connect with the error that create threw', async () => {
  const failure = await connect({}, { settings: -1 }).catch((error) => error);
  expect(failure).toBeInstanceOf(TerrariumError);
  expect(failure.message).toMatch(/^scenario\.species\.bird\.count/);
});

it('fails an input by the name of its error, and goes on', async () => {
  const apply = (sim, input) => {
    if (input === 'cheat') throw Object.assign(new Error('No.'), { name: 'CheatError' });
    return input === 'function' ? apply : sim.count();
  };
  const mirror = await connect({ apply });
  await expect(mirror.input('cheat')).rejects.toMatchObject({ name: 'CheatError', message: 'No.' });
  await expect(mirror.input('function')).rejects.toMatchObject({ name: 'DataCloneError' });
  await expect(mirror.input(apply)).rejects.toMatchObject({ name: 'DataCloneError' });
  expect(await mirror.input('count')).toBe(5);
  mirror.destroy();
  await expect(mirror.input('count')).rejects.toThrow('destroyed');
});
