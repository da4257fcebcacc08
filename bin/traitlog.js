#!/usr/bin/env node
const args = process.argv.slice(2);
const { core } = require('./core.js').loadCore(args[0]);

core
  .main(args, () => import('../dist/terminal.js'))
  .then((status) => {
    process.exitCode = status;
    // These have written all that they will, and an orderly end would only wait for V8 to free its heap.
    if (args[0] === 'query' || args[0] === 'run') process.exit();
  });
