import { expect, it } from 'vitest';
import { STILL } from '../simulation/support.js';
import { camp, wallWithGap } from './support.js';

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
