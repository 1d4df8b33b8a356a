import { existsSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, expect, test } from 'vitest';
import { ms, ns } from '../../sim/kernel/time.js';
import { spiTrace } from '../../test-support/captures.js';
import { max695x } from '../../test-support/cli.js';
import { pageOfCapture, pageOfFirmware } from '../../test-support/pages.js';
import { scratchFolders } from '../../test-support/scratch.js';

const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));
if (executablePath === undefined) throw new Error('these tests need chromium on PATH');
const QUIET = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'];
const browser = await chromium.launch({ executablePath, args: QUIET.map((what) => `--disable-${what}`) });
afterAll(() => browser.close());

const scratch = scratchFolders();
/** Console messages, errors, dialogs, and requests for anything but the page. */
const disturbances = [];
afterEach(() => expect(disturbances.splice(0)).toEqual([]));

async function visit(path, options) {
  const url = pathToFileURL(path).href;
  const page = await browser.newPage(options);
  page.on('console', (message) => disturbances.push(message.text()));
  page.on('pageerror', (error) => disturbances.push(error.message));
  page.on('dialog', (dialog) => disturbances.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.url() === url || disturbances.push(request.url()));
  await page.goto(url);
  return page;
}

function open(text, options) {
  const path = join(scratch(), 'report.html');
  writeFileSync(path, text);
  return visit(path, options);
}

/** Shows 1, 7 and 4, and then begins a frame with CS 4 ns before the clock. */
function counting() {
  const trace = spiTrace(0x01ff, 0x0300, 0x6001, 0x0401);
  for (const word of [0x6007, 0x6004]) trace.after(ms(300)).spi(word);
  return trace.after(ms(10), { cs: 0 }).after(ns(4), { clk: 1 }).after(ns(100), { clk: 0 }).vcd();
}
const REPORT = await pageOfCapture(counting(), { chip: 'max6951' });

/** The lit segments of the first digit, by the colour that the browser gives them. */
const litOn = (page) =>
  page
    .locator('.leds g')
    .first()
    .evaluate((digit) =>
      [...digit.children]
        .map((led, index) =>
          Number(getComputedStyle(led).fill.match(/\d+/)[0]) > 200 ? 'abcdefg.'[index] : '',
        )
        .join(''),
    );
const storyOn = async (page) => (await page.locator('.scene:visible').innerText()).replace(/\s+/g, ' ');

test('the player steps and scrubs, and shows the writes of each picture', async () => {
  const page = await open(REPORT);
  expect(await litOn(page)).toBe('bcfg');
  await page.getByLabel('Previous picture').click();
  expect([await litOn(page), await storyOn(page)]).toEqual([
    'abc',
    expect.stringMatching(/^Picture 2 of 3 .* digit0 0x07$/),
  ]);
  await page.getByRole('slider').click({ position: { x: 2, y: 16 } });
  expect([await litOn(page), await storyOn(page)]).toEqual([
    'bc',
    expect.stringMatching(/digit0 0x01 .* configuration 0x01$/),
  ]);
  await page.getByLabel('Previous picture').click();
  await page.getByLabel('Next picture').click();
  expect(await litOn(page)).toBe('abc');
  await page.locator('.picture').last().click();
  expect(await litOn(page)).toBe('bcfg');
});

test('the player plays from the start, pauses, and stops at the end', async () => {
  const page = await open(REPORT);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  const [button, seen] = [page.locator('.play'), []];
  for (const step of ['click', 310, 'click', 5000, 'click', 310]) {
    await (step === 'click' ? button.click() : page.clock.runFor(step));
    seen.push(`${await litOn(page)} ${await button.innerText()}`);
  }
  expect(seen).toEqual(['bc Pause', 'abc Pause', 'abc Play', 'abc Play', 'abc Pause', 'bcfg Play']);
});

test('the keyboard alone works the player', async () => {
  const page = await open(REPORT);
  const seen = [];
  for (const keys of [['Tab', 'Tab', 'Enter'], ['Tab', 'Space'], ['Tab', 'Home'], ['ArrowRight']]) {
    for (const key of keys) await page.keyboard.press(key);
    seen.push(await litOn(page));
  }
  expect(seen).toEqual(['abc', 'bcfg', 'bc', 'abc']);
  expect(await page.getByRole('slider').getAttribute('aria-valuetext')).toMatch(/^"7"/);
});

