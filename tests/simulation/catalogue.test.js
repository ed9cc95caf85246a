// The plugin's basic catalogue, beside the full one that the core's functions have.
import { createTerrarium, presets, restoreTerrarium } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { BASIC_CATALOGUE } from '../../src/simulation/catalogue.js';
import { createFrom } from '../../src/simulation/create.js';

const createBasic = (scenario, options = {}) =>
  createFrom(BASIC_CATALOGUE, { seed: 1, ...scenario }, options);

describe('without the extras', () => {
  it('the preset plays as it does with them, and its save opens in the core', () => {
    const [basic, full] = [
      createBasic(presets.terrarium),
      createTerrarium({ ...presets.terrarium, seed: 1 }),
    ];
    for (const sim of [basic, full]) sim.step(60);
    const restored = restoreTerrarium(basic.save());
    for (const sim of [basic, full, restored]) sim.step(30);
    expect([basic.kernel, basic.hash(), restored.hash()]).toEqual(['simd', full.hash(), full.hash()]);
  });

  it.each([
    ['species.a.behaviour', { species: { a: { behaviour: 'pursue' } } }],
    ['species.a.blends.b', { species: { a: { blends: { b: { flee: 1 } } } } }],
    ['species.a.params', { species: { a: { params: { arrive: {} } } } }],
    ['species.a.switches.0.to', { species: { a: { switches: [{ when: 'alone', to: 'hide' }] } } }],
    ['layers.scent.type', { layers: { scent: { type: 'pheromone' } } }],
    ['life.pattern', { life: { pattern: 'OOO' } }],
  ])('a scenario that needs them in %s is told how to get them', (field, scenario) => {
    expect(() => createBasic(scenario)).toThrow(new RegExp(`^scenario.${field}: .*import { extras }`));
    createTerrarium(scenario);
  });

  it('a stamp is refused in the same way', () => {
    expect(() => createBasic({ life: {} }).layer('life').stamp('OOO', 0, 0)).toThrow(/stamp: .*extras/);
  });

  it("a game's own behaviour may have an extra's name, and a save then asks for it", () => {
    const behaviours = [{ name: 'seek', update: (agent) => agent.push(1, 0) }];
    const saved = createBasic({ species: { a: { behaviour: 'seek' } } }, { behaviours }).save();
    expect(() => restoreTerrarium(saved)).toThrow(/your own behaviour "seek"/);
    restoreTerrarium(saved, { behaviours });
  });
});

it('the full catalogue never speaks of extras', () => {
  expect(() => createTerrarium({ species: { a: { behaviour: 'sek' } } })).toThrow(/^(?!.*extras).*seek/);
});
