import { test } from 'vitest';
import asyncDriver from './async-driver.tb.js';
import drivers from './drivers.tb.js';
import first from './first.tb.js';
import ownRtl from './own-rtl.tb.js';

for (const bench of [first, drivers, asyncDriver, ownRtl]) test(bench.title, () => bench.verify());
