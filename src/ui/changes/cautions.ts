// The questions that stand between a sound plan and a change that the user may not have meant.
import type Gtk from 'gi://Gtk';

import {groupBy} from '../../base/collections.js';
import {_, ngettext} from '../../base/i18n.js';
import type {Plan} from '../../changes/plan.js';
import {describeLocation, isWithin} from '../../filedata/locations.js';
import {confirm} from '../dialogs/questions.js';
import {folderWithin, shotCount} from '../wording.js';

interface Caution {
    heading: string;
    lines: string[];
    label: string;
    destructive?: boolean;
}

/** For the kinds of change that alter the folders that the shots are in. */
function verbFor({kind}: Plan): string | undefined {
    const verbs: Partial<Record<Plan['kind'], string>> =
        {move: _('_Move'), rename: _('_Rename'), trash: _('_Move to Trash'), delete: _('_Delete')};
    return verbs[kind];
}

function reachOf(plan: Plan, root: string, isUnseen: boolean): Caution[] {
    const [folders, label] = [groupBy(plan.shots, shot => shot.folder), verbFor(plan)];
    if (!label || (folders.size < 2 && (!isUnseen || folders.has(root))))
        return [];
    const nameOf = (uri: string) => isWithin(uri, root) ? folderWithin(root, uri) : describeLocation(uri);
    return [{
        heading: folders.size > 1
            ? ngettext('Change Shots in %d Folder?', 'Change Shots in %d Folders?', folders.size)
            : _('Change Shots in a Subfolder?'),
        lines: [...folders].map(([uri, shots]) => _('%s in “%s”', shotCount(shots.length), nameOf(uri))),
        label,
        destructive: plan.kind === 'trash' || plan.kind === 'delete',
    }];
}

function warningsOf(plan: Plan): Caution[] {
    const {kind, warnings: lines, protectedShots = []} = plan;
    if (protectedShots.length === 0)
        return lines.length > 0 ? [{heading: _('Go On Anyway?'), lines, label: _('_Go On')}] : [];
    const heading = kind === 'trash'
        ? ngettext('Trash %d Protected Shot?', 'Trash %d Protected Shots?', protectedShots.length)
        : ngettext('Delete %d Protected Shot?', 'Delete %d Protected Shots?', protectedShots.length);
    return [{heading, lines, label: verbFor(plan)!, destructive: true}];
}

/** `root` is the open folder, without links. With `isUnseen`, the user did not pick the shots one by one. */
export const cautionsFor = (plan: Plan, root: string, isUnseen = false) =>
    [...reachOf(plan, root, isUnseen), ...warningsOf(plan)];

/** Whether the user goes on past each. */
export async function heed(parent: Gtk.Window, cautions: Caution[]): Promise<boolean> {
    for (const {heading, lines, label, destructive} of cautions) {
        if (!await confirm(parent, heading, lines, label, destructive))
            return false;
    }
    return true;
}
