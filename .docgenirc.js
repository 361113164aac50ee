/** @type {import('@docgeni/core').DocgeniConfig} */
module.exports = {
  title: 'ngx-refstore',
  description: 'Angular state for related records',
  mode: 'lite',
  logoUrl: 'assets/logo.svg',
  outputDir: 'dist/docs',
  locales: [{ key: 'en-us', name: 'English' }],
  defaultLocale: 'en-us',
  // docgeni looks for examples in the components of a library. Here docs/examples is the only such "component", so
  // that each folder in it is one example.
  libs: [
    {
      name: 'docs',
      rootDir: '.',
      include: ['docs'],
      exclude: ['!examples'],
      examplesDir: '.',
      docDir: '.',
      apiMode: 'manual',
    },
  ],
};
