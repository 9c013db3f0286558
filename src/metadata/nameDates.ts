// The dates that phones, messengers and screenshot tools put in names.
import {type Moment, momentAt, parseMoment} from './moment.js';

/** Not inside a longer number or a hash. Some phones leave out the separator after their prefix. */
const START = /(?:^|[^\p{L}\d]|IMG|VID)/u;
const DAY = /(?<year>199\d|20[0-4]\d)(?<dash>[-_.]?)(?<month>\d\d)\k<dash>(?<day>\d\d)/;
const PACKED_TIME = /[-_ T]?(?<digits>\d{6})(?<fraction>\d{3})?/;
/** After a word such as "at", in any language. */
const SPACED_TIME = /(?:[-_ T]| \p{L}{1,5} )(?<parts>\d\d?[-_.:]\d\d[-_.:]\d\d)(?:\s(?<half>[AP])M)?/u;
const DATED = new RegExp(
    `${START.source}${DAY.source}(?:(?:${PACKED_TIME.source}|${SPACED_TIME.source})(?!\\d)|(?![\\p{L}\\d]))`, 'u',
);
/** Facebook and WeChat count milliseconds since 1970. */
const COUNTED = /^(?:FB_IMG_|mmexport|wx_camera_)(1\d{12})(?!\d)/;
/** A Pixel names its files by UTC. */
const IN_UTC = /^PXL_/;

export function momentInName(name: string): Moment | undefined {
    if (!/\d{4}[-_.]?\d\d/.test(name))
        return undefined;
    const counted = COUNTED.exec(name);
    if (counted)
        return momentAt(Number(counted[1]), '+00:00');
    const {year, month, day, digits, fraction, parts, half} = DATED.exec(name)?.groups ?? {};
    if (!year)
        return undefined;
    const date = `${year}-${month}-${day}`;
    const [hour, minute, second] = digits?.match(/../g) ?? parts?.split(/\D/) ?? [];
    const hours = String(half ? Number(hour) % 12 + (half === 'P' ? 12 : 0) : hour).padStart(2, '0');
    const rest = (fraction ? `.${fraction}` : '') + (IN_UTC.test(name) ? 'Z' : '');
    return (hour ? parseMoment(`${date}T${hours}:${minute}:${second}${rest}`) : undefined) ?? parseMoment(date);
}
