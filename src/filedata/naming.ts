import type Gio from 'gi://Gio';

import {getOrCreate} from '../base/collections.js';
import {extensionOf, lastSegment, withoutExtension} from '../base/names.js';
import type {MediaRole, Role} from './fileData.js';
import {childUri, resolveLinks} from './locations.js';
import {afterMember, afterStem, type Claim, COMPANION_RULES, type CompanionRule, MEDIA_EXTENSIONS} from './rules.js';

export const ROLES: Role[] = ['raw', 'image', 'video', 'sidecar'];
export const MEDIA_ROLES: MediaRole[] = ['raw', 'image', 'video'];
export const NAMING_KEYS = ['group-files', 'split-shots', ...ROLES.map(role => `extra-${role}-extensions`)];

const APPLE_DOUBLE = /^(.*\/)?\._([^/]+)$/s;

export interface NamingOptions {
    /** With false, each media file is a shot of its own. */
    group?: boolean;
    /** The `splitKey()` of each shot that the user took apart. */
    split?: string[];
    extra?: Partial<Record<Role, string[]>>;
}

/** `folder` is its real location, without links. */
export const splitKey = (folder: string, stem: string) => childUri(folder, stem);

export function namingOptionsFrom(settings: Gio.Settings): NamingOptions {
    return {
        group: settings.get_boolean('group-files'),
        split: settings.get_strv('split-shots'),
        extra: Object.fromEntries(ROLES.map(role => [role, settings.get_strv(`extra-${role}-extensions`)])),
    };
}

/** What a name says about its file: the tables of rules.ts with the user's choices applied. */
export class Naming {
    private readonly _media = new Map<string, {role: MediaRole; rank: number}>();
    private readonly _companions = new Map<string, CompanionRule[]>();
    private readonly _split: Set<string>;
    private readonly _realFolders = new Map<string, string>();
    private readonly _group: boolean;

    constructor({group = true, split = [], extra = {}}: NamingOptions = {}) {
        this._group = group;
        this._split = new Set(split);
        const extraFor = (role: Role) =>
            (extra[role] ?? []).map(text => text.replace(/^\*?\./, '').toLowerCase())
                .filter(extension => /^[^./ ]+$/.test(extension));

        for (const source of [(role: MediaRole) => MEDIA_EXTENSIONS[role], extraFor]) {
            for (const role of MEDIA_ROLES) {
                for (const extension of source(role))
                    getOrCreate(this._media, extension, () => ({role, rank: this._media.size}));
            }
        }
        const extraRules = extraFor('sidecar').flatMap(extension => [afterMember(extension), afterStem(extension)]);
        for (const rule of [...COMPANION_RULES, ...extraRules]) {
            for (const extension of rule.extensions)
                getOrCreate(this._companions, extension, () => []).push(rule);
        }
    }

    readonly isMedia = (extension: string) => this._media.has(extension);

    /** Null for a file that can be in no shot. */
    roleOf(name: string): Role | null {
        const media = this._media.get(extensionOf(name));
        if (media && !name.startsWith('.') && !name.includes('/'))
            return media.role;
        return this.claimsOf(name).length > 0 ? 'sidecar' : null;
    }

    rankOf(extension: string): number {
        return this._media.get(extension)?.rank ?? Infinity;
    }

    /** Every reading of `name` as a companion, the strongest first. */
    claimsOf(name: string): Claim[] {
        if (lastSegment(name).startsWith('.'))
            return this._appleDoubleClaims(name);
        const claims = [];
        for (const rule of this._companions.get(extensionOf(name)) ?? []) {
            const claim = rule.claim(name, this.isMedia);
            if (claim)
                claims.push(claim);
        }
        return claims;
    }

    /** Call before grouping a folder, so that its splits hold however it was reached. */
    async learnFolder(uri: string): Promise<void> {
        const real = this._split.size > 0 ? await resolveLinks(uri) : uri;
        if (real !== uri)
            this._realFolders.set(uri, real);
    }

    keepsApart(folder: string, stem: string): boolean {
        return !this._group ||
            (this._split.size > 0 && this._split.has(splitKey(this._realFolders.get(folder) ?? folder, stem)));
    }

    /** macOS writes `._x` beside any `x`, so it goes wherever `x` does. */
    private _appleDoubleClaims(name: string): Claim[] {
        const match = APPLE_DOUBLE.exec(name);
        if (!match || match[2]!.startsWith('.'))
            return [];
        const inner = (match[1] ?? '') + match[2]!;
        const stem = withoutExtension(inner);
        const claims: Claim[] = !match[1] && this.isMedia(extensionOf(inner))
            ? [{stem, extension: extensionOf(inner), rename: to => to + inner.slice(stem.length)}]
            : this.claimsOf(inner);
        return claims.map(claim => ({
            ...claim,
            rename: (to, extension) => claim.rename(to, extension).replace(/[^/]*$/, '._$&'),
        }));
    }
}
