import {latin1, viewOf} from '../../../base/bytes.js';
import {getOrCreate} from '../../../base/collections.js';
import {composedWords} from '../../../metadata/marks.js';
import {parseMoment} from '../../../metadata/moment.js';
import {realCaption, type Stated} from '../../../metadata/stated.js';
import {Cursor} from '../formats/boxes.js';
import {textOf} from './text.js';

const MAX_DATASETS = 10_000;
const DATASET_START = 0x1c;
const IPTC_RESOURCE = 0x404;
/** The record's number, then the dataset's. */
const Dataset = {
    CHARACTER_SET: 0x15a,
    TITLE: 0x205,
    KEYWORD: 0x219,
    DATE: 0x237,
    TIME: 0x23c,
    DIGITIZED_DATE: 0x23e,
    DIGITIZED_TIME: 0x23f,
    CREATOR: 0x250,
    COPYRIGHT: 0x274,
    CAPTION: 0x278,
};
/** By the last letter of the ISO 2022 sequence that declares them. */
const CODE_PAGES: Record<string, string> = {
    B: 'iso-8859-2', F: 'iso-8859-7', G: 'iso-8859-6', H: 'iso-8859-8', L: 'iso-8859-5', M: 'iso-8859-9',
};

export function iptcInResources(bytes: Uint8Array): Uint8Array {
    for (let at = 0; at + 12 <= bytes.length && latin1(bytes.subarray(at, at + 4)) === '8BIM';) {
        const start = at + 6 + (bytes[at + 6]! + 2 & ~1) + 4;
        const length = start <= bytes.length ? viewOf(bytes).getUint32(start - 4) : 0;
        if (viewOf(bytes).getUint16(at + 4) === IPTC_RESOURCE)
            return bytes.subarray(start, start + length);
        at = start + length + length % 2;
    }
    return new Uint8Array();
}

function datasetsIn(bytes: Uint8Array): Map<number, Uint8Array[]> {
    const [datasets, view] = [new Map<number, Uint8Array[]>(), viewOf(bytes)];
    for (let at = 0, count = 0; count < MAX_DATASETS; count++) {
        if (at + 5 > bytes.length || bytes[at] !== DATASET_START)
            break;
        const stated = view.getUint16(at + 3);
        // With the top bit set, it is the length of the length.
        const start = at + 5 + (stated & 0x8000 ? stated & 0x7fff : 0);
        const length = stated & 0x8000 ? new Cursor(bytes.subarray(at + 5, start)).number(8) : stated;
        getOrCreate(datasets, view.getUint16(at + 1), () => []).push(bytes.subarray(start, start + length));
        at = start + length;
    }
    return datasets;
}

export function statedInIptc(bytes: Uint8Array): Stated {
    const datasets = datasetsIn(bytes);
    const declared = latin1(datasets.get(Dataset.CHARACTER_SET)?.[0]?.subarray(0, 16) ?? new Uint8Array());
    const codePage = CODE_PAGES[/[-./]([A-Z])/.exec(declared)?.[1] ?? ''];
    const all = (dataset: number) => datasets.get(dataset)?.flatMap(value => textOf(value, codePage) ?? []) ?? [];
    const moment = (date: number, time: number) =>
        parseMoment(`${all(date)[0]} ${all(time)[0]}`) ?? parseMoment(all(date)[0]);
    return {
        keywords: composedWords(all(Dataset.KEYWORD).map(word => word.replace(/[\t\n\r]+/g, ' '))),
        title: all(Dataset.TITLE)[0],
        caption: realCaption(all(Dataset.CAPTION)[0]),
        creator: all(Dataset.CREATOR).join('; ') || undefined,
        copyright: all(Dataset.COPYRIGHT)[0],
        original: moment(Dataset.DATE, Dataset.TIME),
        created: moment(Dataset.DIGITIZED_DATE, Dataset.DIGITIZED_TIME),
    };
}
