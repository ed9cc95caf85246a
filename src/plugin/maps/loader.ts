// `this.load.terrariumMap`. Every file comes through Phaser's loader, so its paths, settings and progress all hold.
import * as Phaser from 'phaser';
import { openMap } from '../../tiled/files/open.js';
import { toUrl } from '../../tiled/files/paths.js';
import {
  chunksOf,
  layersOf,
  tilesOf,
  TURNED_BY_120,
  type MapFile,
  type Pictured,
  type TilesetInFile,
} from '../../tiled/format.js';
import { show, TerrariumError, warn } from '../../validation/errors.js';
import { fields, isRecord, objectSchema, parse, text } from '../../validation/schema.js';

type Loader = Phaser.Loader.LoaderPlugin;

/** The `type` is that of an entry in a file pack. */
const requestSchema = fields(
  { url: text('a URL'), type: text(), xhrSettings: objectSchema },
  { key: text('a key', /./) },
);

/** The URLs of the textures that maps have added. */
const origins = new WeakMap<Phaser.Textures.Texture, string>();

/** A picture that a map needs, and the key by which Phaser looks for it. */
interface Picture {
  key: string;
  owner: Pictured;
  /** The tileset that is cut from it, if any. */
  sheet?: TilesetInFile;
}

function picturesOf(map: MapFile): Picture[] {
  const whole = (owner: Pictured): Picture[] => (owner.image ? [{ key: owner.image, owner }] : []);
  return [
    ...map.tilesets.flatMap((tileset) =>
      tileset.image
        ? { key: tileset.name || tileset.image, owner: tileset, sheet: tileset }
        : tilesOf(tileset).flatMap(whole),
    ),
    ...layersOf(map).flatMap(({ layer }) => whole(layer)),
  ];
}

/** A sprite sheet, so that `createFromObjects` finds a frame for each tile. */
function addSheet(
  textures: Phaser.Textures.TextureManager,
  key: string,
  image: HTMLImageElement,
  { tilewidth: frameWidth, tileheight: frameHeight, margin, spacing }: TilesetInFile,
): Phaser.Textures.Texture | null {
  const texture = textures.addSpriteSheet(key, image, { frameWidth, frameHeight, margin, spacing });
  // Phaser 4 measures a tileset by all frames but the last. Were that the whole picture, it would take the margin off twice.
  texture?.add('__LAST', 0, 0, 0, image.width, image.height);
  return texture;
}

/** Phaser 3 takes the bit that turns a hexagon by 120 degrees for a part of the tile's index, and throws. */
function dropTurns(map: MapFile): void {
  for (const { layer } of layersOf(map).filter(({ layer }) => layer.type === 'tilelayer'))
    for (const chunk of chunksOf(layer))
      chunk.data = (chunk.data as number[]).map((gid) => (gid & ~TURNED_BY_120) >>> 0);
}

/** Calls back if the loader gives a file up, after any retries. */
function whenUnfetched(file: Phaser.Loader.File, callback: (reason: string) => void): void {
  const { loader } = file;
  const { COMPLETE, FILE_LOAD_ERROR } = Phaser.Loader.Events;
  const listener = (failed: Phaser.Loader.File): void => {
    if (failed !== file || file.state === Phaser.Loader.FILE_PROCESSING) return;
    const status = file.xhrLoader?.status;
    callback(status ? `the server answered ${status}` : 'it could not be fetched');
  };
  loader.on(FILE_LOAD_ERROR, listener).once(COMPLETE, () => loader.off(FILE_LOAD_ERROR, listener));
}

/** Whether the game has asked for a picture with this key. */
function isLoading(loader: Loader, key: string): boolean {
  const hasCacheConflict = (): boolean => false;
  return ['image', 'spritesheet'].some((type) =>
    loader.keyExists({ type, key, hasCacheConflict } as Phaser.Loader.File),
  );
}

class TerrariumMapFile extends Phaser.Loader.File {
  /** As it was when the map was asked for. */
  private readonly prefix: string;
  private readonly images = new Map<string, Promise<HTMLImageElement | undefined>>();
  private isAbandoned = false;

  constructor(
    loader: Loader,
    private readonly request: {
      key: string;
      url?: string;
      xhrSettings?: Phaser.Types.Loader.XHRSettingsObject;
    },
  ) {
    const cache = loader.cacheManager.tilemap;
    super(loader, {
      ...request,
      type: 'terrariumMap',
      cache,
      extension: 'tmx',
      responseType: 'arraybuffer',
    } as never);
    this.prefix = loader.prefix ?? '';
    whenUnfetched(this, (reason) =>
      console.error(new TerrariumError(`cannot read ${this.name}: ${reason}.`)),
    );
  }

