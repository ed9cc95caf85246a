import type { MapWorld, ReadMapOptions } from '../api/maps.js';
import type { FileContents } from '../automata/text.js';
import { TerrariumError } from '../validation/errors.js';
import {
  callable,
  custom,
  fields,
  flag,
  listOf,
  objectSchema,
  oneOf,
  parse,
  text,
  type Schema,
} from '../validation/schema.js';
import { openMap } from './files/open.js';
import { beside, toUrl } from './files/paths.js';
import { FileWorld } from './world.js';

const fileSchema = custom('a path or a URL', (file) => typeof file === 'string' || file instanceof URL);

const optionsSchema = fields({
  read: callable,
  scenario: objectSchema,
  wallLayers: listOf(text("a layer's name")),
  wallProperty: text("a property's name"),
  wallShapes: flag,
  tileShapes: flag,
  projection: oneOf('isometric'),
} satisfies Record<keyof ReadMapOptions, Schema>);

async function download(url: string | URL): Promise<FileContents> {
  const response = await fetch(url).catch((cause: unknown) => {
    const remedy = URL.canParse(url) ? '' : '. For a file on disk, give the option read';
    throw new TerrariumError(`it could not be fetched${remedy}`, { cause });
  });
  if (!response.ok) throw new TerrariumError(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

/** Reads a map as Tiled saves it, without Phaser, into a scenario with the size and the obstacles that a game gets. */
export async function readMap<Place extends string | URL>(
  file: Place,
  options: ReadMapOptions<Place> = {},
): Promise<MapWorld> {
  parse(fileSchema, file, 'readMap: file');
  parse(optionsSchema, options, 'readMap: options');
  const { read = download, scenario = {} } = options;
  const name = String(file);
  const isUrl = read === download || /^[a-z][\w+.-]+:\/\//i.test(name);
  const locate = (path: string): string | URL =>
    file instanceof URL
      ? new URL(toUrl(path), file)
      : isUrl
        ? beside(name.replace(/[?#].*/, ''), toUrl(path))
        : beside(name, path);
  const map = await openMap(name, (path) => read(path === undefined ? file : (locate(path) as Place)));
  return new FileWorld(map, options, name).under(scenario);
}
