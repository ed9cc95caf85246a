// Compares the built package's public API with the reports in api/, or with `--update` rewrites them.
import { mkdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports).filter(([, target]) => target.types);

const configFor = (path, types) =>
  ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        skipLibCheck: true,
        overrideTsconfig: {
          compilerOptions: {
            target: 'ES2022',
            module: 'ESNext',
            moduleResolution: 'Bundler',
            strict: true,
            skipLibCheck: true,
            types: [],
          },
          files: [types],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: path === '.' ? name : path.slice('./'.length),
        reportFolder: 'api',
        reportTempFolder: 'node_modules/.cache/api',
        // A type that a signature names is promised, whether or not it can be imported.
        includeForgottenExports: true,
      },
    },
  });

mkdirSync('api', { recursive: true });
for (const [path, { types }] of entries) {
  const { succeeded } = Extractor.invoke(configFor(path, types), {
    localBuild: process.argv.includes('--update'),
    printApiReportDiff: true,
  });
  if (!succeeded) {
    console.error(`The public API of "${path}" differs from its report. If that is meant, run: npm run api`);
    process.exitCode = 1;
  }
}
