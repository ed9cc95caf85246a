export default {
  base: './',
  build: { rolldownOptions: { input: ['index.html', 'scene.html', 'page.html', 'released.html'] } },
};
