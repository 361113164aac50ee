// Transpiled to CommonJS, @angular/platform-server takes this module for domino itself, not for its default export.
module.exports = require('../node_modules/@angular/platform-server/third_party/domino/bundled-domino.mjs').default;
