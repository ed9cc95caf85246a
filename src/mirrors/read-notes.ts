// The mirror's end of feeds/notes.ts.
import { lookNamesSchema } from '../components/look-names.js';
import { refusal, type ByteReader } from '../feeds/bytes.js';
import { precisionSchema, type Fed } from '../feeds/feed.js';
import { SHAPE_FIELDS, type Notes, type StartNote } from '../feeds/notes.js';
import type { SimulatedLayer } from '../automata/layer.js';
import { totalBytes } from '../math/bytes.js';
import { portalSchema } from '../routes/portals/portals.js';
import { ARRAY_TYPES } from '../saves/array-types.js';
import { shapeSchema } from '../space/shape-schemas.js';
import { show } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import {
  anything,
  between,
  byName,
  custom,
  fields,
  flag,
  isRecord,
  listOf,
  nameSchema,
  objectSchema,
  oneOf,
  parse,
  whole,
  type Schema,
} from '../validation/schema.js';
import { agentLookSchema } from '../world/agents/look-schema.js';

const count = whole(0, Number.MAX_SAFE_INTEGER);
const number = between(-1e15, 1e15);

const fieldSchema = fields(
  {},
  { type: oneOf(...Object.keys(ARRAY_TYPES)), width: whole(1, LIMITS.componentWidth), blank: number },
);
const corpseSchema = fields(
  { size: number, since: number, look: agentLookSchema },
  { species: nameSchema, x: number, y: number, z: number, headingX: number, headingY: number, until: number },
);
const projectileSchema = custom(
  'a serial, a kind and seven numbers',
  (input) =>
    Array.isArray(input) && input.length === 9 && input.every((part, at) => at === 1 || number.accepts(part)),
);
const numberedPortalSchema: Schema = {
  ...listOf(anything, 2, 2),
  read: ([id, portal]: unknown[], where) => [parse(count, id, where), parse(portalSchema, portal, where)],
};
const eventSchema = custom(
  'a name and an event',
  (input) => Array.isArray(input) && typeof input[0] === 'string' && isRecord(input[1]),
);

const notesSchema = fields({
  start: fields(
    {},
    {
      feed: count,
      shape: objectSchema,
      precision: precisionSchema,
      events: listOf(nameSchema, 10_000),
      projectileKinds: listOf(nameSchema, 10_000),
      layers: listOf(fields({}, { name: nameSchema, type: nameSchema, bytes: count }), LIMITS.layers + 1),
    },
  ),
  species: byName(
    fields({}, { settings: objectSchema, behaviours: listOf(nameSchema, LIMITS.behaviours, 1) }),
  ),
  components: listOf(
    fields({}, { name: nameSchema, registered: flag, fields: byName(fieldSchema) }),
    LIMITS.feedWidth,
  ),
  lookNames: lookNamesSchema,
  obstacles: fields(
    {},
    {
      gone: listOf(count, LIMITS.obstacles),
      added: listOf(
        fields({}, { id: whole(1, Number.MAX_SAFE_INTEGER), over: count, shape: shapeSchema }),
        LIMITS.obstacles,
      ),
    },
  ),
  portals: fields({}, { nextId: count, portals: listOf(numberedPortalSchema, LIMITS.portals) }),
  corpses: fields({}, { gone: listOf(count), added: listOf(corpseSchema) }),
  projectiles: fields({}, { gone: listOf(count), aimed: listOf(projectileSchema, LIMITS.projectiles) }),
  events: listOf(eventSchema, LIMITS.feedEvents),
});

export function readNotes(body: ByteReader): Notes {
  const text = body.take(body.varint());
  return text.length > 0
    ? (parse(notesSchema, JSON.parse(new TextDecoder().decode(text)), 'notes') as Notes)
    : {};
}

export function otherWorld(difference: string): Error {
  return refusal(
    `the feed is of another world: ${difference}. Give createMirror the simulation's own, sim.scenario.`,
  );
}

/** Throws unless a feed's world is like the mirror's. Returns the mirror's layers that it carries. */
export function matchWorld({ state: world, projectileKinds }: Fed, start: StartNote): SimulatedLayer[] {
  const { shape, layers } = start;
  const kind = start.projectileKinds.find((name) => !Object.hasOwn(projectileKinds, name));
  if (kind !== undefined) throw otherWorld(`the mirror has no projectile named ${show(kind)}`);
  for (const field of SHAPE_FIELDS) {
    if (shape[field] !== world.shape[field])
      throw otherWorld(
        `its ${field} is ${show(shape[field])}, and the mirror's is ${show(world.shape[field])}`,
      );
  }
  return layers.map(({ name, type, bytes }) => {
    const layer = world.layers.find((layer) => layer.name === name && layer.type === type);
    if (layer && totalBytes(layer.memory()) === bytes) return layer;
    throw otherWorld(`the mirror has no layer like its ${show(name)}`);
  });
}
