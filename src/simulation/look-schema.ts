import * as v from 'valibot';
import type { Look } from '../api/look.js';
import { fields } from '../validation/fields.js';

export const lookSchema: v.GenericSchema<Look> = fields({ texture: v.optional(v.string('a texture key')) });
