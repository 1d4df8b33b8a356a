import { css } from './page.js';

export const FINDINGS_STYLE = css`
  .finding,
  .caveat {
    margin-top: 14px;
    padding: 1px 0 2px 14px;
    border-left: 3px solid var(--tone);
  }
  .finding > p,
  .overview p {
    max-width: 52em;
    margin-top: 2px;
  }
  .finding > :first-child code {
    font-size: 14px;
    font-weight: 700;
  }
  .finding > :first-child > * {
    margin-right: 4px;
  }
  .severity {
    color: var(--tone);
    font-size: 13px;
    font-weight: 400;
  }
  .cause {
    padding: 14px 18px 16px;
    border-radius: 0 6px 6px 0;
    background: var(--shade);
  }
  .cause > p {
    margin-top: 5px;
    font-size: 16.5px;
  }
  .role,
  .fix b {
    font-size: 12px;
    font-weight: 700;
    letter-spacing: 0.07em;
    text-transform: uppercase;
    white-space: nowrap;
  }
  .role {
    color: var(--tone);
  }
  .fix {
    display: flex;
    gap: 9px;
    align-items: baseline;
  }
  .fix b {
    color: var(--dim);
  }
  .cause > .fix span {
    font-weight: 700;
  }
  .flag {
    font-weight: inherit;
    white-space: nowrap;
  }
  .finding details {
    margin-top: 12px;
  }
  .finding summary {
    color: var(--dim);
    font-size: 14px;
  }
  .message {
    white-space: pre-wrap;
  }
  pre {
    display: flex;
    gap: 14px;
    margin-top: 10px;
    padding: 8px 12px;
    border: 1px solid var(--rule);
    border-radius: 6px;
    background: var(--paper);
    white-space: pre-wrap;
  }
  pre > * {
    font: 13px/1.45 var(--mono);
  }
  pre small {
    flex: none;
  }
  .caveat {
    border-left: 3px dashed var(--amber);
  }
  .caveat b {
    color: var(--amber);
  }

  .overview li {
    display: flex;
    gap: 12px;
    align-items: baseline;
    padding: 8px 0;
    border-top: 1px solid var(--rule);
  }
  .overview .badge {
    flex: none;
  }
  .overview .caveat {
    margin-top: 6px;
  }
  .bench {
    border-top: 1px solid var(--rule);
  }
  .bench > summary,
  p.bench {
    padding: 5px 0;
  }
  .bench > summary::marker {
    color: var(--dim);
  }
  .bench > summary > *,
  p.bench > * {
    margin-right: 6px;
  }
  .bench > summary > b + span,
  p.bench > b + span {
    color: var(--dim);
  }
  p.bench > small {
    display: block;
  }
  .bench > div {
    padding-bottom: 36px;
  }
  .bench .chip {
    margin-top: 14px;
  }
  .bench .chip > h2 {
    font-size: 17px;
  }
`;
