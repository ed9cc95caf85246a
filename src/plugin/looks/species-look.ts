import type { Species } from '../../api/scenario.js';
import type { Terrarium } from '../../api/terrarium.js';
import { lookNamesOf } from '../base/core-internals.js';
import type { Assets } from './art.js';
import { defaultPose } from './built-in-shapes.js';
import { withFrame, withVariant } from './poses.js';
import { resolvePoses, type ResolvedPoses } from './resolved-look.js';

/** All the ways in which the agents of one species can look. Its constructor throws for art that is not loaded. */
export class SpeciesLook {
  /** The species' place in `sim.species`. */
  readonly index: number;
  readonly usual: ResolvedPoses;
  readonly visible: boolean;
  readonly depth: number | undefined;
  /** The cosine and sine of the look's `angle`. */
  readonly turnX: number;
  readonly turnY: number;
  /** The scale that each pixel of height adds. */
  readonly growth: number;
  /** The opacity of shadows. */
  readonly shadow: number;
  /** Pixels a second above which an agent counts as moving. */
  readonly walkingSpeed: number;
  /** The usual poses, and those of each variant. */
  private readonly declared: ResolvedPoses[];
  /** The last `reach`, and the revision of the frames that it holds for. */
  private measured?: { reach: number; revision: number };
  /** By the numbers of a variant and of a frame. */
  private readonly special = new Map<number, ResolvedPoses>();

  constructor(
    private readonly assets: Assets,
    private readonly sim: Terrarium,
    private readonly species: Species,
    private readonly where = `species.${species.name}.look`,
    private readonly defaults = defaultPose(species, sim.species),
  ) {
    const { depth, visible = true, angle = 0, heightScale = 2, shadow = 0.3, variants = {} } = species.look;
    const ceiling = sim.depth;
    this.index = species.index;
    this.usual = this.resolve();
    this.visible = visible;
    this.depth = depth;
    this.turnX = Math.cos((angle * Math.PI) / 180);
    this.turnY = Math.sin((angle * Math.PI) / 180);
    this.growth = ceiling && (heightScale - 1) / ceiling;
    this.shadow = ceiling && shadow;
    this.walkingSpeed = Math.max(1, Math.min(8, 0.15 * species.speed));
    this.declared = [this.usual, ...Object.keys(variants).map((name) => this.resolve(name))];
  }

  /** Pixels from an agent's place that no pose reaches beyond. */
  get reach(): number {
    const { revision } = this.assets.frames;
    if (this.measured?.revision !== revision) {
      const all = [...this.declared, ...this.special.values()];
      this.measured = { reach: all.reduce((most, poses) => Math.max(most, poses.reach()), 0), revision };
    }
    return this.measured.reach;
  }

  /** Takes the numbers that the `Look` component holds. */
  posesOf(variant: number, frame: number): ResolvedPoses {
    if (variant === 0 && frame === 0) return this.usual;
    const key = variant * 0x10000 + frame;
    let poses = this.special.get(key);
    if (poses) return poses;
    const lookNames = lookNamesOf(this.sim);
    try {
      poses = this.resolve(lookNames.nameOf(variant), lookNames.nameOf(frame));
    } catch (error) {
      // Throwing here would stop Phaser's loop for good, far from the call that named the frame.
      reportError(error);
      poses = this.usual;
    }
    this.special.set(key, poses);
    this.measured = undefined;
    return poses;
  }

  private resolve(name?: string | number, frame?: string | number): ResolvedPoses {
    const { look } = this.species;
    const variant =
      name !== undefined && Object.hasOwn(look.variants ?? {}, name) ? look.variants?.[name] : undefined;
    const field = `${this.where}${variant ? `.variants.${name}` : ''}`;
    const where = frame === undefined ? field : `setLook, in ${field}`;
    return resolvePoses(
      this.assets,
      this.species,
      this.defaults,
      withFrame(withVariant(look, variant), frame),
      where,
    );
  }
}
