/** Control characters have no shape, and would break a line. */
export function printable(text: string): string {
  return String(text)
    .replace(/[\t\n\r]/g, ' ')
    .replace(/\p{Cc}/gu, '\ufffd');
}

/** A slightly generous width in DejaVu Sans, in units of the font size. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (/[ .,:;'|!()[\]fijlrtI]/.test(character)) width += 0.37;
    else if (/[mwMW@%−×=+<>&]/.test(character) || character > '\u2e80') width += 0.95;
    else width += /[A-Z]/.test(character) ? 0.73 : 0.63;
  }
  return width;
}

export function shorten(text: string, width: number): string {
  const characters = [...text.slice(0, 1000)];
  if (textWidth(text) <= width) return text;
  while (characters.length > 1 && textWidth(characters.join('')) + 1 > width) characters.pop();
  return `${characters.join('')}…`;
}

export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    if (lines.length > 0 && textWidth(`${lines.at(-1)} ${word}`) <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function powerOfTen(exponent: number): string {
  return `10${[...String(exponent)].map((digit) => (digit === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)])).join('')}`;
}

export function withMinus(text: string): string {
  return text.replace('-', '−');
}

/** `0.25` or `−1.5×10⁻⁶`. */
export function formatNumber(value: number, digits: number = 3): string {
  if (!Number.isFinite(value)) return withMinus(String(value).replace('Infinity', '∞'));
  const [mantissa, exponent] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  if (exponent >= -3 && exponent < Math.max(5, digits)) return withMinus(String(Number(value.toPrecision(digits))));
  return `${withMinus(String(mantissa))}×${powerOfTen(exponent)}`;
}

/** `12,345`, without the cost of starting `Intl`. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
