// Loaded ahead of a program, this prints the most that it has had resident, as `peakBytes` finds that.
const { readFileSync, writeSync } = require('node:fs');

const peakKilobytes = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;

process.on('exit', () => writeSync(1, `${1024 * peakKilobytes()}`));
