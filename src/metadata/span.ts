const SPAN = /^([+-]?)(?=\d)(?:(\d{1,7})d)?(?:(\d{1,9})h)?(?:(\d{1,11})m)?(?:(\d{1,12})s)?$/;
const UNIT_SECONDS = [24 * 60 * 60, 60 * 60, 60, 1];

/** The seconds in a span such as `+1h` or `-2d30m`, whose sign holds for all of it. Null for any other text. */
export function parseSpan(text: string): number | null {
    const [, sign, ...counts] = SPAN.exec(text.trim()) ?? [];
    if (sign === undefined)
        return null;
    const seconds = UNIT_SECONDS.reduce((total, unit, index) => total + unit * Number(counts[index] ?? 0), 0);
    return sign === '-' ? 0 - seconds : seconds;
}

/** As `parseSpan()` reads it. */
export function formatSpan(seconds: number): string {
    const counts = UNIT_SECONDS.map((unit, index) =>
        Math.floor(Math.abs(seconds) % (UNIT_SECONDS[index - 1] ?? Infinity) / unit));
    return (seconds < 0 ? '-' : '+') + (counts.map((count, index) => count ? `${count}${'dhms'[index]}` : '').join('') || '0s');
}
