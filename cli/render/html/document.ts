import { createHash } from 'node:crypto';
import { SIGNATURE } from '../../../sim/trace/output-file.js';
import { fitted, markup, verbatim, type Content } from './markup.js';
import { badge, type Verdict } from './parts.js';
import { startPlayers } from './player.js';
import { DIAGRAM_STYLE } from './style/diagram.js';
import { DISPLAY_STYLE } from './style/display.js';
import { FINDINGS_STYLE } from './style/findings.js';
import { PAGE_STYLE } from './style/page.js';
import { TABLES_STYLE } from './style/tables.js';

export interface Heading {
  readonly verdict: Verdict;
  readonly subject: string;
  readonly summary: Content;
}

const hashOf = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

/** The whole page. Its policy lets the browser run this one style sheet and script, and fetch nothing. */
export function documentOf({ verdict, subject, summary }: Heading, body: Content): string {
  const style = [PAGE_STYLE, TABLES_STYLE, FINDINGS_STYLE, DISPLAY_STYLE, DIAGRAM_STYLE]
    .join('')
    .replace(/\s*\n\s*/g, ' ');
  const script = `(${startPlayers.toString()})(document)`;
  // The empty icon keeps a browser from asking a server for one.
  const policy = `default-src 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}; img-src data:; base-uri 'none'; form-action 'none'`;
  return markup`<!doctype html>
    <!-- ${SIGNATURE} -->
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${verbatim(policy)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${verdict} · ${fitted(subject, 200)}</title>
      <link rel="icon" href="data:,">
      <style>${verbatim(style)}</style>
    </head>
    <body>
      <svg class="unseen" aria-hidden="true">${['unknown', 'unsure'].map(hatch)}</svg>
      <header>${badge(verdict)}<h1>${subject}</h1><p>${summary}</p></header>
      <main>${body}</main>
      <footer>${SIGNATURE}. The model follows the data sheets, and has not been checked against silicon.</footer>
      <script>${verbatim(script)}</script>
    </body>
    </html>
  `.toString();
}

const hatch = (id: string): Content =>
  markup`<pattern id="${id}" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M2.5 0v5"/></pattern>`;
