import { describe, expect, it } from 'vitest';
import { scenarioJsonSchema } from '../../scripts/json-schema.js';
import { createTerrarium } from '../../src/core.js';

const create = (look) => createTerrarium({ seed: 1, species: { deer: { count: 3, look } } });

describe('a look', () => {
  it.each([
    [{ tint: 'red' }, 'look.tint'],
    [{ tint: -1 }, 'look.tint'],
    [{ scale: NaN }, 'look.scale'],
    [{ alpha: 2 }, 'look.alpha'],
    [{ frame: [] }, 'look.frame'],
    [{ shape: 'cow' }, 'look.shape'],
    [{ face: true }, 'look.face'],
    [{ textrue: 'deer' }, 'textrue'],
    [{ behaviours: { flock: { depth: 1 } } }, 'look.behaviours.flock'],
    [{ corpse: 'bones' }, 'look.corpse'],
  ])('is refused as %j, naming %s', (look, field) => {
    expect(() => create(look)).toThrow(field);
  });

  it('does not change how the world goes', () => {
    const [plain, dressed] = [create({}), create({ texture: 'deer', scale: 3, tint: '#ff8800' })];
    for (const sim of [plain, dressed]) sim.step(30);
    const places = (sim) => sim.agents().map((id) => sim.components.Position.x[id]);
    expect(places(dressed)).toEqual(places(plain));
  });

  it('has a JSON Schema', () => {
    const { look } = scenarioJsonSchema().properties.species.additionalProperties.properties;
    expect(look.properties.face.enum).toEqual(['rotate', 'flip', 'none']);
  });
});
