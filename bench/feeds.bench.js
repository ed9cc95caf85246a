// The figures in docs/multiplayer.md, apart from the worker's.
import { Encoder, schema } from '@colyseus/schema';
import { createMirror, createTerrarium } from '../src/core.ts';
import { Clock } from '../src/plugin/clock.ts';
import { slowChannel } from '../tests/support/network.js';
import { median, report } from './measure.js';
import { referenceFlock } from './worlds.js';

const COUNT = 1200;
/** Ticks in a message, which makes 20 a second. */
const SPAN = 3;

/** The same world as Colyseus's own state. `round` gives a number as a field of that `type` holds it. */
function asSchema(sim, type, round) {
  const Agent = schema({ x: type, y: type, heading: 'uint8' });
  const state = new (schema({ agents: [Agent] }))();
  const ids = sim.agents();
  for (let i = 0; i < ids.length; i++) state.agents.push(new Agent());
  const encoder = new Encoder(state);
  const { Position, Heading } = sim.components;
  return () => {
    ids.forEach((id, i) => {
      const agent = state.agents[i];
      agent.x = round(Position.x[id]);
      agent.y = round(Position.y[id]);
      agent.heading = Math.round((Math.atan2(Heading.y[id], Heading.x[id]) * 128) / Math.PI) & 255;
    });
    const { length } = encoder.encode();
    encoder.discardChanges();
    return length;
  };
}

function timed(work) {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

/** The median milliseconds of a tick, and the mean bytes and median milliseconds of each writer's message. */
function measure(sim, writers, rounds = 600) {
  const samples = Array.from({ length: rounds }, () => [
    timed(() => sim.step(SPAN)),
    ...Object.values(writers).map(timed),
  ]).slice(rounds / 2);
  const tick = median(samples.map(([[time]]) => time)) / SPAN;
  const results = Object.keys(writers).map((name, i) => {
    const bytes = samples.reduce((sum, sample) => sum + sample[i + 1][1], 0) / samples.length;
    const time = median(samples.map((sample) => sample[i + 1][0]));
    console.log(
      `       ${name}: ${bytes.toFixed(0)} bytes, ${time.toFixed(3)} ms; a tick takes ${tick.toFixed(3)} ms`,
    );
    return { bytes, share: time / tick };
  });
  return results[0];
}

function measureFeed(name, scenario, rounds) {
  const sim = createTerrarium(scenario);
  const feed = sim.createFeed();
  return measure(sim, { [name]: () => feed.next().length }, rounds);
}

/** The share of a minute's frames, from the first that moves, in which a moving agent is drawn where it was. */
function stillFrames(mode, seed) {
  const scenario = referenceFlock(20, { minSpeed: 30 });
  const [server, channel, clock] = [createTerrarium(scenario), slowChannel({ seed }), new Clock(60)];
  const [feed, client] = [
    server.createFeed(),
    (mode === 'mirror' ? createMirror : createTerrarium)(scenario),
  ];
  if (mode === 'mirror') client.apply(feed.next());
  client.playback?.hold();
  const { Position, PreviousPosition } = client.components;
  let turnsEnd = 0;
  const places = Array.from({ length: 3600 }, (_, frame) => {
    const now = frame / 0.06;
    server.step();
    if (mode === 'mirror' && server.tick % SPAN === 0) channel.send(now, feed.next());
    if (mode === 'lockstep' && server.tick % 6 === 0) channel.send(now, server.tick);
    channel.receive(now, (message) => (mode === 'mirror' ? client.apply(message) : (turnsEnd = message)));
    for (
      let ticks = clock.advance(1000 / 60, 1, client.tick, client.latestTick ?? turnsEnd);
      ticks > 0;
      ticks--
    ) {
      if (mode === 'mirror') client.playback.tick();
      else client.step();
    }
    return ['x', 'y'].map(
      (axis) => PreviousPosition[axis][1] * (1 - clock.blend) + Position[axis][1] * clock.blend,
    );
  });
  const moves = places.slice(1).map(([x, y], i) => Math.hypot(x - places[i][0], y - places[i][1]) > 0.01);
  const playing = moves.slice(moves.indexOf(true));
  return (100 * playing.filter((moved) => !moved).length) / playing.length;
}

export default function run() {
  measureFeed('warming up', referenceFlock(COUNT));
  const moving = measureFeed('the reference flock', referenceFlock(COUNT));
  report('bytes a moving agent a message', moving.bytes / COUNT, { atMost: 3 });
  report("a message's time, in ticks", moving.share, { atMost: 0.33 });
  const large = measureFeed('the reference flock of 100,000', referenceFlock(100_000), 30);
  report("a message's time for 100,000, in ticks", large.share, { atMost: 0.33 });
  const resting = measureFeed('at rest', referenceFlock(COUNT, { behaviour: 'idle' }));
  report('bytes an agent at rest a message', resting.bytes / COUNT, { atMost: 0.1 });
  measureFeed('the default behaviours', referenceFlock(COUNT, { behaviour: undefined }));
  measureFeed('a solid crowd', referenceFlock(COUNT, { solid: true, destination: { x: 100, y: 100 } }));

  Encoder.BUFFER_SIZE = 256 * 1024;
  const sim = createTerrarium(referenceFlock(COUNT));
  measure(
    sim,
    {
      "Colyseus's schema, float32": asSchema(sim, 'float32', (value) => value),
      "Colyseus's schema, uint16 quarter pixels": asSchema(sim, 'uint16', (value) => Math.round(4 * value)),
    },
    200,
  );

  for (const mode of ['lockstep', 'mirror']) {
    const worst = Math.max(...[1, 2, 3, 4, 5].map((seed) => stillFrames(mode, seed)));
    report(`% of frames that stand still, ${mode}, the worst of five minutes`, worst, { atMost: 1 });
  }
}
