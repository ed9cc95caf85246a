import { describe, expect, it } from 'vitest';
import { createLife, createTerrarium, presets } from '../../src/core.js';

const GRASS = { rule: 'B/S012345678', cellSize: 10 };
const STILL = { speed: 0, behaviour: 'flock' };

const world = (species, more) =>
  createTerrarium({ seed: 1, width: 400, height: 400, tickRate: 20, species, ...more });
const totalEnergy = (sim) => sim.agents().reduce((sum, id) => sum + sim.agent(id).energy, 0);

function log(sim, event) {
  const events = [];
  sim.on(event, (details) => events.push({ ...details, second: sim.tick / sim.tickRate }));
  return events;
}

describe('energy', () => {
  it('runs out after energy / drain seconds', () => {
    const sim = world({ vole: { count: 1, energy: { drain: 4 } } });
    sim.agent(sim.agents()[0]).energy = 30;
    const deaths = log(sim, 'removed');
    sim.step(200);
    expect(deaths).toMatchObject([{ cause: 'starved' }]);
    expect(Math.abs(deaths[0].second - 7.5)).toBeLessThan(0.06);
  });

  it('rises by exactly the cells that are grazed', () => {
    const vole = {
      count: 30,
      behaviour: 'graze',
      energy: { max: 1e5, start: 10, drain: 0 },
      grazes: { energy: 3 },
    };
    const sim = world({ vole }, { life: { ...GRASS, density: 0.5 } });
    const [energy, cells] = [totalEnergy(sim), sim.layer('life').count()];
    sim.step(100);
    const eaten = cells - sim.layer('life').count();
    expect(eaten).toBeGreaterThan(100);
    expect(totalEnergy(sim) - energy).toBeCloseTo(3 * eaten, 2);
  });

  it('is shared with the young, and not made', () => {
    const breeds = { maturity: 1, interval: 1, above: 40, cost: 20 };
    const sim = world({ vole: { count: 20, energy: { start: 80, drain: 0 }, breeds } });
    const before = totalEnergy(sim);
    sim.step(200);
    expect(sim.count()).toBeGreaterThan(40);
    expect(totalEnergy(sim)).toBeCloseTo(before, 2);
  });
});

describe('age', () => {
  it('ends lives within a quarter of the lifespan, which is their mean', () => {
    const sim = world({ fly: { count: 300, lifespan: 8 } });
    // The first generation starts at mixed ages.
    const ages = new Map(sim.agents().map((id) => [id, sim.agent(id).age]));
    const deaths = log(sim, 'removed');
    sim.step(220);
    const seconds = deaths
      .filter(({ cause }) => cause === 'aged')
      .map(({ id, second }) => second + ages.get(id));
    expect(seconds).toHaveLength(300);
    expect(Math.max(...seconds)).toBeLessThan(10.2);
    expect(seconds.reduce((sum, second) => sum + second) / 300).toBeCloseTo(8, 0);
  });

  it('leaves a corpse that seeds cells where it lay', () => {
    const fly = { ...STILL, count: 0, lifespan: 1, corpse: 2, corpseSeeds: 8 };
    const sim = world({ fly }, { life: { ...GRASS, density: 0 } });
    sim.spawn('fly', { x: 100, y: 300 });
    sim.step(40);
    const life = sim.layer('life');
    expect([sim.corpses.length, life.count()]).toEqual([1, 0]);
    sim.step(40);
    let near = 0;
    for (let row = 27; row < 33; row++)
      for (let column = 7; column < 13; column++) near += life.get(column, row);
    expect([sim.corpses.length, life.count()]).toEqual([0, near]);
    expect(near).toBeGreaterThan(3);
  });
});

describe('births', () => {
  const breeds = { maturity: 0, interval: 2 };

  it('need a dance where courtship is asked for', () => {
    const born = (behaviour) => {
      const sim = world({ newt: { count: 60, behaviour, breeds: { ...breeds, courtship: true } } });
      sim.step(160);
      return sim.count() - 60;
    };
    expect(born('flock')).toBe(0);
    expect(born('dance')).toBeGreaterThan(10);
  });

  it('stop in a crowd', () => {
    const sim = world({ newt: { ...STILL, count: 0, sight: 50, breeds: { ...breeds, crowdLimit: 2 } } });
    sim.spawn('newt', { x: 200, y: 200 });
    sim.step(600);
    // Those with two neighbours may all give birth on one tick.
    expect(sim.count()).toBeGreaterThanOrEqual(4);
    expect(sim.count()).toBeLessThanOrEqual(6);
  });

  it.each([
    [9, 1],
    [10, 2],
    [35, 4],
  ])('with %i prey in the territory and 10 wanted each, bring hunters to %i', (prey, hunters) => {
    const owl = { ...STILL, count: 0, hunts: ['vole'], breeds: { ...breeds, preyEach: 10, territory: 150 } };
    const sim = world({ vole: { ...STILL, count: 0 }, owl });
    sim.spawn('owl', { x: 50, y: 50 });
    for (let i = 0; i < prey; i++) sim.spawn('vole', { x: 150, y: 20 + 2 * i });
    for (let i = 0; i < 50; i++) sim.spawn('vole', { x: 350, y: 250 + 2 * i });
    sim.step(600);
    expect(sim.count('owl')).toBe(hunters);
  });
});

describe('the Life layer', () => {
  it('stays exact under animals that do not graze', () => {
    const species = {
      vole: { count: 100, energy: {}, breeds: {}, corpse: 1 },
      owl: { count: 5, hunts: ['vole'] },
    };
    const sim = world(species, { edges: 'wrap', life: { cellSize: 10 } });
    const layer = sim.layer('life');
    const cellsOf = (grid) => Array.from({ length: 1600 }, (_, at) => grid.get(at % 40, Math.floor(at / 40)));
    const alone = createLife({ rule: 'B3/S23:T40,40' });
    cellsOf(layer).forEach((state, at) => alone.set(at % 40, Math.floor(at / 40), state));
    sim.step(200);
    alone.step(layer.generation);
    expect(cellsOf(layer)).toEqual(cellsOf(alone));
  });
});

// `npm run survey` runs the ten minutes, over twenty seeds.
describe('presets.terrarium', () => {
  it('has births and deaths in every species within four minutes, and keeps them all', () => {
    const sim = createTerrarium({ ...presets.terrarium, seed: 'test' });
    const [births, deaths] = [log(sim, 'spawned'), log(sim, 'removed')];
    sim.step(240 * sim.tickRate);
    for (const { name, count } of sim.species) {
      const [born, died] = [births, deaths].map((events) => events.filter(({ species }) => species === name));
      expect(born.every(({ parent }) => parent !== 0)).toBe(true);
      expect(Math.min(born.length, died.length, sim.count(name))).toBeGreaterThan(0);
      expect(sim.count(name)).toBe(count + born.length - died.length);
    }
    expect(sim.count('minnow')).toBeGreaterThan(presets.terrarium.species.minnow.count / 2);
  });
});
