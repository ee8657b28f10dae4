//! The light and dark themes, and the fonts.

use eframe::egui::{
    self, Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle,
    Theme, Ui, vec2,
};
use trammel_geometry::{Ink, Paper, Severity};

/// The colours of the window. Those of figures come from [`Ink`], so that exports match.
pub struct Palette {
    pub paper: Paper,
    /// Behind figures and source text.
    pub sheet: Color32,
    /// Behind side panels and toolbars.
    pub panel: Color32,
    /// Behind the menu, tab and status bars.
    pub bar: Color32,
    pub control: Color32,
    pub hover: Color32,
    pub border: Color32,
    pub text: Color32,
    pub weak: Color32,
    pub accent: Color32,
    /// What is selected in a figure. It differs from every ink that has a meaning.
    pub selection: Color32,
}

const fn hex(rgb: u32) -> Color32 {
    let [_, red, green, blue] = rgb.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

const LIGHT: Palette = Palette {
    paper: Paper::Light,
    sheet: hex(0xFFFFFF),
    panel: hex(0xF4F5F7),
    bar: hex(0xE8EAEE),
    control: hex(0xE2E5EA),
    hover: hex(0xD5DAE2),
    border: hex(0xCDD2DA),
    text: hex(0x20252C),
    weak: hex(0x5F6875),
    accent: hex(0x0A66C2),
    selection: hex(0x8A3FFC),
};

const DARK: Palette = Palette {
    paper: Paper::Dark,
    sheet: hex(0x181B20),
    panel: hex(0x23272E),
    bar: hex(0x1C1F25),
    control: hex(0x31363F),
    hover: hex(0x3E4550),
    border: hex(0x383E48),
    text: hex(0xDDE1E7),
    weak: hex(0x98A1AE),
    accent: hex(0x5AA9F5),
    selection: hex(0xC9A4FF),
};

impl Palette {
    pub fn of(ui: &Ui) -> &'static Self {
        if ui.visuals().dark_mode { &DARK } else { &LIGHT }
    }

    pub fn ink(&self, ink: Ink) -> Color32 {
        let [red, green, blue] = ink.rgb(self.paper);
        Color32::from_rgb(red, green, blue)
    }

    pub fn severity(&self, severity: Severity) -> Color32 {
        self.ink(match severity {
            Severity::Note => Ink::Free,
            Severity::Warning => Ink::Notice,
            Severity::Error => Ink::Error,
        })
    }

    fn apply(&self, style: &mut egui::Style) {
        style.text_styles.extend([
            (TextStyle::Small, FontId::proportional(11.0)),
            (TextStyle::Body, FontId::proportional(13.0)),
            (TextStyle::Button, FontId::proportional(13.0)),
            (TextStyle::Heading, FontId::proportional(18.0)),
            (TextStyle::Monospace, FontId::monospace(12.5)),
        ]);
        style.spacing.item_spacing = vec2(6.0, 4.0);
        style.spacing.button_padding = vec2(8.0, 2.0);
        style.spacing.interact_size.y = 22.0;
        style.spacing.tooltip_width = 340.0;
        style.spacing.scroll.floating_allocated_width = 7.0;
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.35;

        let visuals = &mut style.visuals;
        visuals.panel_fill = self.panel;
        visuals.window_fill = self.panel;
        visuals.window_stroke = Stroke::new(1.0, self.border);
        visuals.extreme_bg_color = self.sheet;
        visuals.faint_bg_color = self.bar;
        visuals.weak_text_color = Some(self.weak);
        visuals.hyperlink_color = self.accent;
        visuals.warn_fg_color = self.severity(Severity::Warning);
        visuals.error_fg_color = self.severity(Severity::Error);
        visuals.selection.bg_fill = self.panel.lerp_to_gamma(self.accent, 0.28);
        visuals.selection.stroke = Stroke::new(1.0, self.text);
        visuals.slider_trailing_fill = true;
        // A blinking cursor would wake an idle window twice a second.
        visuals.text_cursor.blink = false;
        let widgets = &mut visuals.widgets;
        for (widget, fill, outline) in [
            (&mut widgets.noninteractive, self.panel, self.border),
            (&mut widgets.inactive, self.control, self.border),
            (&mut widgets.hovered, self.hover, self.weak),
            (&mut widgets.active, self.hover, self.accent),
            (&mut widgets.open, self.hover, self.border),
        ] {
            widget.bg_fill = fill;
            widget.weak_bg_fill = fill;
            widget.bg_stroke = Stroke::new(1.0, outline);
            widget.fg_stroke.color = self.text;
            widget.corner_radius = CornerRadius::same(4);
            widget.expansion = 0.0;
        }
    }
}

/// Sets up both themes, and a font that has Japanese whatever the system has.
pub fn install(ctx: &egui::Context) {
    const FONT: &str = "M PLUS 1";
    let mut fonts = FontDefinitions::default();
    let monospace = fonts.families.get(&FontFamily::Monospace).cloned().unwrap_or_default();
    fonts.font_data.insert(FONT.to_owned(), FontData::from_static(trammel_exchange::FONT).into());
    let proportional = fonts.families.entry(FontFamily::Proportional).or_default();
    proportional.insert(0, FONT.to_owned());
    // The monospace font has the arrows and mathematical signs that the others lack.
    proportional.extend(monospace.into_iter().take(1));
    fonts.families.entry(FontFamily::Monospace).or_default().push(FONT.to_owned());
    ctx.set_fonts(fonts);
    ctx.style_mut_of(Theme::Light, |style| LIGHT.apply(style));
    ctx.style_mut_of(Theme::Dark, |style| DARK.apply(style));
}
