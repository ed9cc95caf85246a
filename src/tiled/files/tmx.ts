// Tiled's XML files (TMX, TSX and TX), turned into its JSON form. What is wrong in them is left for the schemas to name.
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { TerrariumError } from '../../validation/errors.js';

type Fields = Record<string, unknown>;

const names = (list: string): Set<string> => new Set(list.split(' '));

const NUMBERS = names(
  'id x y width height tilewidth tileheight hexsidelength firstgid gid tilecount columns margin spacing offsetx offsety ' +
    'opacity rotation parallaxx parallaxy parallaxoriginx parallaxoriginy nextlayerid nextobjectid compressionlevel ' +
    'probability tile tileid duration pixelsize',
);
const FLAGS = names('infinite visible locked repeatx repeaty wrap bold italic underline strikeout kerning');

const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ['objectgroup', 'objectgroup'],
  ['imagelayer', 'imagelayer'],
  ['group', 'group'],
]);

const toNumber = (text = ''): number | string => (text.trim() === '' || Number.isNaN(+text) ? text : +text);
const toFlag = (text: string): boolean | string =>
  /^(1|true)$/i.test(text) ? true : /^(0|false)$/i.test(text) ? false : text;

const elementsOf = (parent?: XmlElement): XmlElement[] =>
  parent?.children.filter((node) => node instanceof XmlElement) ?? [];
const all = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  elementsOf(parent).filter((element) => element.name === name);

/** The first child of that name, as `read` has it. */
function child<Value>(
  parent: XmlElement,
  name: string,
  read: (element: XmlElement) => Value,
): Value | undefined {
  const [found] = all(parent, name);
  return found && read(found);
}

/** Leaves out what is absent, so that an instance of a template has only what it overrides. */
const present = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));

/** An element's attributes and custom properties. */
function fieldsOf(element: XmlElement, more: Fields = {}): Fields {
  const attributes = Object.entries(element.attributes).map(([name, text]) => [
    name,
    NUMBERS.has(name) ? toNumber(text) : FLAGS.has(name) ? toFlag(text) : text,
  ]);
  return { ...Object.fromEntries(attributes), ...present({ properties: propertiesOf(element), ...more }) };
}

function propertiesOf(owner: XmlElement): Fields[] | undefined {
  return child(owner, 'properties', (list) => all(list, 'property').map(readProperty));
}

function readProperty(element: XmlElement): Fields {
  const { name, type = 'string', propertytype } = element.attributes;
  return present({ name, type, propertytype, value: valueOf(element, type) });
}

function valueOf(element: XmlElement, type: string): unknown {
  const { value = element.text } = element.attributes;
  if (type === 'class')
    return Object.fromEntries((propertiesOf(element) ?? []).map((one) => [one.name, one.value]));
  if (type === 'list') return all(element, 'item').map(readProperty);
  if (type === 'bool') return toFlag(value);
  return ['int', 'float', 'object'].includes(type) ? toNumber(value) : value;
}

function imageOf(owner: XmlElement): Fields | undefined {
  return child(owner, 'image', (image) => {
    const { source, format, width, height, trans } = fieldsOf(image) as Record<string, string>;
    const embedded = child(image, 'data', ({ text }) => `data:image/${format};base64,${text.trim()}`);
    const transparentcolor = trans?.replace(/^#?/, '#');
    return { image: source ?? embedded, imagewidth: width, imageheight: height, transparentcolor };
  });
}

function pointsOf({ attributes: { points = '' } }: XmlElement): Fields[] {
  return (points.match(/\S+/g) ?? []).map((pair) => {
    const [x, ...rest] = pair.split(',');
    return { x: toNumber(x), y: toNumber(rest.join()) };
  });
}

function readObject(object: XmlElement): Fields {
  return fieldsOf(object, {
    ellipse: child(object, 'ellipse', () => true),
    capsule: child(object, 'capsule', () => true),
    point: child(object, 'point', () => true),
    polygon: child(object, 'polygon', pointsOf),
    polyline: child(object, 'polyline', pointsOf),
    text: child(object, 'text', (text) => fieldsOf(text, { text: text.text })),
  });
}

function readData(data: XmlElement, isInfinite: boolean): Fields {
  const { encoding, compression } = data.attributes;
  const tilesIn = (holder: XmlElement): unknown =>
    encoding ? holder.text : all(holder, 'tile').map(({ attributes: { gid = '0' } }) => toNumber(gid));
  const chunks = all(data, 'chunk').map((chunk) => fieldsOf(chunk, { data: tilesIn(chunk) }));
  return {
    encoding,
    compression,
    ...(isInfinite || chunks.length > 0 ? { chunks } : { data: tilesIn(data) }),
  };
}

function readLayer(layer: XmlElement, isInfinite = false): Fields {
  return fieldsOf(layer, {
    type: LAYER_TYPES.get(layer.name),
    ...imageOf(layer),
    ...child(layer, 'data', (data) => readData(data, isInfinite)),
    objects: layer.name === 'objectgroup' ? all(layer, 'object').map(readObject) : undefined,
    layers: layer.name === 'group' ? layersIn(layer, isInfinite) : undefined,
  });
}

function layersIn(parent: XmlElement, isInfinite: boolean): unknown[] {
  return elementsOf(parent).flatMap((layer) =>
    LAYER_TYPES.has(layer.name) ? readLayer(layer, isInfinite) : [],
  );
}

function readTile(tile: XmlElement): Fields {
  return fieldsOf(tile, {
    ...imageOf(tile),
    objectgroup: child(tile, 'objectgroup', readLayer),
    animation: child(tile, 'animation', (frames) => all(frames, 'frame').map((frame) => fieldsOf(frame))),
  });
}

function readWangSet(set: XmlElement): Fields {
  return fieldsOf(set, {
    colors: all(set, 'wangcolor').map((colour) => fieldsOf(colour)),
    wangtiles: all(set, 'wangtile').map((tile) =>
      fieldsOf(tile, { wangid: tile.attributes.wangid?.split(',').map(Number) }),
    ),
  });
}

function readTileset(tileset: XmlElement): Fields {
  return fieldsOf(tileset, {
    ...imageOf(tileset),
    tileoffset: child(tileset, 'tileoffset', fieldsOf),
    grid: child(tileset, 'grid', fieldsOf),
    tiles: all(tileset, 'tile').map(readTile),
    wangsets: child(tileset, 'wangsets', (sets) => all(sets, 'wangset').map(readWangSet)),
  });
}

function readRoot(root: XmlElement): Fields {
  if (root.name === 'tileset') return readTileset(root);
  if (root.name === 'template')
    return present({
      tileset: child(root, 'tileset', readTileset),
      object: child(root, 'object', readObject),
    });
  const layers = layersIn(root, toFlag(root.attributes.infinite) === true);
  return fieldsOf(root, { tilesets: all(root, 'tileset').map(readTileset), layers });
}

export function readXml(text: string, where: string): Fields {
  try {
    const root = parseXml(text).root as XmlElement;
    return { ...readRoot(root), type: root.name };
  } catch (cause) {
    const problem =
      cause instanceof RangeError ? 'it nests too deep' : (cause as Error).message.split('\n')[0];
    throw new TerrariumError(`${where}: this is not valid XML: ${problem}. Save it again from Tiled.`, {
      cause,
    });
  }
}
