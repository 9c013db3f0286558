// The one table of the actions that have a label or a key. Shortcuts, menus and the shortcuts window come from it.
import {_} from '../../base/i18n.js';

/** `shots` means that something is selected or on view; `tiles`, that something is there to take the focus. */
export type Need = 'grid' | 'viewer' | 'shots' | 'tiles' | 'back' | 'forward' | 'up';

export interface ActionSpec {
    /** With `win.` or `app.` before it. */
    action: string;
    label: string;
    keys?: string[];
    /** For an action with a parameter: each key's target. The shortcuts window shows the range. */
    targets?: string[];
    needs?: Need[];
}

export interface ActionSection {
    title: string;
    actions: ActionSpec[];
}

const SHOTS: Need[] = ['shots'];
const TILES: Need[] = ['tiles'];
const GRID: Need[] = ['grid'];
const VIEWER: Need[] = ['viewer'];
const STARS = ['0', '1', '2', '3', '4', '5'];

export const actionTable = (): ActionSection[] => [
    {
        title: _('Culling'),
        actions: [
            {action: 'win.rate', label: _('Stars'), keys: STARS, targets: STARS, needs: TILES},
            {action: 'win.reject', label: _('Reject'), keys: ['x'], needs: TILES},
            {
                action: 'win.label',
                label: _('Red, Yellow, Green or Blue Label'),
                keys: ['6', '7', '8', '9'],
                targets: ['red', 'yellow', 'green', 'blue'],
                needs: TILES,
            },
            {action: 'win.keywords', label: _('Keywords…'), keys: ['k'], needs: SHOTS},
            {action: 'win.auto-advance', label: _('Advance After Rating'), keys: ['a']},
            {action: 'win.compare', label: _('Compare'), keys: ['c'], needs: SHOTS},
            {action: 'win.trash-rejects', label: _('Move Rejects to Trash'), keys: ['<Control>BackSpace']},
        ],
    },
    {
        title: _('Stacks'),
        actions: [
            {action: 'win.stacks', label: _('Stack Similar Shots'), keys: ['<Control>g']},
            {action: 'win.open-stack', label: _('Open or Close Stack'), keys: ['s'], needs: ['grid', 'shots']},
            {action: 'win.next-stack', label: _('Next Stack'), keys: ['Down'], needs: VIEWER},
            {action: 'win.previous-stack', label: _('Previous Stack'), keys: ['Up'], needs: VIEWER},
            {action: 'win.keep-frame', label: _('Keep This Frame, Reject the Rest'), keys: ['b'], needs: SHOTS},
        ],
    },
    {
        title: _('Describing'),
        actions: [
            {action: 'win.rotate-left', label: _('Rotate Left'), keys: ['bracketleft'], needs: SHOTS},
            {action: 'win.rotate-right', label: _('Rotate Right'), keys: ['bracketright'], needs: SHOTS},
            {action: 'win.describe', label: _('Title and Caption…'), keys: ['<Shift>k'], needs: SHOTS},
            {action: 'win.shift-time', label: _('Shift Capture Time…'), keys: ['<Control>t'], needs: SHOTS},
            {action: 'win.show-on-map', label: _('Show on Map'), needs: SHOTS},
        ],
    },
    {
        title: _('Viewer'),
        actions: [
            {action: 'win.view', label: _('View'), keys: ['Return'], needs: ['grid', 'shots']},
            {action: 'win.leave', label: _('Back to the Grid'), keys: ['Escape']},
            {action: 'win.next', label: _('Next Shot'), keys: ['Right'], needs: VIEWER},
            {action: 'win.previous', label: _('Previous Shot'), keys: ['Left'], needs: VIEWER},
            {action: 'win.first', label: _('First Shot'), keys: ['Home'], needs: VIEWER},
            {action: 'win.last', label: _('Last Shot'), keys: ['End'], needs: VIEWER},
            {action: 'win.actual-size', label: _('Switch Between Fit and 100%'), keys: ['z', 'space'], needs: VIEWER},
            {
                action: 'win.pan',
                label: _('Pan'),
                keys: ['<Shift>Left', '<Shift>Right', '<Shift>Up', '<Shift>Down'],
                targets: ['left', 'right', 'up', 'down'],
                needs: VIEWER,
            },
            {action: 'win.show-clipping', label: _('Clipped Highlights and Shadows'), keys: ['h']},
            {action: 'win.show-peaking', label: _('Focus Peaking'), keys: ['e']},
            {action: 'win.show-focus-point', label: _('Focus Point'), keys: ['o']},
            {action: 'win.next-member', label: _('Show the Shot’s Next File'), keys: ['m'], needs: VIEWER},
            {action: 'win.play', label: _('Play Video'), keys: ['p'], needs: VIEWER},
            {action: 'win.drop', label: _('Drop from the Comparison'), keys: ['d'], needs: VIEWER},
            {action: 'win.show-filmstrip', label: _('Filmstrip'), keys: ['t']},
            {action: 'win.slideshow', label: _('Slideshow'), keys: ['F5']},
            {action: 'win.fullscreen', label: _('Full Screen'), keys: ['F11', 'f']},
        ],
    },
    {
        title: _('Files'),
        actions: [
            {action: 'win.copy-to', label: _('Copy To…'), keys: ['<Control><Shift>c'], needs: SHOTS},
            {action: 'win.move-to', label: _('Move To…'), keys: ['<Control><Shift>m'], needs: SHOTS},
            {action: 'win.cut', label: _('Cut'), keys: ['<Control>x'], needs: SHOTS},
            {action: 'win.copy', label: _('Copy'), keys: ['<Control>c'], needs: SHOTS},
            {action: 'win.paste', label: _('Paste'), keys: ['<Control>v'], needs: GRID},
            {action: 'win.rename', label: _('Rename…'), keys: ['F2'], needs: SHOTS},
            {action: 'win.trash', label: _('Move to Trash'), keys: ['Delete'], needs: SHOTS},
            {action: 'win.trash-raw', label: _('Trash Only the RAW'), needs: SHOTS},
            {action: 'win.trash-image', label: _('Trash Only the JPEG'), needs: SHOTS},
            {action: 'win.delete', label: _('Delete Permanently…'), keys: ['<Shift>Delete'], needs: SHOTS},
            {action: 'win.undo', label: _('Undo'), keys: ['<Control>z']},
            {action: 'win.redo', label: _('Redo'), keys: ['<Control><Shift>z']},
            {action: 'win.new-folder', label: _('New Folder…'), keys: ['<Control><Shift>n'], needs: GRID},
            {action: 'win.import', label: _('Import…'), keys: ['<Control><Shift>i']},
            {action: 'win.export', label: _('Export…'), keys: ['<Control><Shift>e'], needs: SHOTS},
            {action: 'win.open-with', label: _('Open With…'), keys: ['<Control>e'], needs: SHOTS},
            {action: 'win.show-in-files', label: _('Show in Files')},
            {action: 'win.split', label: _('Split or Rejoin Shot'), needs: SHOTS},
            {action: 'win.duplicates', label: _('Find Duplicates')},
            {action: 'win.orphans', label: _('Orphaned Sidecars')},
        ],
    },
    {
        title: _('Browsing'),
        actions: [
            {action: 'win.open-folder', label: _('Open Folder…'), keys: ['<Control>o']},
            {action: 'win.edit-location', label: _('Enter Location'), keys: ['<Control>l']},
            {action: 'win.back', label: _('Back'), keys: ['<Alt>Left', 'Back'], needs: ['grid', 'back']},
            {action: 'win.forward', label: _('Forward'), keys: ['<Alt>Right', 'Forward'], needs: ['grid', 'forward']},
            {action: 'win.up', label: _('Parent Folder'), keys: ['<Alt>Up'], needs: ['grid', 'up']},
            {action: 'win.reload', label: _('Reload'), keys: ['<Control>r']},
            {action: 'win.search', label: _('Search'), keys: ['<Control>f']},
            {action: 'win.clear-filters', label: _('Clear Filters')},
            {action: 'win.select-all', label: _('Select All'), keys: ['<Control>a'], needs: GRID},
            {action: 'win.include-subfolders', label: _('Include Subfolders'), keys: ['<Control>u']},
            {action: 'win.sort-reversed', label: _('Reversed')},
            {action: 'win.zoom-in', label: _('Zoom In'), keys: ['<Control>plus', 'plus', '<Control>equal', 'KP_Add']},
            {action: 'win.zoom-out', label: _('Zoom Out'), keys: ['<Control>minus', 'minus', 'KP_Subtract']},
            {action: 'win.zoom-reset', label: _('Reset Zoom'), keys: ['<Control>0']},
        ],
    },
    {
        title: _('General'),
        actions: [
            {action: 'win.sidebar', label: _('Sidebar'), keys: ['F9'], needs: GRID},
            {action: 'win.show-details', label: _('Details'), keys: ['i', '<Alt>Return']},
            {action: 'win.context-menu', label: _('Menu for the Selection'), keys: ['<Shift>F10', 'Menu']},
            {action: 'app.new-window', label: _('New Window'), keys: ['<Control>n']},
            {action: 'win.preferences', label: _('Preferences'), keys: ['<Control>comma']},
            {action: 'win.shortcuts', label: _('Keyboard Shortcuts'), keys: ['<Control>question']},
            {action: 'win.about', label: _('About Sheaf')},
            {action: 'window.close', label: _('Close Window'), keys: ['<Control>w']},
            {action: 'app.quit', label: _('Quit'), keys: ['<Control>q']},
        ],
    },
];
