import * as Phaser from 'phaser';

type Frame = Phaser.Textures.Frame;

export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  return canvas.getContext('2d') as CanvasRenderingContext2D;
}

/** WebGL's names for how a texture is sampled. */
export const NEAREST = 0x2600;
export const LINEAR = 0x2601;
export const MIPMAPPED = 0x2703;
export const REPEAT = 0x2901;
const CLAMP = 0x812f;

/** Gives a frame's WebGL texture new pixels. Phaser keeps them, to restore a lost context. */
export function upload(
  frame: Frame,
  pixels: ImageData | HTMLCanvasElement,
  shrinking: number,
  enlarging: number,
  wrap = CLAMP,
): void {
  const texture = frame.source.glTexture;
  const { width, height } = pixels;
  texture?.update(pixels, width, height, texture.flipY, wrap, wrap, shrinking, enlarging, texture.format);
}

/** The textures that are made for one simulation, and removed when it ends. */
export class Textures {
  private readonly made = new Map<string, Phaser.Textures.Texture>();

  constructor(private readonly manager: Phaser.Textures.TextureManager) {}

  /** Whether nothing will ever be drawn. */
  get headless(): boolean {
    return !this.manager.game.renderer;
  }

  /** Whether a Sprite is drawn smaller by its source's `resolution`, as it is by all but Phaser 3's WebGL renderer. */
  get heedsResolution(): boolean {
    return !Phaser.VERSION.startsWith('3.') || this.manager.game.renderer?.type !== Phaser.WEBGL;
  }

  find(name: string): Phaser.Textures.Texture | undefined {
    return this.made.get(name);
  }

  /** Returns the texture's base frame, which may be smaller than the canvas. */
  add(name: string, canvas: HTMLCanvasElement, width = canvas.width, height = canvas.height): Frame {
    const key = `terrarium ${name} ${Phaser.Utils.String.UUID()}`;
    const texture = this.manager.create(key, canvas as never) as Phaser.Textures.Texture;
    this.made.set(name, texture);
    return texture.add('__BASE', 0, 0, 0, width, height) as Frame;
  }

  destroy(): void {
    for (const texture of this.made.values()) this.manager.remove(texture);
    this.made.clear();
  }
}
