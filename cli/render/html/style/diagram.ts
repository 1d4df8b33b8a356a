import { css } from './page.js';

export const DIAGRAM_STYLE = css`
  #unknown path {
    stroke: var(--dim);
  }
  #unsure path {
    stroke: var(--amber);
  }
  .diagrams {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr));
    gap: 10px;
    margin-top: 12px;
  }
  .diagram {
    --left: 64px;
    container-type: inline-size;
    --right: 14px;
    padding: 10px 8px 8px;
    border: 1px solid var(--rule);
    border-radius: 6px;
    background: var(--paper);
  }
  .in-volts {
    --right: 42px;
  }
  .diagram > svg {
    display: block;
    width: calc(100% - var(--left) - var(--right));
    margin-left: var(--left);
    overflow: visible;
  }
  .diagram figcaption {
    margin: 6px 6px 0;
    font-size: 12px;
  }
  .diagram figcaption b {
    color: var(--ink);
  }
  .diagram text {
    fill: var(--dim);
    font-size: 11px;
    text-anchor: middle;
  }
  .diagram polyline {
    vector-effect: non-scaling-stroke;
  }
  .trace {
    fill: none;
    stroke: var(--ink);
    stroke-width: 1.6;
    stroke-linejoin: round;
  }
  .lane {
    fill: var(--ink);
    opacity: 0.035;
  }
  .unknown {
    fill: url(#unknown);
  }
  .unsure {
    fill: url(#unsure);
    opacity: 0.55;
  }
  .shortfall {
    fill: var(--red);
    opacity: 0.11;
  }
  .edge {
    fill: var(--paper);
    stroke: var(--red);
    stroke-width: 1.3;
  }
  .grid {
    stroke: var(--rule);
    opacity: 0.7;
  }
  .axis,
  .guide {
    stroke: var(--dim);
  }
  .diagram line {
    shape-rendering: crispEdges;
  }
  line.measured {
    stroke: var(--red);
  }
  line.limit {
    stroke: var(--blue);
  }
  line.guide.limit {
    stroke-dasharray: 4 3;
  }
  line.threshold {
    stroke: var(--dim);
    stroke-dasharray: 2 3;
  }
  .diagram .measured {
    fill: var(--red);
  }
  .diagram .limit {
    fill: var(--blue);
  }
  .diagram text:is(.measured, .limit, .letter) {
    paint-order: stroke;
    stroke: var(--paper);
    stroke-width: 4;
    font-size: 13px;
    font-weight: 700;
  }
  .diagram .index {
    font-size: 10px;
  }
  .diagram text.letter {
    fill: var(--ink);
    font-size: 11px;
  }
  .diagram .name {
    fill: var(--ink);
    font-size: 12.5px;
    font-weight: 700;
    text-anchor: end;
  }
  .diagram .small {
    fill: var(--dim);
    font-size: 10px;
    font-weight: 400;
  }
  .diagram .scale {
    font-size: 10px;
    text-anchor: start;
  }
  .diagram text.threshold {
    fill: var(--ink);
  }
  .wider .trace {
    stroke: var(--dim);
    stroke-width: 1;
  }
  .funnel {
    fill: var(--blue);
    opacity: 0.07;
  }
  .lens {
    fill: var(--blue);
    fill-opacity: 0.16;
    stroke: var(--blue);
    stroke-opacity: 0.45;
  }
  @media (max-width: 720px) {
    .cause {
      padding: 12px 8px 12px 12px;
    }
    .diagram {
      --left: 54px;
      padding-inline: 4px;
    }
  }
  @container (max-width: 600px) {
    .minor {
      display: none;
    }
    .diagram .tick {
      font-size: 10px;
    }
  }
`;
