import type { NeighbourRule } from '../../kernels/life.js';
import { show, TerrariumError } from '../../validation/errors.js';

export interface Counts extends NeighbourRule {
  /** 2, or more for a Generations rule, where a cell that does not survive fades through states 2 and up. */
  states: number;
}

export const CONWAY = 'B3/S23';

const NAMED_RULE = /^(life|conway('?s)?(life)?)$/;
const SPELLINGS = [
  /^(?<survival>\d*)\/(?<birth>\d*)(\/(?<states>\d+))?$/,
  /^b(?<birth>\d*)([/_]?s(?<survival>\d*)((\/|\/?[cg])(?<states>\d+))?)?$/,
  /^s(?<survival>\d*)[/_]?b(?<birth>\d*)((\/|\/?[cg])(?<states>\d+))?$/,
  /^g(?<states>\d+)\/?b(?<birth>\d*)\/?s(?<survival>\d*)$/,
];

const ruleError = (text: string, where: string, cause: string): TerrariumError =>
  new TerrariumError(`${where}: the rule ${show(text)} ${cause}.`);

/** A rule's body and the suffix after its colon, in lower case and without spaces. */
function splitRule(text: string): string[] {
  return (/^([^:]*):?(.*)$/.exec(text.toLowerCase().replace(/\s/g, '')) as string[]).slice(1);
}

/** The extent of a grid. A size of 0 leaves that axis unbounded. */
export interface Topology {
  width: number;
  height: number;
  wrap: boolean;
}

export interface LifeRule extends Counts {
  topology?: Topology;
  /** For LifeHistory and its like, how many states a file may use. The odd ones are alive, and the rest is marking. */
  markedStates?: number;
}

const MARKED_STATES: Record<string, number> = { history: 7, super: 26 };
const OTHER_SURFACES: Record<string, string> = { k: 'a Klein bottle', c: 'a cross-surface', s: 'a sphere' };

/** Reads a birth and survival rule or a Generations rule, with Golly's suffix for a bounded grid. */
export function parseRule(text: string, where: string): LifeRule {
  const [marked, suffix] = splitRule(text);
  const [, body = marked, marking = ''] = /^(.+)(history|super)$/.exec(marked) ?? [];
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
  const counts = parseCounts(body, text, where);
  if (marking && counts.states > 2)
    throw ruleError(text, where, 'marks a Generations rule, which is not supported');
  return { ...counts, topology, markedStates: MARKED_STATES[marking] };
}

/** Reads the body of a birth and survival rule or a Generations rule. */
function parseCounts(body: string, text: string, where: string): Counts {
  const refuse = (cause: string): never => {
    throw ruleError(text, where, cause);
  };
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
  return { birth: toBits(birth), survival: toBits(survival), corners, states: +states };
}

function describeFamily(body: string): string {
  if (/^r\d+,[cmsb]|^\d+(,\d+){4}$/.test(body)) return 'Larger than Life, which is not supported';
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
