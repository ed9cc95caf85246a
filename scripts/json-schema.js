import { scenarioSchema } from '../src/scenario/schema.js';

/** The library's own schema of a scenario, less its functions and the wording of its errors. */
export function scenarioJsonSchema() {
  const keywordsOnly = (key, value) => {
    if (key === 'expected') return undefined;
    return value instanceof RegExp ? value.source : value;
  };
  const rules = JSON.parse(JSON.stringify(scenarioSchema(), keywordsOnly));
  return { $schema: 'http://json-schema.org/draft-07/schema#', ...rules };
}
