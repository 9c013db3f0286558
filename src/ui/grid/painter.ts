import type Gdk from 'gi://Gdk';
import Graphene from 'gi://Graphene';
import Gsk from 'gi://Gsk';
import Gtk from 'gi://Gtk';
import Pango from 'gi://Pango';

import {idle} from '../../base/async.js';
import {getOrCreate} from '../../base/collections.js';
import {displayName} from '../../base/names.js';
import {type Colour, isColour, type Marks, REJECTED} from '../../metadata/marks.js';
import {asMarkup, rect, rgba} from '../widgets.js';

const COLOUR_VALUES: Record<Colour, string> = {
    red: '#f66151',
    yellow: '#f8e45c',
    green: '#57e389',
    blue: '#62a0ea',
    purple: '#dc8add',
};

/** Stars or a cross, then the label as a dot or as its text. For a dark background. */
export function marksMarkup({rating, label}: Marks): string {
    const stars = rating === REJECTED ? `<span foreground="${COLOUR_VALUES.red}">✕</span>` : '★'.repeat(rating);
    const dot = isColour(label)
        ? `<span foreground="${COLOUR_VALUES[label]}">●</span>`
        : asMarkup(displayName(label ?? ''));
    return [stars, dot].filter(Boolean).join(' ');
}

export interface Text {
    layout: Pango.Layout;
    width: number;
    height: number;
}

/** Tiles repeat their badges, stars and folders, so each is laid out once a frame. */
const frameTexts = new Map<string, Text>();

/** Drawing for widgets that paint themselves, in the theme's text colour. */
export class Painter {
    static readonly WHITE = rgba('white');
    static readonly SCRIM = rgba('rgba(0, 0, 0, 0.7)');

    private readonly _ink: Gdk.RGBA;

    constructor(private readonly _widget: Gtk.Widget, private readonly _snapshot: Gtk.Snapshot) {
        this._ink = _widget.get_style_context().get_color();
    }

    ink(opacity = 1): Gdk.RGBA {
        if (opacity === 1)
            return this._ink;
        const colour = this._ink.copy();
        colour.alpha *= opacity;
        return colour;
    }

    layOut(markup: string, maxWidth: number): Text {
        if (frameTexts.size === 0)
            void idle().then(() => frameTexts.clear());
        return getOrCreate(frameTexts, `${this._widget.scale_factor} ${maxWidth} ${markup}`, () => this._layOut(markup, maxWidth));
    }

    text({layout}: Text, x: number, y: number, colour: Gdk.RGBA): void {
        this._at(x, y, () => this._snapshot.append_layout(layout, colour));
    }

    rounded(bounds: Graphene.Rect, radius: number, draw: () => void): void {
        this._snapshot.push_rounded_clip(new Gsk.RoundedRect().init_from_rect(bounds, radius));
        draw();
        this._snapshot.pop();
    }

    box(bounds: Graphene.Rect, radius: number, colour: Gdk.RGBA): void {
        this.rounded(bounds, radius, () => this._snapshot.append_color(colour, bounds));
    }

    outline(bounds: Graphene.Rect, radius: number, colour: Gdk.RGBA): void {
        const shape = new Gsk.RoundedRect().init_from_rect(bounds, radius);
        this._snapshot.append_border(shape, [1, 1, 1, 1], [colour, colour, colour, colour]);
    }

    /** Text on a small rounded ground. */
    pill(text: Text, x: number, y: number, padding: number, colour: Gdk.RGBA, ground: Gdk.RGBA): void {
        this.box(rect(Math.round(x), Math.round(y), text.width + 2 * padding, text.height + 2), 4, ground);
        this.text(text, x + padding, y + 1, colour);
    }

    icon(name: string, x: number, y: number, size: number, colour: Gdk.RGBA): void {
        const icon = Gtk.IconTheme.get_for_display(this._widget.get_display())
            .lookup_icon(
                name, null, size, this._widget.scale_factor, Gtk.TextDirection.NONE, Gtk.IconLookupFlags.FORCE_SYMBOLIC,
            );
        this._at(x, y, () => icon.snapshot_symbolic(this._snapshot, size, size, [colour]));
    }

    private _layOut(markup: string, maxWidth: number): Text {
        const layout = this._widget.create_pango_layout(null);
        layout.set_markup(markup, -1);
        layout.set_auto_dir(false);
        layout.set_ellipsize(Pango.EllipsizeMode.MIDDLE);
        layout.set_width(maxWidth * Pango.SCALE);
        // Placed by its left edge, whichever way the language runs.
        if (this._widget.get_direction() === Gtk.TextDirection.RTL)
            layout.set_alignment(Pango.Alignment.LEFT);
        const [width, height] = layout.get_pixel_size();
        return {layout, width, height};
    }

    private _at(x: number, y: number, draw: () => void): void {
        this._snapshot.save();
        this._snapshot.translate(new Graphene.Point({x: Math.round(x), y: Math.round(y)}));
        draw();
        this._snapshot.restore();
    }
}
