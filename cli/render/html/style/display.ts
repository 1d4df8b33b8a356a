import { COLOURS } from '../../svg.js';
import { css } from './page.js';

export const DISPLAY_STYLE = css`
  .stage {
    display: grid;
    grid-template: auto auto 1fr / minmax(0, 5fr) minmax(0, 3fr);
    column-gap: 24px;
  }
  .scene {
    grid-area: 1 / 2 / 4;
  }
  .bezel {
    padding: 14px 16px 12px;
    border-radius: 10px;
    text-align: center;
    align-self: start;
    background: linear-gradient(#1d1515, ${COLOURS.panel} 45%);
    box-shadow:
      inset 0 0 0 1px #ffffff1f,
      inset 0 2px 10px #000;
  }
  .leds {
    max-width: 100%;
    vertical-align: top;
  }
  .led {
    fill: ${COLOURS.unlit};
    fill-opacity: 1;
  }
  .led.on {
    fill: ${COLOURS.lit};
    fill-opacity: inherit;
    filter: drop-shadow(0 0 4px ${COLOURS.lit});
  }
  .leds text {
    fill: ${COLOURS.caption};
    fill-opacity: 1;
    font-size: 10px;
    text-anchor: middle;
  }
  .controls {
    display: flex;
    gap: 6px;
    align-items: center;
    margin-top: 10px;
  }
  button {
    flex: none;
    width: 36px;
    height: 32px;
    border: 1px solid var(--rule);
    border-radius: 6px;
    background: var(--shade);
    color: inherit;
    font: inherit;
    font-size: 13px;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--dim);
  }
  button svg {
    width: 11px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    vertical-align: -1px;
  }
  .play {
    width: 60px;
  }
  input {
    flex: 1;
    min-width: 0;
    height: 32px;
    margin-left: 6px;
    accent-color: var(--blue);
  }
  .timeline {
    grid-column: 1;
    margin-top: 10px;
  }
  .timeline .listing {
    max-height: 12.5em;
  }
  .picture td:last-child,
  .words {
    white-space: pre-wrap;
  }
  .live .picture {
    cursor: pointer;
  }
  .live .picture:hover {
    background: var(--shade);
  }
  .live .picture[aria-current='true'] {
    background: color-mix(in srgb, var(--blue) 14%, transparent);
  }
  .words {
    font: 13px/1.6 var(--mono);
  }
  .scene .listing {
    max-height: 18em;
    margin-top: 4px;
  }
  .scene td:last-child {
    text-align: right;
  }
  .blink {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 6px 10px;
    margin-top: 14px;
  }
  .blink figcaption {
    grid-column: span 2;
  }
  .blink .leds {
    max-height: 110px;
  }
  @media (max-width: 720px) {
    .stage {
      display: block;
    }
    .scene {
      margin-top: 12px;
    }
    .timeline .listing {
      max-height: 9em;
    }
    .bezel {
      padding: 8px;
    }
  }
`;
