import fc from 'fast-check';
import { expect, it } from 'vitest';
import { create } from '../simulation/support.js';

const CALLS = {
  flock: (agent) => agent.flock(0.7),
  separate: (agent) => agent.separate(1.3),
  steer: (agent) => agent.steer(1, -2, 3, 0.4),
  place: (agent) => (agent.flock(), agent.sim.place(agent.id, { vx: 5, vy: -20 })),
  push: (agent) => agent.push(0.3, 0.1, -0.2),
};

/** The forces after one tick's calls, which are made by a behaviour, where they wait, or by a system, where they do not. */
function forcesAfter({ calls, kernel, depth, count, speed }, by) {
  const call = (agent) => calls.forEach((name) => CALLS[name](agent));
  const behaviours = [{ name: 'own', update: by === 'behaviour' ? call : () => {} }];
  const species = { fish: { count, behaviour: 'own' } };
  const sim = create({ width: 300, height: 200, depth, species }, { kernel, behaviours });
  const [first, second, third] = sim.agents();
  sim.place(second, { x: sim.agent(first).x, y: sim.agent(first).y, z: sim.agent(first).z });
  sim.setTraits(third, { speed });
  const forces = [];
  const update = () =>
    sim.each('fish', (agent) => {
      if (by === 'system') call(agent);
      forces.push([agent.forceX, agent.forceY, agent.forceZ]);
    });
  sim.addSystem({ name: 'read', update }, { after: 'steering' });
  sim.step();
  return forces;
}

it('gives waiting calls the bits that they would have had at once, on either kernel', () => {
  const cases = fc.record({
    calls: fc.array(fc.constantFrom(...Object.keys(CALLS)), { minLength: 1, maxLength: 5 }),
    kernel: fc.constantFrom('simd', 'js'),
    depth: fc.constantFrom(0, 60),
    count: fc.constantFrom(3, 256, 700),
    speed: fc.constantFrom(0, 1, 2.5),
  });
  fc.assert(
    fc.property(cases, (world) => {
      const forces = forcesAfter(world, 'behaviour');
      expect(forces).toEqual(forcesAfter({ ...world, kernel: 'js' }, 'system'));
      expect(forces.flat().some((part) => part !== 0)).toBe(true);
    }),
    { seed: 1, numRuns: 60 },
  );
});

it("shows a behaviour the force of its own call, and of an earlier agent's", () => {
  const [own, ofEarlier] = [[], []];
  const update = (agent) => {
    const earlier = agent.sim.agents()[agent.serial - 2];
    if (agent.serial % 2 === 0) ofEarlier.push([earlier, agent.other(earlier).forceY]);
    agent.flock();
    if (agent.serial % 2 === 0) own.push([agent.id, agent.forceY]);
  };
  const species = { fish: { count: 60, behaviour: 'own' } };
  const sim = create({ width: 100, height: 100, species }, { behaviours: [{ name: 'own', update }] });
  const final = new Map();
  const read = () => sim.each('fish', ({ id, forceY }) => final.set(id, forceY));
  sim.addSystem({ name: 'read', update: read }, { after: 'steering' });
  sim.step();
  expect(new Map([...own, ...ofEarlier])).toEqual(final);
  expect([...final.values()]).not.toContain(0);
});
