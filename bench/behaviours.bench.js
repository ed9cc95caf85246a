import { tsImport } from 'tsx/esm/api';
import { createTerrarium, defineBehaviour, presets } from '../src/core.ts';
import { report } from './measure.js';
import { tickTimes, warmUp } from './ticks.js';
import { foodWeb, referenceFlock } from './worlds.js';

const plain = defineBehaviour({
  name: 'plain',
  update(agent) {
    agent.steer(agent.headingX + 0.1, agent.headingY, 0, 0.1);
    agent.flock();
  },
});

const batched = defineBehaviour({
  ...plain,
  name: 'batched',
  updateAll(batch) {
    const { ids, count, vector } = batch;
    const { x, y } = batch.sim.components.Heading;
    for (let i = 0; i < count; i++) {
      vector.x[i] = x[ids[i]] + 0.1;
      vector.y[i] = y[ids[i]];
    }
    batch.steer(0.1);
    batch.flock();
  },
});

/** The flock on code that has run other worlds, beside a copy of the library that has run nothing else. */
async function compareWithFreshCopy() {
  const fresh = await tsImport('../src/core.ts', import.meta.url);
  for (const kernel of ['js', 'simd']) warmUp({ ...presets.terrarium, seed: 'bench' }, { kernel });
  warmUp(foodWeb(2000));
  fresh.createTerrarium(referenceFlock(2000)).step(200);
  const sims = {
    alone: fresh.createTerrarium(referenceFlock(1e4)),
    shared: createTerrarium(referenceFlock(1e4)),
  };
  const { alone, shared } = tickTimes(sims, { rounds: 41, warmUp: 10 });
  report("the flock after ponds and users' behaviours, over the flock alone", shared / alone, {
    atMost: 1.2,
  });
}

/** A user's behaviour that steers and flocks, beside the built-in flock. */
export default async function run() {
  const options = { behaviours: [plain, batched] };
  const sims = {};
  for (const behaviour of ['flock', 'plain', 'batched']) {
    warmUp(referenceFlock(2000, { behaviour }), options);
    sims[behaviour] = createTerrarium(referenceFlock(1e4, { behaviour }), options);
  }
  const times = tickTimes(sims, { rounds: 41 });
  report("a user's update, over the built-in flock", times.plain / times.flock, { atMost: 1.3 });
  report("a user's updateAll, over the built-in flock", times.batched / times.flock, { atMost: 1.3 });
  await compareWithFreshCopy();
}
