// A meadow that burns and grows back, and deer that graze it and run from the flames.
import {
  createTerrarium,
  defineBehaviour,
  defineLayer,
  type Agent,
  type Point,
  type Terrarium,
} from '../../../core.js';
import type { Seed } from './seed.js';

export const wildfire = defineLayer({
  name: 'wildfire',
  states: {
    earth: { colour: '#4a3f2c' },
    shoots: { colour: '#6b8040', grazed: 'earth' },
    grass: { colour: '#3d6b35', grazed: 'shoots' },
    fire: { colour: '#ffd35c' },
    embers: { colour: '#d9482b' },
    ash: { colour: '#262224', terrain: 'ash' },
  },
  params: { spread: 0.34, growth: 0.006, lightning: 0.000001 },
  start: (cell, { earth, grass }) => (cell.chance(0.92) ? grass : earth),
  update(cell, { earth, shoots, grass, fire, embers, ash }, { spread, growth, lightning }) {
    const { state } = cell;
    if (state === grass) return cell.chance(lightning + spread * cell.count(fire)) ? fire : grass;
    if (state === fire) return cell.chance(0.5) ? embers : fire;
    if (state === embers) return cell.chance(0.25) ? ash : embers;
    if (state === ash) return cell.chance(0.02) ? earth : ash;
    // Seed falls from the grass nearby, so a scar heals from its rim.
    if (state === earth) return cell.chance(growth * (1 + 2 * cell.count(grass))) ? shoots : earth;
    return cell.chance(growth) ? grass : shoots;
  },
});

function nearestFlame(agent: Agent): Point | null {
  const meadow = agent.sim.layer('meadow', 'custom');
  return meadow.nearest(agent, meadow.states.fire, agent.sight);
}

const bolt = defineBehaviour({
  name: 'bolt',
  update(agent) {
    const flame = nearestFlame(agent);
    agent.setTopSpeed(agent.species.fleeSpeed);
    if (flame) agent.steer(agent.x - flame.x, agent.y - flame.y, 0, 3);
    agent.flock(0.5);
  },
});

/** Deer that the flames reach die, and the herds breed back to their number. */
export function createWildfire(
  seed: Seed,
  shape: 'square' | 'hex',
  spread: number,
  fleeing = true,
): Terrarium {
  const sim = createTerrarium(
    {
      seed,
      width: 1000,
      height: 625,
      tickRate: 30,
      capacity: 160,
      layers: {
        meadow: { type: 'custom', rule: 'wildfire', shape, cellSize: 7, rate: 8, params: { spread } },
      },
      species: {
        deer: {
          count: 160,
          radius: 4,
          sight: 55,
          spacing: 20,
          alignment: 0.3,
          cohesion: 0.4,
          speed: 25,
          fleeSpeed: 110,
          acceleration: 300,
          terrain: { ash: 0.7 },
          behaviour: 'graze',
          switches: fleeing ? [{ when: 'smellsSmoke', to: 'bolt' }] : [],
          decisionInterval: 1,
          energy: { drain: 1 },
          grazes: { layer: 'meadow', interval: 1.5 },
          breeds: {},
          look: { shape: 'dart', tint: '#f3e3c3' },
        },
      },
    },
    { layers: [wildfire], behaviours: [bolt], conditions: { smellsSmoke: (agent) => !!nearestFlame(agent) } },
  );
  const meadow = sim.layer('meadow', 'custom');
  sim.addSystem({
    name: 'burning',
    update() {
      sim.each('deer', ({ id, x, y }) => {
        if (meadow.getAt(x, y) === meadow.states.fire) sim.kill(id);
      });
    },
  });
  return sim;
}

export function ignite(sim: Terrarium, { x, y }: Point): void {
  const meadow = sim.layer('meadow', 'custom');
  for (const dx of [-5, 0, 5]) for (const dy of [-5, 0, 5]) meadow.setAt(x + dx, y + dy, meadow.states.fire);
}
