import { defineBehaviour } from 'phaser-terrarium/core';
import { expect, it } from 'vitest';
import { create } from '../simulation/support.js';

const plain = defineBehaviour({
  name: 'drift',
  state: ['side'],
  enter: (agent, _, { side }) => void (side[agent.id] = agent.serial % 3),
  update(agent, _, { side }) {
    agent.steer(side[agent.id] - 1, 300 - agent.y, 1, 0.3);
    agent.push(side[agent.id] - 1, 300 - agent.y, 1);
    agent.flock(0.5);
    agent.separate(2);
  },
});

const batched = defineBehaviour({
  ...plain,
  updateAll(batch, _, { side }) {
    for (let i = 0; i < batch.count; i++) {
      batch.vector.x[i] = side[batch.ids[i]] - 1;
      batch.vector.y[i] = 300 - batch.agent(i).y;
      batch.vector.z[i] = 1;
    }
    batch.steer(0.3);
    batch.push();
    batch.flock(0.5);
    batch.separate(2);
  },
});

it.each([{}, { solid: true }, { movement: 'cells' }])(
  'a batch plays just as its plain form does, for %o',
  (kind) => {
    const unit = {
      count: 2500,
      behaviour: { drift: 3, idle: 1, mixed: 1 },
      blends: { mixed: { drift: 2, flock: 1 } },
    };
    const [one, other] = [plain, batched].map((behaviour) => {
      const world = {
        width: 1500,
        depth: 50,
        species: { unit: { ...unit, ...kind, decisionInterval: 0.1 } },
      };
      const sim = create(world, { behaviours: [behaviour] });
      sim.send(sim.agents().slice(0, 5), { x: 10, y: 10 });
      sim.step(15);
      return sim.hash();
    });
    expect(other).toBe(one);
  },
);

it('a batch that fails is named, and the tick is finished', () => {
  const failing = { ...plain, updateAll: (batch) => batch.agent(batch.count) };
  const sim = create({ species: { unit: { count: 3, behaviour: 'drift' } } }, { behaviours: [failing] });
  expect(() => sim.step()).toThrow(/"drift" failed: batch.agent: expected an index below batch.count, 3/);
  expect(sim.tick).toBe(1);
});
