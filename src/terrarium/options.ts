import { anything, custom, fields, listOf, objectSchema, oneOf, whole } from '../validation/schema.js';
import { isPlainWorld } from '../world/agents/entities.js';
import * as LIMITS from '../validation/limits.js';

export const optionsSchema = fields({
  kernel: oneOf('auto', 'simd', 'js'),
  features: listOf(anything),
  behaviours: listOf(anything),
  conditions: objectSchema,
  layers: listOf(anything),
  world: custom('a bitECS 0.4 world without id versioning', isPlainWorld),
  otherEntities: whole(0, LIMITS.otherEntities),
});