  /** The loader waits for a file that is being processed, and takes more files meanwhile. */
  override onProcess(): void {
    const { events } = this.loader.systems;
    const abandon = (): void => void (this.isAbandoned = true);
    events.once('shutdown', abandon).once('destroy', abandon);
    this.state = Phaser.Loader.FILE_PROCESSING;
    void this.open()
      .then(
        () => undefined,
        (error: unknown) => error,
      )
      .then((error) => {
        events.off('shutdown', abandon).off('destroy', abandon);
        if (this.isAbandoned) return;
        if (error) this.fail(error);
        else this.onProcessComplete();
      });
  }

  private get isInline(): boolean {
    return /^(data|blob):/.test(this.src);
  }

  private get name(): string {
    return this.isInline ? this.key : this.src;
  }

  private async open(): Promise<void> {
    const contents = this.xhrLoader?.response as ArrayBuffer;
    const { BinaryFile } = Phaser.Loader.FileTypes;
    const map = await openMap(this.name, (path) =>
      path ? this.fetch<ArrayBuffer>(BinaryFile, path) : contents,
    );
    if (Phaser.VERSION.startsWith('3.') && map.orientation === 'hexagonal') dropTurns(map);
    await Promise.all(picturesOf(map).map((picture) => this.addTexture(picture)));
    this.data = { format: Phaser.Tilemaps.Formats.TILED_JSON, data: map };
  }

  private fail(error: unknown): void {
    const { loader } = this;
    console.error(error);
    loader.totalComplete--;
    loader.totalFailed++;
    loader.emit(Phaser.Loader.Events.FILE_LOAD_ERROR, Object.assign(this, { error }));
    this.onProcessError();
  }

  private urlOf(path: string): string {
    return new URL(toUrl(path), new URL(this.isInline ? '' : this.src, document.baseURI)).href;
  }

  /** Has the loader fetch a file, and takes its data in place of any cache. It never settles once the scene has ended. */
  private fetch<Data>(
    Type: typeof Phaser.Loader.FileTypes.BinaryFile | typeof Phaser.Loader.FileTypes.ImageFile,
    path: string,
  ): Promise<Data> {
    return new Promise((resolve, reject) => {
      if (this.isAbandoned) return;
      const { loader } = this;
      const url = this.urlOf(path);
      const file = new Type(loader, `${this.key}: ${path}`, url, this.request.xhrSettings);
      const onProcessError = file.onProcessError.bind(file);
      // The loader's path may have changed since the map was asked for.
      file.url = url;
      file.hasCacheConflict = () => false;
      file.addToCache = () => resolve(file.data);
      whenUnfetched(file, (reason) => reject(new Error(reason)));
      file.onProcessError = () => {
        reject(new Error('it is not an image'));
        onProcessError();
      };
      loader.addFile(file);
      loader.update();
    });
  }

  /** As with Phaser's own loader, a map is of use without an image that is missing. */
  private imageAt(path: string): Promise<HTMLImageElement | undefined> {
    const report = ({ message }: Error): undefined =>
      void console.error(
        new TerrariumError(`cannot read ${this.urlOf(path)}, which ${this.name} refers to: ${message}.`),
      );
    if (!this.images.has(path))
      this.images.set(
        path,
        this.fetch<HTMLImageElement>(Phaser.Loader.FileTypes.ImageFile, path).catch(report),
      );
    return this.images.get(path) as Promise<HTMLImageElement | undefined>;
  }

  /** A texture that the game loads under the same key is kept. */
  private async addTexture({ key: name, owner, sheet }: Picture): Promise<void> {
    const { textureManager: textures } = this.loader;
    const [key, path] = [this.prefix + name, owner.image as string];
    const image = textures.exists(key) || isLoading(this.loader, key) ? undefined : await this.imageAt(path);
    if (image && !textures.exists(key)) {
      const texture = sheet ? addSheet(textures, key, image, sheet) : textures.addImage(key, image);
      if (texture) origins.set(texture, this.urlOf(path));
    }
    if (!textures.exists(key)) return;
    const texture = textures.get(key);
    const origin = origins.get(texture);
    if (origin && origin !== this.urlOf(path))
      warn(
        `${this.name}: ${path} is not used, since the texture ${show(key)} is ${origin}. Rename one of the two in Tiled.`,
      );
    // Older files leave out the size.
    owner.imagewidth ||= texture.source[0].width;
    owner.imageheight ||= texture.source[0].height;
  }
}

export function loadMap(loader: Loader, key: unknown, url?: string): Loader {
  const request = parse(requestSchema, isRecord(key) ? key : { key, url }, 'load.terrariumMap');
  loader.addFile(new TerrariumMapFile(loader, request));
  return loader;
}
