#!/usr/bin/env node
const { core } = require('./core.js');

core
  .main(process.argv.slice(2), () => import('../dist/terminal.js'))
  .then((status) => {
    process.exitCode = status;
  });
