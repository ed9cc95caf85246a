import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import Slugger from 'github-slugger';
import { expect, it } from 'vitest';
import { ROOT } from '../support/run.js';
import { PAGES, tokensOf } from './pages.js';

function anchorsOf(page) {
  const slugger = new Slugger();
  return tokensOf(page, 'heading').map(({ text }) => slugger.slug(text));
}

function linksOf(page) {
  return tokensOf(page, 'link', 'image')
    .filter(({ href }) => !/^[a-z]+:/.test(href))
    .map(({ href }) => {
      const [path, anchor] = decodeURI(href).split('#');
      return { href, anchor, file: path ? posix.join(posix.dirname(page), path) : page };
    });
}

const leadsSomewhere = ({ file, anchor }) =>
  existsSync(join(ROOT, file)) && (!anchor || !file.endsWith('.md') || anchorsOf(file).includes(anchor));

it.each(PAGES)('every relative link in %s leads to a file and heading that exist', (page) => {
  const broken = linksOf(page).filter((link) => !leadsSomewhere(link));
  expect(broken.map(({ href }) => href)).toEqual([]);
});

it('the README links every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});
