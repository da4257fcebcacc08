#!/usr/bin/env node
const args = process.argv.slice(2);
const { core } = require('./core.js').loadCore(args[0]);

core
  .main(args, () => import('../dist/terminal.js'))
  .then((status) => {
    process.exitCode = status;
  });
