//! The colours, fonts and sizes that all screens share.

use std::sync::Arc;

use egui::{
    Color32, Context, CornerRadius, FontData, FontFamily, FontId, Stroke, TextStyle, Vec2, vec2,
};

use super::line_breaks;
use crate::game_api::Seat;

/// Every screen is laid out to fit this, and scaled down if the window is smaller.
pub const SMALLEST_LAYOUT: Vec2 = vec2(1152.0, 720.0);
pub const ROUNDING: u8 = 12;

pub const NIGHT: Color32 = rgb(0x0a0e1c);
pub const PANEL: Color32 = rgb(0x151c31);
pub const RAISED: Color32 = rgb(0x222c49);
pub const HOVERED: Color32 = rgb(0x2f3c62);
pub const OUTLINE: Color32 = rgb(0x323e63);
pub const TEXT: Color32 = rgb(0xeef2fb);
pub const MUTED: Color32 = rgb(0xa3aecb);
pub const FAINT: Color32 = rgb(0x6c789c);
pub const ACCENT: Color32 = rgb(0xffd35c);
pub const GOOD: Color32 = rgb(0x6fe3a5);
pub const WARNING: Color32 = rgb(0xffab4a);
pub const DANGER: Color32 = rgb(0xff6b6b);

/// The seats' colours follow Okabe and Ito's colour-blind-safe palette, made lighter.
const SEAT_COLOURS: [u32; 8] =
    [0xf2a413, 0x5cbcf2, 0x22c493, 0xe58cbd, 0xf0e442, 0x4f7dff, 0xf0641e, 0xe6e6e6];

pub const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

pub fn seat_colour(seat: Seat) -> Color32 {
    rgb(SEAT_COLOURS[seat.index() % SEAT_COLOURS.len()])
}

pub fn mix(from: Color32, to: Color32, share: f32) -> Color32 {
    from.lerp_to_gamma(to, share.clamp(0.0, 1.0))
}

pub fn font(size: f32) -> FontId {
    FontId::proportional(size)
}

pub fn install(context: &Context) {
    let mut fonts = egui::FontDefinitions::default();
    if let Some(droid) = mupdf_fonts_droid::cjk_font(0, false) {
        // This font's Latin letters are sturdier than egui's own, and match its Chinese ones.
        fonts.font_data.insert("droid".into(), Arc::new(FontData::from_static(droid.data)));
        fonts.families.entry(FontFamily::Proportional).or_default().insert(0, "droid".into());
        fonts.families.entry(FontFamily::Monospace).or_default().push("droid".into());
    }
    line_breaks::install(context, &mut fonts);
    context.set_fonts(fonts);
    context.options_mut(|options| options.zoom_with_keyboard = false);
    context.set_theme(egui::Theme::Dark);
    context.style_mut(style);
}

fn style(style: &mut egui::Style) {
    style.text_styles = [
        (TextStyle::Small, font(13.0)),
        (TextStyle::Body, font(15.0)),
        (TextStyle::Button, font(15.0)),
        (TextStyle::Heading, font(20.0)),
        (TextStyle::Monospace, FontId::monospace(13.0)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.25;
    style.interaction.show_tooltips_only_when_still = false;
    style.spacing.item_spacing = vec2(10.0, 8.0);
    style.spacing.button_padding = vec2(10.0, 6.0);
    style.spacing.menu_margin = 10.into();
    style.spacing.window_margin = 12.into();
    style.spacing.tooltip_width = 320.0;
    // An open list is never taller than this.
    style.spacing.default_area_size.y = 640.0;
    style.spacing.scroll = egui::style::ScrollStyle::solid();

    let visuals = &mut style.visuals;
    (visuals.window_fill, visuals.panel_fill, visuals.extreme_bg_color) = (PANEL, PANEL, NIGHT);
    // A blinking cursor would keep an idle menu drawing.
    visuals.text_cursor.blink = false;
    visuals.window_stroke = Stroke::new(1.0, OUTLINE);
    visuals.window_corner_radius = ROUNDING.into();
    visuals.menu_corner_radius = 8.into();
    visuals.selection.bg_fill = mix(RAISED, ACCENT, 0.25);
    visuals.selection.stroke = Stroke::new(1.5, ACCENT);
    let widgets = &mut visuals.widgets;
    let fills = [
        (&mut widgets.noninteractive, PANEL),
        (&mut widgets.inactive, RAISED),
        (&mut widgets.hovered, HOVERED),
        (&mut widgets.active, HOVERED),
        (&mut widgets.open, RAISED),
    ];
    for (widget, fill) in fills {
        (widget.bg_fill, widget.weak_bg_fill, widget.expansion) = (fill, fill, 0.0);
        widget.bg_stroke = Stroke::new(1.0, OUTLINE);
        widget.fg_stroke = Stroke::new(1.5, TEXT);
        widget.corner_radius = CornerRadius::same(8);
    }
    widgets.active.bg_stroke = Stroke::new(1.5, ACCENT);
}

/// Physical pixels per unit of layout, for a window of `pixels`.
pub fn scale(pixels: Vec2, dpi_scale: f32, chosen_percent: Option<u16>) -> f32 {
    let fitting = (pixels / SMALLEST_LAYOUT).min_elem();
    let wanted = match chosen_percent {
        Some(percent) => dpi_scale * f32::from(percent) / 100.0,
        None => dpi_scale.max(fitting * 0.85),
    };
    // The scale changes in steps, since each new value makes egui draw all its glyphs again.
    ((wanted.min(fitting) * 16.0).floor() / 16.0).max(0.5)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_layout_fits_every_supported_window_at_any_setting() {
        for pixels in
            [vec2(1024.0, 640.0), vec2(1920.0, 1080.0), vec2(1080.0, 1920.0), vec2(3840.0, 2160.0)]
        {
            for (dpi_scale, percent) in [(1.0, None), (2.0, None), (1.0, Some(200)), (1.0, Some(0))]
            {
                let room = pixels / scale(pixels, dpi_scale, percent);
                assert!(room.x >= SMALLEST_LAYOUT.x && room.y >= SMALLEST_LAYOUT.y, "{pixels:?}");
            }
        }
        assert_eq!(scale(vec2(1280.0, 800.0), 1.0, None), 1.0);
        assert_eq!(scale(vec2(3840.0, 2160.0), 1.0, None), 2.5);
    }
}
