import { addComponent, hasComponent } from 'bitecs';
import { restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create, mean, STILL } from './support.js';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);
const QUICK = { maturity: 0, interval: 0.1, litter: 100 };
const traitsOf = (sim, name, species) => sim.agents(species).map((id) => sim.agent(id).traits[name]);
const deviation = (values) => Math.sqrt(mean(values.map((value) => value * value)) - mean(values) ** 2);

/** The young of one parent, which alone is old enough to have any. */
function brood(evolves, traits, prepare) {
  const sim = create({
    capacity: 2001,
    species: { hare: { ...STILL, breeds: { ...QUICK, maturity: 1000 }, evolves } },
  });
  const parent = sim.spawn('hare', { traits });
  const prepared = prepare?.(sim, parent);
  while (sim.count() < sim.capacity) sim.step();
  sim.remove(parent);
  return { sim, prepared };
}

describe('the young', () => {
  it('inherit the named traits with a normal mutation, and no others', () => {
    const { sim } = brood({ speed: 0.05 }, { speed: 1.2, size: 3 });
    const speeds = traitsOf(sim, 'speed');
    expect(mean(speeds)).toBeCloseTo(1.2, 2);
    expect(deviation(speeds)).toBeCloseTo(0.05, 2);
    expect(speeds.filter((speed) => Math.abs(speed - 1.2) < 0.05).length / speeds.length).toBeCloseTo(
      0.683,
      1,
    );
    expect(new Set(traitsOf(sim, 'size'))).toEqual(new Set([1]));
  });

  it('stay within the bounds, and do not heap on them', () => {
    const sizes = traitsOf(brood({ size: { mutation: 0.2, min: 1, max: 2 } }, { size: 1 }).sim, 'size');
    expect(sizes.every((size) => size > 1 && size <= 2)).toBe(true);
  });

  it("inherit a user's registered numbers, whole ones without bias", () => {
    const evolves = { 'Genes.boldness': 0.1, 'Genes.spots': { mutation: 2, min: 0, max: 255 } };
    const { sim, prepared: Genes } = brood(evolves, {}, (sim, parent) => {
      const size = sim.idLimit;
      const Genes = sim.registerComponent('Genes', {
        boldness: new Float32Array(size),
        spots: new Uint8Array(size),
      });
      addComponent(sim.world, parent, Genes);
      [Genes.boldness[parent], Genes.spots[parent]] = [-3, 40];
      return Genes;
    });
    const young = sim.agents();
    expect(mean(young.map((id) => Genes.boldness[id]))).toBeCloseTo(-3, 1);
    expect(Math.abs(mean(young.map((id) => Genes.spots[id])) - 40)).toBeLessThan(0.2);
    expect(young.every((id) => hasComponent(sim.world, id, Genes))).toBe(true);
  });

  it('take after both parents of a courtship', () => {
    const hare = {
      count: 0,
      behaviour: 'dance',
      breeds: { interval: 0.1, courtship: true },
      evolves: { sight: 0 },
    };
    const sim = create({ capacity: 3, species: { hare } });
    for (const sight of [1, 1.5]) sim.spawn('hare', { x: 400 + 10 * sight, y: 300, traits: { sight } });
    sim.step(1200);
    expect(traitsOf(sim, 'sight')).toEqual([1, 1.5, 1.25]);
  });

  it('know their generation, after a restore too', () => {
    const sim = create({
      capacity: 300,
      species: { hare: { count: 2, breeds: { maturity: 0.2, interval: 0.3 } } },
    });
    const expected = new Map(sim.agents().map((id) => [id, 0]));
    sim.on('spawned', ({ id, parent }) => expected.set(id, expected.get(parent) + 1));
    sim.step(200);
    const restored = restoreTerrarium(sim.save());
    expect(new Map(restored.agents().map((id) => [id, restored.agent(id).generation]))).toEqual(expected);
    expect(Math.max(...expected.values())).toBeGreaterThan(3);
  });
});

it('an inherited trait costs energy, and one that is only set does not', () => {
  const hare = { ...STILL, energy: { start: 50, drain: 10 } };
  const sim = create({ species: { hare: { ...hare, evolves: { speed: 0, size: 0, sight: 0 } }, toy: hare } });
  const ids = [
    ['hare', {}],
    ['hare', { speed: 2 }],
    ['hare', { size: 2 }],
    ['hare', { sight: 2 }],
    ['toy', { size: 2 }],
  ].map(([name, traits]) => sim.spawn(name, { traits }));
  const before = ids.map((id) => sim.agent(id).energy);
  sim.step(60);
  expect(ids.map((id, i) => +(before[i] - sim.agent(id).energy).toFixed(2))).toEqual([10, 38, 25, 13, 10]);
});

it.each([
  [{ sped: 0.1 }, /evolves: .*Did you mean "speed"/],
  [{ speed: -1 }, /evolves.speed: expected a standard deviation/],
  [{ size: { mutation: 0.1, min: 2 } }, /evolves.size: expected min to be at most max/],
  [{ 'Genes.boldness': 1 }, /evolves: .*registerComponent named "Genes.boldness"/],
])('%j is refused', (evolves, message) => {
  expect(() => brood(evolves)).toThrow(message);
});

describe('over 20 seeds', () => {
  function meadow(seed, foxes) {
    const sim = create({
      seed,
      width: 400,
      height: 400,
      edges: 'wrap',
      tickRate: 10,
      capacity: 80 + foxes,
      species: {
        hare: {
          count: 80,
          behaviour: 'wander',
          sight: 50,
          lifespan: 60,
          breeds: { maturity: 1, interval: 1 },
          evolves: { speed: 0.05, 'Coat.shade': 0.05 },
        },
        fox: { count: foxes, hunts: ['hare'], behaviour: 'hunt', chaseSpeed: 90 },
      },
    });
    const Coat = sim.registerComponent('Coat', { shade: new Float32Array(sim.idLimit) });
    // What an agent is born with, it keeps.
    const born = new Map();
    sim.on('spawned', ({ id }) => sim.has(id) && born.set(id, sim.agent(id).traits.speed));
    sim.step(220 * sim.tickRate);
    const hares = sim.agents('hare');
    expect(traitsOf(sim, 'speed', 'hare')).toEqual(hares.map((id) => born.get(id)));
    return { speed: mean(traitsOf(sim, 'speed', 'hare')), shade: mean(hares.map((id) => Coat.shade[id])) };
  }

  it('hunted prey end a fifth faster than others, and a number with no effect shows no trend', () => {
    const [hunted, safe] = [16, 0].map((foxes) => SEEDS.map((seed) => meadow(seed, foxes)));
    expect(
      SEEDS.filter((seed) => hunted[seed].speed >= 1.2 * safe[seed].speed).length,
    ).toBeGreaterThanOrEqual(18);
    for (const drift of [hunted.map(({ shade }) => shade), safe.map(({ speed }) => speed - 1)])
      expect(Math.abs(mean(drift))).toBeLessThan((3 * deviation(drift)) / Math.sqrt(SEEDS.length));
  });
});
