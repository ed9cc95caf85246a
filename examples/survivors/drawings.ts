// The game's pixel art. Each letter is a colour of a palette, and art.ts adds the outlines and shadows.

/** Splits drawings that stand side by side. */
function strip(text: string): string[][] {
  const rows = text
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/ +/));
  return rows[0].map((_, drawing) => rows.map((row) => row[drawing]));
}

/** From the front, from behind and from the side. */
export const HERO = strip(`
  .....hh.....  .....hh.....  ....hh......
  ....hHHh....  ....hHHh....  ....hHHh....
  ...hHHHHh...  ...hHHHHh...  ...hHHHHh...
  ...yyyyyy...  ...yyyyyy...  ...yyyyyy...
  .hHHHHHHHHh.  .hHHHHHHHHh.  .hHHHHHHHHh.
  ...ssssss...  ...bbbbbb...  ...bbssss...
  ...skssks...  ...bbbbbb...  ...bbssks...
  ...ssssss...  ...bbbbbb...  ...bsssss...
  ..rrrrrrrr..  ..rrrrrrrr..  .rrrrrrrr...
  .cCCCrrCCCc.  .cCCCCrrCCc.  rr.cCCCCCCsb
  .sCCCrCCCCsb  bscCCCCrCCs.  ...cCCCCc.yy
  ..cCCCCCCcyy  yycCCCCCCc..  ..ccCCCCc.ww
  ..ccccccccww  wwcccccccc..  ..ccccccc...`);

/** From the front, from behind, from the side, and the same three as it bites. */
export const GHOUL = strip(`
  ............  ............  ............  ...sSSSSs...  .S.sSSSSs.S.  ......sSSSs.
  ...sSSSSs...  ...sSSSSs...  ....sSSSSs..  S.sSSSSSSs.S  .SsSSSSSSsS.  .....sSSSSSS
  ..sSSSSSSs..  ..sSSSSSSs..  ...sSSSSSSs.  S.syySSyys.S  .ssSSSSSSss.  .....sSSyySS
  ..sSSSSSSs..  ..sSSsSSSs..  ...sSSSSSSS.  s.sSSSSSSs.s  .csSSSSSSsc.  .....sSSSwkw
  ..syySSyys..  ..sSSSSSSs..  ...sSSSyySS.  c.swkwkwks.c  .c.ssssss.c.  ....csSSkkk.
  ..sSSSSSSs..  ..ssSSSSss..  ...ssSSSSSs.  ccskkkkkkscc  .cccccccccc.  ...cCCssSwS.
  ...skwkws...  ...ssssss...  ...ccssskw..  .ccswkwkscc.  ..cCCCCCCc..  ..cCCCCCCSSS
  .ccCCCCCCcc.  .ccCCCCCCcc.  ..cCCCCCSSSS  ..cCssssCc..  ..cCCcCCCc..  ..cCCCCc....
  .ScCCCcCCcS.  .scCCcCCCcs.  ..cCCCcc..s.  ..cCCCcCCc..  ..cCCCCCCc..  ..cCCCc.....
  .S.cCccCc.S.  ...cCccCc...  ...cCccc....  ...cCccCc...  ...cCccCc...  ...cccc.....`);

/** Standing, and two steps. */
export const LEGS = strip(`
  ...ll..ll...  ...ll..ll...  ...ll..ll...
  ...ll..ll...  ..lll.......  .......lll..`);

export const COLLAPSE = strip(`
  ...sSSSSs...  ............  ............
  ..sSSSSSSs..  ............  ............
  ..skkSSkks..  ...sSSSSs...  ............
  ..sSSSSSSs..  ..sSSSSSSs..  ............
  S..skkkks..S  ..skkSSkks..  ............
  .ccCCCCCCcc.  .ccsSSSSscc.  ....www.....
  ..cCCCcCCc..  ScCCCcCCCCcS  ..c.wkw.c...
  .llcCccCcll.  .cccccccccc.  .wcccwcccc.w`);

export const BAT = strip(`
  cc.......cc  ...........  ...........
  cCc.s.s.cCc  ....s.s....  ....s.s....
  .cCCSSSCCc.  .ccCSSSCcc.  ...cSSSc...
  ..ccySycc..  cCCcySycCCc  ..cCySyCc..
  .....s.....  c.c..s..c.c  .cCc.s.cCc.
  ...........  ...........  .cc.....cc.`);

export const GEM = strip(`
  ..S..  ..w..
  .SwS.  .wwS.
  SSSSs  SwSSs
  .SSs.  .SSs.
  ..s..  ..s..`);

export const GRAVES = strip(`
  ...SSSSS...  ....SSs....
  ..SSSSSSs..  ....SSs....
  .SSSSSSSSs.  .SSSSSSSSs.
  .SSSSkSSSs.  .SSSSSSSSs.
  .SSSkkkSSs.  .sssSSssss.
  .SSSSkSSSs.  ....SSs....
  .SSSSkSSSs.  ....SSs....
  .SSSSSSSSs.  ....SSs....
  .cSSSSSScs.  ...SSScs...
  cCcssscCCcc  .cCcssCCcc.`);

export type Palette = Record<string, string>;

const colours = (letters: string, list: string): Palette =>
  Object.fromEntries(list.split(' ').map((colour, at) => [letters[at], `#${colour}`]));

/** Skin, cloth, eyes, legs, black and white, each with the darker shade first. */
const creature = (list: string): Palette => colours('sScCylkw', `${list} 1a1426 f4f0e0`);

export const PALETTES = {
  hero: colours(
    'hHysbkrcCwl',
    '3b58b5 5d8af0 ffc94a ffd2a8 7a4526 1a1426 f04e4e d5d9ea ffffff fff7c2 4a3350',
  ),
  ghoul: creature('5c8f58 93c878 4a3568 6f4f94 fff06a 35304a'),
  skeleton: creature('a8a28e e8e2cb 55463e 7d6753 e8402f a8a28e'),
  elite: creature('a3283a e8584a 2a2438 494260 fff06a 2a2438'),
  frozen: creature('6fb6e8 c9f2ff 3f78c2 62a8e8 ffffff 3f78c2'),
  bat: creature('57306e 8a4fa3 7a3a80 c767b5 ffe45e 000000'),
  gem: creature('e08a1e ffd24a 000000 000000 000000 000000'),
  grave: creature('5d667d 8f99ad 2c5a3c 3f7a4a 000000 000000'),
};
