import * as core from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { edited, FULL, pathsOf } from './full-scenario.js';
import { violations } from './invariants.js';
import { create } from './support.js';

const { createTerrarium, TerrariumError } = core;

const BAD = [0, -1, NaN, Infinity, 1e300, 'wrong', true, null, [], {}, () => 1];

/** The message that a scenario is refused with, or nothing if it runs soundly. */
function refusal(scenario) {
  let sim;
  try {
    sim = createTerrarium(scenario, { otherEntities: 0 });
  } catch (error) {
    expect(error).toBeInstanceOf(TerrariumError);
    return error.message;
  }
  sim.step(8);
  expect(violations(sim)).toEqual([]);
}

describe('a scenario', () => {
  /** Values that are fine by themselves, and are refused by the name of the field that they no longer fit. */
  const KNOCK_ON = {
    depth: /heights/,
    grid: /obstacles/,
    speed: /minSpeed/,
    wolf: /wolf/,
    flock: /flock|roam/,
    blends: /roam/,
    behaviour: /behaviour/,
  };

  it.each(pathsOf(FULL).map((path) => [path.join('.'), path]))(
    'with a bad %s is sound, or its error names it',
    (_, path) => {
      const field = path.findLast((key) => Number.isNaN(Number(key)));
      for (const value of BAD) {
        const message = refusal(edited(path, (parent, key) => (parent[key] = value)));
        if (message && !KNOCK_ON[field]?.test(message)) expect(message).toContain(field);
        if (value !== value) expect(message).toContain(path.join('.'));
      }
      if (field !== path.at(-1)) return;
      const misspelt = edited(path, (parent, key) => {
        parent[`${key}x`] = parent[key];
        delete parent[key];
      });
      const message = refusal(misspelt);
      // A species that nothing refers to may have any name.
      if (path.join('.') !== 'species.crow')
        expect(message).toMatch(path[0] === 'obstacles' ? /obstacles/ : field);
    },
  );

  it('is not changed, and later changes to it do not reach the world', () => {
    const scenario = structuredClone(FULL);
    const [sim, other] = [createTerrarium(scenario), createTerrarium(FULL)];
    expect(scenario).toEqual(FULL);
    scenario.species.crow.params.wander.bend = 9;
    scenario.species.goat.destination.x = 0;
    for (const world of [sim, other]) world.step(60);
    expect(sim.hash()).toBe(other.hash());
  });

  it('may be empty, and then draws a seed that reproduces it', () => {
    const scenario = { species: { a: {} } };
    const [first, second] = [createTerrarium(scenario), createTerrarium(scenario)];
    expect(first.hash()).not.toBe(second.hash());
    expect(createTerrarium({ ...scenario, seed: first.seed }).hash()).toBe(first.hash());
    createTerrarium().step();
  });

  it.each([
    [/count.*4000000/, { species: { a: { count: 1e9 } } }],
    [/capacity.*6000000 in all/, { species: { a: { count: 3e6 }, b: { count: 3e6 } } }],
    [/width.*1000000/, { width: 1e7 }],
    [/grid.cellSize.*past the limit/, { width: 1e6, height: 1e6, species: { a: { movement: 'cells' } } }],
    [/life.cellSize/, { width: 1e6, height: 1e6, life: {} }],
    [/a.count.*no free place/, { species: { a: { count: 1e6, movement: 'cells' } } }],
    [/65 species/, { species: Object.fromEntries([...Array(65).keys()].map((i) => [`s${i}`, {}])) }],
    [/"constructor" is reserved/, { species: { constructor: {} } }],
    [/species: expected an object, got a list/, { species: [{ count: 5 }] }],
    [/version.*later phaser-terrarium/, { version: 2 }],
    [/look.behaviours.*"flok"/, { species: { a: { look: { behaviours: { flok: {} } } } } }],
  ])('past a limit is refused: %s', (message, scenario) => {
    expect(refusal(scenario)).toMatch(message);
  });

  it('of a huge, nearly empty world takes no more memory than a small one', () => {
    const bytes = (side) =>
      create({ width: side, height: side, species: { a: { count: 50 } } }).components.Position.x.buffer
        .byteLength;
    expect(bytes(1e6)).toBe(bytes(100));
  });
});

describe('a call with a bad argument', () => {
  const point = { x: 5, y: 5 };
  const CALLS = {
    step: [1],
    agents: ['goat'],
    ids: ['goat'],
    count: ['goat'],
    agent: [1],
    each: ['goat', () => {}],
    layer: ['life', 'life'],
    spawn: ['goat', point],
    remove: [1],
    kill: [1],
    setTraits: [1, { speed: 2, size: 0.5 }],
    setSpecies: [1, 'wolf'],
    addSpecies: ['mine', { count: 0 }],
    place: [1, point],
    impulse: [1, point],
    setBehaviour: [1, 'vary'],
    configure: ['goat', { speed: 5 }],
    setDestination: ['goat', point],
    addObstacle: [{ ...point, radius: 1 }],
    removeObstacle: [1],
    isBlocked: [point],
    inCircle: [{ ...point, radius: 9 }, 'goat'],
    inRectangle: [{ ...point, width: 9, height: 9 }, 'goat'],
    alongRay: [{ x1: 0, y1: 0, x2: 9, y2: 9 }, 'goat'],
    nearest: [point, { species: 'goat', within: 9 }],
    kNearest: [point, 2, { species: 'goat' }],
    on: ['consumed', () => {}],
    addSystem: [{ name: 'mine', update() {} }, { after: 'life' }],
    replaceSystem: ['life', () => {}],
    disableSystem: ['life'],
    watchSystems: [() => {}],
    addBehaviour: [{ name: 'mine', update() {} }],
    addCondition: ['mine', () => true],
    registerComponent: ['Mine', {}],
    registerState: ['mine', {}],
    random: ['mine'],
  };

  it.each(Object.entries(CALLS))('to %s is sound, or names the call and changes nothing', (method, good) => {
    const variants = good.flatMap((argument, i) => [
      ...BAD.map((value) => good.with(i, value)),
      ...Object.keys(typeof argument === 'object' ? argument : {}).flatMap((key) =>
        BAD.map((value) => good.with(i, { ...argument, [key]: value })),
      ),
    ]);
    let refused = 0;
    for (const args of [good, ...variants]) {
      const sim = createTerrarium(FULL, { otherEntities: 0 });
      const before = [sim.hash(), sim.scenario, sim.systems];
      try {
        if (method in core) core[method](sim, ...args);
        else sim[method](...args);
      } catch (error) {
        refused++;
        expect(args).not.toBe(good);
        expect(error).toBeInstanceOf(TerrariumError);
        expect(error.message).toContain(method);
        expect([sim.hash(), sim.scenario, sim.systems]).toEqual(before);
      }
      sim.step(2);
      expect(violations(sim)).toEqual([]);
    }
    expect(refused).toBeGreaterThan(variants.length / 3);
  });

  it.each(Object.entries(CALLS).filter(([name]) => name in core))(
    'to %s needs a simulation first',
    (name, good) => {
      for (const sim of BAD) expect(() => core[name](sim, ...good)).toThrow(`${name}: expected a simulation`);
    },
  );

  it.each(['kernel', 'behaviours', 'conditions', 'world', 'otherEntities', 'kernal'])(
    'among the options names %s',
    (key) => {
      for (const value of [-1, NaN, 'wrong'])
        expect(() => createTerrarium({}, { [key]: value })).toThrow(key);
    },
  );
});
