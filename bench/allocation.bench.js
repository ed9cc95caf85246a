import { Session } from 'node:inspector/promises';
import { createTerrarium } from '../src/core.ts';
import { report } from './measure.js';
import { foodWeb, hexHerd, referenceFlock } from './worlds.js';

const TICKS = 60;

/** Bytes allocated in a tick, garbage included, by V8's sampling heap profiler. */
async function bytesPerTick(sim) {
  const session = new Session();
  session.connect();
  await session.post('HeapProfiler.startSampling', {
    samplingInterval: 256,
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  sim.step(TICKS);
  const { profile } = await session.post('HeapProfiler.stopSampling');
  session.disconnect();
  const total = ({ selfSize, children }) => children.reduce((sum, child) => sum + total(child), selfSize);
  return total(profile.head) / TICKS;
}

/** A steady tick has no births or deaths, for which bitECS allocates. */
export default async function run() {
  const worlds = {
    'reference flock': (count) => createTerrarium(referenceFlock(count)),
    'hex movers': (count) => createTerrarium(hexHerd(count, Math.round(Math.sqrt(count * 6.4)))),
    'tables, hunting, walls and an obstacle': (count) => {
      const sim = createTerrarium({
        ...foodWeb(count),
        edges: 'bounce',
        obstacles: [{ x: 200, y: 200, radius: 80 }],
      });
      sim.disableSystem('consumption');
      return sim;
    },
  };
  for (const [name, create] of Object.entries(worlds)) {
    create(2000).step(4000);
    const bytes = [];
    for (const count of [2000, 20_000]) {
      const sim = create(count);
      sim.step(300);
      bytes.push(await bytesPerTick(sim));
    }
    console.log(
      `       ${name}: ${bytes.map(Math.round).join(' and ')} bytes a tick, at 2,000 and 20,000 agents`,
    );
    report('bytes a tick for each further agent', (bytes[1] - bytes[0]) / 18_000, { atMost: 0.1 });
  }
}
