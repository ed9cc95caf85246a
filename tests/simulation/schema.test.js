import Ajv from 'ajv';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scenarioJsonSchema } from '../../scripts/json-schema.js';
import { readScenario } from '../../src/scenario/schema.js';
import { TerrariumError } from '../../src/validation/errors.js';
import { edited, FULL, pathsOf } from './full-scenario.js';

function isRead(scenario) {
  try {
    return !!readScenario(scenario, []);
  } catch (error) {
    expect(error).toBeInstanceOf(TerrariumError);
    return false;
  }
}

it('the library accepts just the edits of a scenario that Ajv accepts by its JSON Schema', () => {
  const validate = new Ajv().compile(scenarioJsonSchema());
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(
      0,
      0.5,
      1,
      -1,
      8,
      360,
      361,
      1e6,
      4e6 + 1,
      '',
      'a'.repeat(101),
      '#ff8800',
      'wrap',
      [],
      {},
      [1, 2],
    ),
  );
  const edit = fc.oneof(
    value.map((value) => (parent, key) => (parent[key] = value)),
    fc.constant((parent, key) => (Array.isArray(parent) ? parent.splice(key, 1) : delete parent[key])),
    value.map((value) => (parent) => (Array.isArray(parent) ? parent.push(value) : (parent.other = value))),
  );
  const verdicts = { true: 0, false: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...pathsOf(FULL)), edit, (path, edit) => {
      const scenario = edited(path, edit);
      const verdict = validate(scenario);
      expect(isRead(scenario), JSON.stringify(validate.errors)).toBe(verdict);
      verdicts[verdict]++;
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(300);
});
