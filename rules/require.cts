// The entry for `require()`, which should give the plugin itself and not a namespace that holds it.

import type * as Entry from './index.js' with { 'resolution-mode': 'import' };
// eslint-disable-next-line @typescript-eslint/no-require-imports -- this file is the CommonJS entry
import entry = require('./index.js');

// The annotation keeps the `require` out of the declaration file, where `"module": "node16"` would refuse it.
const plugin: typeof Entry.default = entry.default;

export = plugin;
