import type { ProjectileKind } from '../../api/combat.js';
import type { Species } from '../../api/scenario.js';
import { interpolate, periodsOf } from '../base/interpolation.js';
import type { Assets } from '../looks/art.js';
import { SpeciesLook } from '../looks/species-look.js';
import { SMALLEST_FRAME, STRIDE, X, Y, type QuadBuffer } from '../quads/quad-buffer.js';
import { copiesIn, type Box } from '../quads/viewport.js';
import type { BatchMember } from './agent-batch.js';
import { projectileLooks } from './apply-look.js';
import type { RenderState } from './render-state.js';

const DEFAULT_POSE = { shape: 'diamond', tint: 0xfff2a8 } as const;

/** Makes the quads of one kind of projectile. */
export class ProjectileRenderer implements BatchMember {
  readonly look: SpeciesLook;
  readonly hasSprites = false;

  constructor(
    private readonly state: RenderState,
    assets: Assets,
    private readonly name: string,
    kind: ProjectileKind,
  ) {
    // All that a look reads of a species.
    const species = { ...kind, name, index: -1, behaviours: [''] } as unknown as Species;
    this.look = new SpeciesLook(assets, state.sim, species, `projectiles.${name}.look`, DEFAULT_POSE);
  }

  margin(zoom: number): number {
    const { reach, growth } = this.look;
    return Math.max(reach * Math.max(1, 1 + growth * this.state.sim.depth), SMALLEST_FRAME / zoom);
  }

  addLiving(quads: QuadBuffer, { left, top, right, bottom }: Box): void {
    const { state, name } = this;
    const { sim, view, blend } = state;
    const { projectiles } = sim;
    const [across, down] = periodsOf(sim);
    const applyLook = projectileLooks(state, this.look);
    const fogs = state.fogsOver();
    for (const copy of copiesIn(view, { left, top, right, bottom })) {
      quads.reserve(projectiles.length);
      for (const projectile of projectiles) {
        if (projectile.kind !== name) continue;
        const groundX = interpolate(projectile.previousX, projectile.x, blend, across);
        const groundY = interpolate(projectile.previousY, projectile.y, blend, down);
        const x = view.projection.getX(groundX, groundY) + copy.x;
        const y = view.projection.getY(groundX, groundY) + copy.y;
        if (x < left || x > right || y < top || y > bottom) continue;
        if (fogs.length > 0 && !state.isInSight(fogs, projectile)) continue;
        quads.numbers[quads.count * STRIDE + X] = x;
        quads.numbers[quads.count * STRIDE + Y] = y;
        applyLook(projectile, quads.numbers, quads.count++ * STRIDE);
      }
    }
  }
}
