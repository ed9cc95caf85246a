import { expect, it } from 'vitest';
import { secondsUntil, STILL } from '../simulation/support.js';
import { camp, finish, wallWithGap } from './support.js';

it.each(['send', 'goTo'])('an agent is blocked while a body fills its door, by %s', (how) => {
  const species = { ogre: { ...STILL, radius: 22, solid: true } };
  const { sim, ids } = camp({ solid: true }, { obstacles: wallWithGap(277, 46), species });
  const ogre = sim.spawn('ogre', { x: 410, y: 300, puppet: true });
  const update = () => sim.each('unit', (agent) => void agent.goTo(700, 300));
  if (how === 'send') sim.send(ids, { x: 700, y: 300 });
  else sim.addSystem({ name: 'go', update }, { before: 'moving' });
  const blockedAfter = (ticks) => (sim.step(ticks), sim.agent(ids[0]).blocked);
  expect([blockedAfter(120), blockedAfter(600)]).toEqual([false, true]);
  sim.remove(ogre);
  expect([blockedAfter(90), blockedAfter(900)]).toEqual([false, false]);
});

it('an order says so once for each stretch of five seconds, and stands', () => {
  const species = { ogre: { ...STILL, radius: 22, solid: true } };
  const obstacles = [...wallWithGap(277, 46), ...wallWithGap(277, 46, 600)];
  const { sim, ids, log } = camp({ solid: true, radius: 6 }, { obstacles, species });
  const ogres = [410, 610].map((x) => sim.spawn('ogre', { x, y: 300, puppet: true }));
  const heard = [];
  sim.on('blocked', (event) => heard.push(event));
  sim.send(ids, { x: 700, y: 300 });
  for (const [i, ogre] of ogres.entries()) {
    secondsUntil(sim, 20, () => sim.agent(ids[0]).blocked);
    expect(secondsUntil(sim, 20, () => heard.length > i)).toBeGreaterThan(3.9);
    sim.step(900);
    const { vx, actualVx } = sim.agent(ids[0]);
    expect([vx > 10, Math.abs(actualVx) < 1]).toEqual([true, true]);
    sim.remove(ogre);
    sim.step(60);
    expect(sim.agent(ids[0]).actualVx).toBeGreaterThan(30);
  }
  finish(sim);
  expect(heard).toMatchObject([0, 1].map(() => ({ id: ids[0], species: 'unit' })));
  expect(log).toMatchObject([{ name: 'arrived' }]);
});
