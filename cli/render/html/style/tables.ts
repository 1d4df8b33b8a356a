import { css } from './page.js';

export const TABLES_STYLE = css`
  table {
    width: 100%;
    border-collapse: collapse;
    font-size: 13px;
  }
  th,
  td {
    padding: 3px 8px;
    text-align: left;
    vertical-align: baseline;
  }
  thead th {
    color: var(--dim);
    font-size: 12px;
    font-weight: 400;
    white-space: nowrap;
  }
  .listing {
    position: relative;
    max-height: 24em;
    /* A shadow at the foot says that there is more; the cover scrolls over it at the end. */
    background:
      linear-gradient(transparent, var(--paper) 40%) bottom / 100% 40px local no-repeat,
      linear-gradient(transparent, color-mix(in srgb, var(--ink) 22%, transparent)) bottom / 100% 14px scroll
        no-repeat;
    overflow: auto;
    border: 1px solid var(--rule);
    border-radius: 6px;
  }
  .listing thead th {
    position: sticky;
    top: 0;
    background: var(--shade);
  }
  .listing td {
    padding-block: 2px;
    font: 12.5px/1.45 var(--mono);
  }
  .listing thead th:nth-child(-n + 2),
  .listing thead + tbody td:nth-child(-n + 2),
  .scene td:first-child {
    width: 1%;
    color: var(--dim);
    text-align: right;
    white-space: nowrap;
  }
  .listing small {
    font-size: inherit;
  }
  .listing .gap td:first-child {
    border-block: 1px dashed var(--rule);
    background: var(--shade);
    color: var(--ink);
    font-family: inherit;
    text-align: center !important;
  }

  .margins tbody tr {
    border-top: 1px solid var(--rule);
  }
  .margins :is(th, td) {
    padding-block: 4px;
    vertical-align: middle;
  }
  .margins tr > :first-child {
    padding-left: 0;
  }
  .margins tr > :nth-child(n + 2):nth-child(-n + 4) {
    text-align: right;
    white-space: nowrap;
  }
  .margins tr > :nth-child(5) {
    width: 21%;
    padding-left: 16px;
  }
  .sides {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 14px;
  }
  .sides > :first-child {
    text-align: right;
  }
  .margins b {
    margin-right: 4px;
    white-space: nowrap;
  }
  .margins code {
    display: inline-block;
    min-width: 7.5em;
    font-size: 12.5px;
    font-weight: 700;
  }
  .margins b,
  .violated td:nth-child(4),
  .unresolved td:nth-child(4) {
    color: var(--tone);
  }
  .unchecked :is(td, code, b) {
    color: var(--dim);
    font-weight: 400;
  }
  .bar {
    display: block;
    width: 100%;
    height: 18px;
    fill: var(--tone);
  }
  .bar line {
    stroke: var(--ink);
  }
  .bar .track {
    stroke: var(--rule);
  }
  .unchecked .track {
    stroke-dasharray: 2 3;
  }
  .unresolved .bar rect {
    fill: url(#unsure);
    stroke: var(--tone);
  }
  .transfers td span {
    display: inline-block;
    margin-right: 1.5ch;
    vertical-align: top;
  }
  .transfers .word {
    width: 1%;
    padding-inline-end: 4ch;
    white-space: nowrap;
  }
  .transfers .bytes {
    width: 36%;
  }
  .transfers em {
    color: var(--amber);
    font-style: normal;
    white-space: nowrap;
  }
  .serial td:last-child {
    white-space: pre-wrap;
  }
  @media (max-width: 720px) {
    .margins thead {
      display: none;
    }
    .margins tbody tr {
      display: grid;
      grid-template-columns: repeat(3, 1fr);
      padding: 6px 0;
    }
    .margins tbody tr > :nth-child(n) {
      width: auto;
      padding: 1px 0;
      text-align: left !important;
    }
    .margins tbody th {
      grid-column: span 3;
    }
    .margins code {
      min-width: 0;
    }
    .margins td[data-name]::before {
      content: attr(data-name);
      display: block;
      color: var(--dim);
      font-size: 11px;
    }
    .margins td:last-child {
      grid-column: span 2;
    }
    .bar {
      width: 88%;
    }
    .transfers table:has(.bytes) thead {
      display: none;
    }
    .transfers tr:has(.bytes) {
      display: flex;
      flex-wrap: wrap;
      border-bottom: 1px solid var(--rule);
    }
    .transfers tr:has(.bytes) > td {
      width: auto !important;
    }
    .transfers .bytes {
      flex: 1;
    }
    .transfers .bytes + td {
      flex-basis: 100%;
    }
    .transfers .word {
      padding-inline-end: 5px;
    }
    .transfers tr > :first-child:not([colspan]),
    .serial tr > :first-child:not([colspan]) {
      display: none;
    }
    .listing :is(th, td) {
      padding-inline: 5px;
      font-size: 11.5px;
    }
  }
`;
