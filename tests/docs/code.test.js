import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/run.js';
import { codeOf, PAGES } from './pages.js';

/** Each block is a module of its own, in a file that only the compiler sees. */
const blocksOf = (page) =>
  codeOf(page, 'ts').map((code, i) => [join(ROOT, `${page}.block-${i + 1}.ts`).replaceAll('\\', '/'), code]);

let program, host;

beforeAll(() => {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  options.moduleDetection = ts.ModuleDetectionKind.Force;
  const blocks = new Map(PAGES.flatMap(blocksOf));
  host = ts.createCompilerHost(options);
  host.readFile = (file) => blocks.get(file) ?? ts.sys.readFile(file);
  const declarations = fileNames.filter((file) => file.endsWith('.d.ts'));
  program = ts.createProgram([...blocks.keys(), ...declarations], options, host);
});

it.each(PAGES.filter((page) => blocksOf(page).length > 0))('the TypeScript in %s compiles', (page) => {
  const errors = blocksOf(page).flatMap(([file]) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
  });
  expect(ts.formatDiagnostics(errors, host)).toBe('');
});

it("the README's first example is the one that is run and weighed", () => {
  const example = readFileSync(join(ROOT, 'examples/pond/main.ts'), 'utf8');
  expect(codeOf('README.md', 'ts')[0]).toBe(example.replace(/^\/\* eslint.*/, '').trim());
});

it('the feature in the manual is the one that is run and tested', () => {
  expect(codeOf('docs/features.md', 'ts')[0]).toBe(
    readFileSync(join(ROOT, 'examples/feature/thirst.ts'), 'utf8').trim(),
  );
});
