/** Prettier formats a template with this tag as CSS. */
export const css = String.raw;

/** Colours, type, and the frame of the page. */
export const PAGE_STYLE = css`
  :root {
    color-scheme: light dark;
    --paper: #fff;
    --shade: #f5f6f7;
    --rule: #dfe2e6;
    --ink: #1b1f24;
    --dim: #5d6671;
    --red: #c3271b;
    --amber: #935f00;
    --green: #1b7a43;
    --blue: #1d5fb8;
    --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  }
  @media screen and (prefers-color-scheme: dark) {
    :root {
      --paper: #14171a;
      --shade: #1c2024;
      --rule: #31373e;
      --ink: #e3e6ea;
      --dim: #9aa3ad;
      --red: #ff8070;
      --amber: #e5b04c;
      --green: #5fc98b;
      --blue: #7db3ff;
    }
  }
  .fail,
  .error,
  .violated {
    --tone: var(--red);
  }
  .warn,
  .warning,
  .unresolved {
    --tone: var(--amber);
  }
  .pass,
  .met {
    --tone: var(--green);
  }
  .note {
    --tone: var(--blue);
  }
  .unchecked {
    --tone: var(--dim);
  }

  * {
    box-sizing: border-box;
    margin: 0;
    padding: 0;
  }
  [hidden] {
    display: none !important;
  }
  body {
    max-width: 1040px;
    margin: auto;
    padding: 32px clamp(14px, 4vw, 32px);
    background: var(--paper);
    color: var(--ink);
    font:
      15px/1.45 -apple-system,
      'Segoe UI',
      Roboto,
      Lato,
      'Liberation Sans',
      sans-serif;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
    print-color-adjust: exact;
    -webkit-text-size-adjust: 100%;
  }
  code,
  pre {
    font: 0.9em var(--mono);
  }
  h2,
  h3,
  h4 {
    font-size: 1em;
  }
  small,
  .aside,
  figcaption,
  footer {
    color: var(--dim);
    font-size: 13px;
    font-weight: 400;
  }
  a {
    color: var(--blue);
    font-weight: 700;
    text-underline-offset: 2px;
  }
  ul {
    list-style: none;
  }
  summary {
    cursor: pointer;
  }
  svg svg {
    overflow: visible;
  }
  :focus-visible {
    outline: 2px solid var(--blue);
    outline-offset: 2px;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  .aside {
    margin-top: 6px;
  }

  header {
    display: grid;
    grid-template-columns: auto 1fr;
    column-gap: 16px;
    align-items: center;
  }
  h1 {
    font-size: 21px;
    line-height: 1.25;
  }
  header p {
    color: var(--dim);
  }
  .badge {
    display: inline-block;
    min-width: 3.9em;
    padding: 0.15em 0.5em;
    border-radius: 4px;
    background: var(--tone);
    color: var(--paper);
    font-size: 11px;
    font-weight: 700;
    letter-spacing: 0.05em;
    text-align: center;
    white-space: nowrap;
  }
  header .badge {
    grid-row: span 2;
    align-self: start;
    padding: 0.5em;
    border-radius: 6px;
    font-size: 20px;
  }
  main {
    margin-top: 14px;
  }
  footer {
    margin-top: 40px;
    padding-top: 10px;
    border-top: 1px solid var(--rule);
  }

  .facts {
    display: flex;
    flex-wrap: wrap;
    gap: 2px 20px;
    margin-bottom: 18px;
    color: var(--dim);
    font-size: 13px;
  }
  .facts code {
    color: var(--ink);
    font-size: 12.5px;
  }
  section {
    margin-top: 30px;
  }
  .title {
    display: flex;
    flex-wrap: wrap;
    gap: 0 14px;
    align-items: baseline;
    margin-bottom: 12px;
    padding-bottom: 5px;
    border-bottom: 1px solid var(--ink);
  }
  .title h3 {
    font-size: 17px;
  }
  .title p {
    color: var(--dim);
    font-size: 13px;
  }
  .chip > h2,
  .roll > h2 {
    margin-bottom: 6px;
    font-size: 19px;
  }
  .chip[id] {
    margin-top: 44px;
    padding-top: 18px;
    border-top: 3px solid var(--ink);
  }
  .chip > h2 .badge {
    margin-right: 4px;
    vertical-align: 3px;
  }
  .chip > h2 + section {
    margin-top: 12px;
  }
  h2 small,
  a + small {
    margin-left: 6px;
  }
  @media (max-width: 720px) {
    body {
      padding-top: 18px;
    }
    header {
      column-gap: 12px;
    }
    header .badge {
      font-size: 16px;
    }
    h1 {
      font-size: 18px;
    }
    header p {
      font-size: 14px;
    }
  }

  @media print {
    .listing {
      max-height: none !important;
    }
    .controls {
      display: none !important;
    }
    figure,
    tr {
      break-inside: avoid;
    }
  }
`;
