/** Edit distance in which swapping two neighbours counts as one edit. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
      }
    }
    beforeLast = last;
    last = row;
  }
  return last[b.length];
}

/** The known name that `name` most likely misspells, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const typed = name.slice(0, 200).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(1, typed.length / 2) + 0.5;
  for (const candidate of known) {
    const lower = candidate.slice(0, 200).toLowerCase();
    const sharesStart = typed.length >= 3 && lower.length >= 3 && (lower.startsWith(typed) || typed.startsWith(lower));
    const distance = Math.min(editDistance(typed, lower), sharesStart ? 1.5 : Infinity);
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** The fix for an unknown name: the nearest known one, then the choices. */
export function suggestName(name: string, known: Iterable<string>): string {
  const names = [...known];
  if (names.length === 0) return 'There are none to choose from.';
  const nearest = nearestName(name, names);
  const listed = names.slice(0, 24).join(', ') + (names.length > 24 ? `, and ${names.length - 24} more` : '');
  return `${nearest === undefined ? '' : `Did you mean "${nearest}"? `}The choices are: ${listed}.`;
}
