import { html } from 'lit';

// In labels, t_{A} has a subscript. Nothing else is markup.
const SUBSCRIPT = /_\{([^}]*)\}/g;
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** A label for the page. Lit inserts the parts as text. */
export function labelHtml(label: string) {
  return label.split(SUBSCRIPT).map((part, index) => (index % 2 ? html`<sub>${part}</sub>` : part));
}

/** Prose in which no line may end between a number and its unit. */
export function unbroken(text: string): string {
  return text.replace(/(?<=\d) (?=(%|[nµm]?[sK]|min|h|m|[kMGT]?Hz)(?!\p{L}))/gu, '\u00a0');
}

/** A label for ECharts, whose text style must have a rich style named `sub`. */
export function labelRich(label: string): string {
  return label.replace(SUBSCRIPT, '{sub|$1}');
}

/** A label for a file. Word joiners, which keep the braces of a user's own text from being markup, are dropped. */
export function labelPlain(label: string): string {
  return label.replace(SUBSCRIPT, '_$1').replaceAll('\u2060', '');
}

/** A number rounded to significant digits, with a power of ten when it is very large or small. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e5) || (Number.isInteger(value) && size < 1e7 && digits > 3)) {
    return formatPlain(value, digits);
  }
  return formatPower(value, digits);
}

function formatPower(value: number, digits: number): string {
  const [mantissa = '', exponent = ''] = value.toExponential(digits - 1).split('e');
  const power =
    '10' +
    exponent
      .replace('+', '')
      .replace('-', '⁻')
      .replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(+digit));
  return Number(mantissa) === 1 ? power : `${String(Number(mantissa)).replace('-', '−')}×${power}`;
}

/** Writes the ticks of an axis, all in one notation. */
export function tickFormat(ticks: number[]): (value: number) => string {
  const plain = ticks.every((tick) => tick === 0 || (Math.abs(tick) >= 1e-3 && Math.abs(tick) < 1e6));
  return (value) => (plain || value === 0 ? formatPlain(value, 12) : formatPower(value, 12));
}

function formatPlain(value: number, digits: number): string {
  return String(Number(value.toPrecision(digits))).replace('-', '−');
}

export type Cell = string | number | null;

/** CSV in which no text is taken for a formula by a spreadsheet. */
export function toCsv(rows: Cell[][]): string {
  const quote = (text: string) => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const write = (cell: Cell) => (typeof cell === 'string' ? quote(labelPlain(cell)) : (cell ?? ''));
  return rows.map((row) => row.map(write).join(',') + '\r\n').join('');
}