test('without JavaScript it has the verdict, the diagram and the last picture, and no dead controls', async () => {
  const page = await open(REPORT, { javaScriptEnabled: false });
  for (const text of ['FAIL', 'Lower CS earlier.', 'minimum of 9.5 ns'])
    expect(await page.getByText(text, { exact: true }).isVisible()).toBe(true);
  expect([await litOn(page), await page.getByRole('button').count()]).toEqual(['bcfg', 0]);
});

test.each([
  ['light', (ink, paper) => paper - ink],
  ['dark', (ink, paper) => ink - paper],
])('in %s, traces stand out from the paper', async (colorScheme, contrastOf) => {
  const page = await open(REPORT, { colorScheme });
  const greys = await page.evaluate(() =>
    [
      getComputedStyle(document.querySelector('.trace')).stroke,
      getComputedStyle(document.body).backgroundColor,
    ].map((colour) => Number(colour.match(/\d+/)[0])),
  );
  expect(contrastOf(...greys)).toBeGreaterThan(180);
});

test("at a phone's width nothing sticks out, and a diagram's text keeps its size", async () => {
  const cwd = scratch();
  max695x(['run', 'f-osc', 't-buf', 'two-chips', 'blink-fast', '--html', 'report.html'], { cwd });
  const page = await visit(join(cwd, 'report.html'), { viewport: { width: 360, height: 700 } });
  for (const summary of await page.locator('.bench > summary').all()) await summary.click();
  const { width, labels } = await page.evaluate(() => ({
    width: document.documentElement.scrollWidth,
    labels: [...document.querySelectorAll('text:is(.measured, .limit)')].map((text) =>
      text.getBoundingClientRect().toJSON(),
    ),
  }));
  expect([width, labels.length]).toEqual([360, 6]);
  expect(labels.filter(({ left, right, height }) => left < 0 || right > 360 || height < 12)).toEqual([]);
});

test('names made of markup stay text', async () => {
  const name = `</text></svg></script><script>alert(1)</script><img/src="x"onerror='alert(2)'><!--&amp`;
  const lamp = '<marquee>"';
  const wiring = [['CC', lamp, ...'gfedcba']];
  const capture = counting().replace(' clk ', ` <marquee>${name} `);
  const chip = { chip: 'max6951', wiring, map: { clk: `<marquee>${name}` } };
  const serial = [{ timePs: 0, text: name }];
  const [check, firmware] = [
    await open(await pageOfCapture(capture, chip, { name })),
    await open(
      await pageOfFirmware('lab/firmware/samples/counter.hex', { chip: 'max6951' }, ms(5), (one) => ({
        ...one,
        serial,
      })),
    ),
  ];
  await check.getByLabel('Previous picture').click();
  expect([await check.title(), await check.locator('h1').innerText()]).toEqual([`FAIL · ${name}`, name]);
  expect(await check.locator('.facts').innerText()).toContain(name);
  expect(await check.locator('svg text').allTextContents()).toEqual(
    expect.arrayContaining([lamp, '<marquee>…']),
  );
  expect(await firmware.locator('.serial td').last().innerText()).toBe(name);
  for (const page of [check, firmware]) expect(await page.locator('script, img, marquee').count()).toBe(1);
});

test('markup that got in some other way could neither run nor load anything', async () => {
  const folder = scratch();
  const planted = '<script>window.ran = true</script><img src="dot.svg">';
  writeFileSync(join(folder, 'dot.svg'), '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>');
  writeFileSync(join(folder, 'report.html'), REPORT.replace('<main>', `<main>${planted}`));
  const page = await visit(join(folder, 'report.html'));
  expect(await page.evaluate(() => [window.ran, document.querySelector('img').naturalWidth])).toEqual([
    undefined,
    0,
  ]);
  expect(disturbances.splice(0).filter((text) => text.includes('Content Security Policy'))).toHaveLength(2);
});
