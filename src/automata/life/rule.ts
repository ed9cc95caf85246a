import { type Counts, parseCounts, ruleError, splitRule } from './counts.js';

export { CONWAY } from './counts.js';

/** The extent of a grid. A size of 0 leaves that axis unbounded. */
export interface Topology {
  width: number;
  height: number;
  wrap: boolean;
}

export interface LifeRule extends Counts {
  topology?: Topology;
}

const OTHER_SURFACES: Record<string, string> = { k: 'a Klein bottle', c: 'a cross-surface', s: 'a sphere' };

/** Reads a birth and survival rule or a Generations rule, with Golly's suffix for a bounded grid. */
export function parseRule(text: string, where: string): LifeRule {
  const [body, suffix] = splitRule(text);
  const grid = /^([tp])(\d+)(?:,(\d+))?$/.exec(suffix);
  if (suffix && !grid) {
    throw ruleError(
      text,
      where,
      `runs on ${OTHER_SURFACES[suffix[0]] ?? 'a shifted or unknown grid'}, which is not supported. ` +
        'Use a torus (:T72,48) or a plane (:P72,48)',
    );
  }
  const [, surface, width = '0', height = width] = grid ?? [];
  const topology = +width || +height ? { width: +width, height: +height, wrap: surface === 't' } : undefined;
  return { ...parseCounts(text, where, describeFamily(body)), topology };
}

function describeFamily(body: string): string {
  if (/^[bs\d/]+h$/.test(body)) return 'hexagonal, which is not supported';
  if (/^map|^[bs/]*\d[-\d/bsaceijknqrtwyz]*$/.test(body) && /[aceijknqrtwyz]/.test(body)) {
    return 'non-totalistic, which is not supported';
  }
  return 'unknown';
}

/** A rule as Golly spells it. */
export function formatRule({ birth, survival, corners, states, topology }: LifeRule): string {
  const digits = (bits: number): string => [...'012345678'].filter((digit) => bits & (1 << +digit)).join('');
  const counts =
    states > 2 ? `${digits(survival)}/${digits(birth)}/${states}` : `B${digits(birth)}/S${digits(survival)}`;
  const grid = topology ? `:${topology.wrap ? 'T' : 'P'}${topology.width},${topology.height}` : '';
  return counts + (corners ? '' : 'V') + grid;
}
