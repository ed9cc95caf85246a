import { defineBehaviour } from 'phaser-terrarium/core';
import { create, offset, secondsUntil, snapshot } from '../simulation/support.js';

export const KINDS = [
  ['Boids', {}],
  ['solid Boids', { solid: true }],
  ['cellular movers', { movement: 'cells' }],
];

/** A world of idle units, and a log of how their orders end. */
export function camp(unit = {}, { species, ...world } = {}, options = {}) {
  const area = { x: 40, y: 200, width: 160, height: 200 };
  const sim = create(
    { ...world, species: { unit: { count: 1, radius: 4, behaviour: 'idle', area, ...unit }, ...species } },
    options,
  );
  return { sim, ids: sim.agents('unit'), log: listen(sim) };
}

export function listen(sim) {
  const log = [];
  for (const name of ['arrived', 'unreachable']) sim.on(name, (event) => log.push({ name, ...event }));
  return log;
}

/** Steps until no unit has an order, and returns the seconds that took. */
export const finish = (sim, limit = 60) =>
  secondsUntil(sim, limit, () => sim.ids('unit').every((id) => sim.ordersOf(id).length === 0));

/** The least distance between any two. */
export function closest(sim, agents = snapshot(sim, 'unit')) {
  const gaps = agents.flatMap((a, i) => agents.slice(i + 1).map((b) => offset(sim, a, b).distance));
  return gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
}

export const farthest = (sim, point) =>
  Math.max(...snapshot(sim, 'unit').map((agent) => offset(sim, agent, point).distance));

/** Whether no unit moves or turns at all in the next second. */
export function isStill(sim, eachTick = () => {}) {
  const poses = () => JSON.stringify(snapshot(sim, 'unit'));
  const before = poses();
  for (let tick = 0; tick < sim.tickRate; tick++) {
    eachTick();
    sim.step();
    if (poses() !== before) return false;
  }
  return snapshot(sim, 'unit').every(({ vx, vy }) => vx === 0 && vy === 0);
}

/** A wall down the middle of the default world, with a gap in it. */
export const wallWithGap = (top, size, x = 400) => [
  { x, y: 0, width: 20, height: top },
  { x, y: top + size, width: 20, height: 600 - top - size },
];

export const WAYS = ['send', 'destination', 'goTo', 'arrive'];

/** A camp whose units are bound for a point, in one of the `WAYS`. */
export function sentBy(way, goal, unit, world) {
  const go = defineBehaviour({ name: 'go', update: (agent) => void agent.goTo(goal.x, goal.y) });
  const settings = {
    destination: { destination: goal },
    goTo: { behaviour: 'go' },
    arrive: { behaviour: 'arrive', params: { arrive: { target: goal } } },
  };
  const made = camp({ ...unit, ...settings[way] }, world, { behaviours: [go] });
  if (way === 'send') made.sim.send('unit', goal);
  return made;
}
