import { register } from 'node:module';

register('./use-build.js', import.meta.url);
const { default: run } = await import(`./${process.argv[2]}`);
await run();
