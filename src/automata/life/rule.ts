import type { NeighbourRule } from '../../kernels/life.js';
import { show, TerrariumError } from '../../validation/errors.js';

/** The extent of a grid. A size of 0 leaves that axis unbounded. */
export interface Topology {
  width: number;
  height: number;
  wrap: boolean;
}

export interface LifeRule extends NeighbourRule {
  /** 2, or more for a Generations rule, where a cell that does not survive fades through states 2 and up. */
  states: number;
  topology?: Topology;
}

export const CONWAY = 'B3/S23';

const NAMED_RULE = /^(life|conway('?s)?(life)?)$/;
const SPELLINGS = [
  /^(?<survival>\d*)\/(?<birth>\d*)(\/(?<states>\d+))?$/,
  /^b(?<birth>\d*)([/_]?s(?<survival>\d*)((\/|\/?[cg])(?<states>\d+))?)?$/,
  /^s(?<survival>\d*)[/_]?b(?<birth>\d*)((\/|\/?[cg])(?<states>\d+))?$/,
  /^g(?<states>\d+)\/?b(?<birth>\d*)\/?s(?<survival>\d*)$/,
];
const OTHER_SURFACES: Record<string, string> = { k: 'a Klein bottle', c: 'a cross-surface', s: 'a sphere' };

/** Reads a birth and survival rule or a Generations rule, with Golly's suffix for a bounded grid. */
export function parseRule(text: string, where: string): LifeRule {
  const refuse = (cause: string): never => {
    throw new TerrariumError(`${where}: the rule ${show(text)} ${cause}.`);
  };
  const [, body, suffix] = /^([^:]*):?(.*)$/.exec(text.toLowerCase().replace(/\s/g, '')) as string[];

  let topology: Topology | undefined;
  if (suffix) {
    const [, surface, width, height = width] =
      /^([tp])(\d+)(?:,(\d+))?$/.exec(suffix) ??
      refuse(
        `runs on ${OTHER_SURFACES[suffix[0]] ?? 'a shifted or unknown grid'}, which is not supported. ` +
          'Use a torus (:T72,48) or a plane (:P72,48)',
      );
    if (+width || +height) topology = { width: +width, height: +height, wrap: surface === 't' };
  }

  const counts = NAMED_RULE.test(body) ? '23/3' : body.replace(/v$/, '');
  const corners = !body.endsWith('v');
  const {
    birth,
    survival = '',
    states = '2',
  } = SPELLINGS.map((spelling) => spelling.exec(counts)?.groups).find(Boolean) ??
  refuse(`is ${describeFamily(body)}. Use birth and survival counts, such as B3/S23 or 345/2/4`);

  if (+states < 2 || +states > 256) refuse(`has ${show(+states)} states. Use 2 to 256`);
  const most = corners ? 8 : 4;
  const toBits = (digits: string): number =>
    [...digits].reduce(
      (bits, digit) =>
        +digit > most ? refuse(`counts ${digit} neighbours. Use 0 to ${most}`) : bits | (1 << +digit),
      0,
    );
  return { birth: toBits(birth), survival: toBits(survival), corners, states: +states, topology };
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
