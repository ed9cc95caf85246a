import type { Portal, PortalSettings } from '../../api/routes.js';
import type { Point } from '../../math/geometry.js';
import { confine } from '../../space/bounds.js';
import { pointSchema } from '../../space/shape-schemas.js';
import { TerrariumError } from '../../validation/errors.js';
import { deepFreeze } from '../../validation/json.js';
import * as LIMITS from '../../validation/limits.js';
import { between, fields, flag, parse, speciesNamesSchema } from '../../validation/schema.js';
import { speciesListed } from '../../world/lookup.js';
import type { World } from '../../world/world.js';

export const portalSchema = fields(
  { oneWay: flag, seconds: between(0, 3600), species: speciesNamesSchema },
  { from: pointSchema, to: pointSchema },
);

/** One way through a portal. */
export interface Link {
  /** Twice the portal's id, and one more for the way back. */
  readonly key: number;
  readonly id: number;
  readonly portal: Portal;
  readonly entry: Point;
  readonly exit: Point;
}

export interface SavedPortals {
  nextId: number;
  portals: [number, Portal][];
}

/** The portals of a world, by id. */
export class Portals {
  readonly byId = new Map<number, Portal>();
  readonly links = new Map<number, Link>();
  private nextId = 1;

  constructor(private readonly world: World) {
    world.saved.set('portals', {
      save: (): SavedPortals | undefined =>
        this.nextId > 1 ? { nextId: this.nextId, portals: [...this.byId] } : undefined,
      load: ({ nextId, portals }: SavedPortals) => {
        this.nextId = nextId;
        for (const [id, portal] of portals) this.put(id, portal);
      },
    });
  }

  /** Goes up by one with each that is added or removed, and is the same after a restore. */
  get edits(): number {
    return 2 * (this.nextId - 1) - this.byId.size;
  }

  add(input: PortalSettings, where: string): number {
    const { from, to, oneWay = false, seconds = 0, species } = parse(portalSchema, input, where);
    if (species !== undefined) speciesListed(this.world, species, `${where}.species`);
    if (this.byId.size >= LIMITS.portals)
      throw new TerrariumError(
        `${where}: there are ${LIMITS.portals} portals, which is the limit. Remove some.`,
      );
    const ends = { from: this.fit(from, `${where}.from`), to: this.fit(to, `${where}.to`) };
    this.put(this.nextId, {
      ...ends,
      oneWay,
      seconds,
      ...(species !== undefined && { species: [species].flat() }),
    });
    return this.nextId++;
  }

  remove(id: number): boolean {
    if (!this.byId.delete(id)) return false;
    this.links.delete(2 * id);
    this.links.delete(2 * id + 1);
    return true;
  }

  private put(id: number, portal: Portal): void {
    const { from, to, oneWay } = deepFreeze(portal);
    this.byId.set(id, portal);
    this.links.set(2 * id, { key: 2 * id, id, portal, entry: from, exit: to });
    if (!oneWay) this.links.set(2 * id + 1, { key: 2 * id + 1, id, portal, entry: to, exit: from });
  }

  private fit({ x, y }: Point, where: string): Point {
    const { width, height, wrap } = this.world.shape;
    if (!wrap && (x < 0 || y < 0 || x > width || y > height))
      throw new TerrariumError(`${where}: expected a point within ${width} by ${height}, got ${x}, ${y}.`);
    return wrap
      ? { x: confine(x, width, true) + 0, y: confine(y, height, true) + 0 }
      : { x: x + 0, y: y + 0 };
  }
}
