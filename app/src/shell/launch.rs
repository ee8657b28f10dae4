//! Opens the window, or says why it cannot.

use std::{io, path::PathBuf};

use eframe::egui::{self, IconData, ViewportBuilder};

use super::{Surroundings, Workbench, chooser, files::Intent, pacing::Keyboard};
use crate::{look::fields, viewport::Gpu};

const APP_ID: &str = "trammel";

/// Runs the workbench until it is closed. The error is a message for the terminal.
pub fn launch(file: Option<PathBuf>) -> Result<(), String> {
    const WITHOUT_WINDOW: &str = "`trammel run FILE` evaluates and exports a project without a window; see `trammel run --help`.";
    if !has_display() {
        return Err(format!(
            "there is no display to open a window on (neither DISPLAY nor WAYLAND_DISPLAY is set).\n{WITHOUT_WINDOW}"
        ));
    }
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../../assets/icon.png"))
        .unwrap_or_else(|_| IconData::default());
    let viewport = ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_icon(icon)
        .with_inner_size([1280.0, 800.0])
        .with_min_inner_size([720.0, 480.0]);
    chooser::listen_for_failures();
    // The windowing libraries panic, rather than fail, where a library of the system is missing.
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let ran = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        eframe::run_native(
            "Trammel",
            options,
            Box::new(|creation| Ok(Box::new(open(creation, file)?))),
        )
    }));
    let reason = match ran {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(eframe::Error::Wgpu(error))) => {
            format!("no graphics adapter could be used. Install a Vulkan or OpenGL driver; Mesa has one that needs no GPU.\n({error})")
        }
        Ok(Err(error)) => format!("the display could not be opened.\n({error})"),
        Err(_) => "the window broke down, for the reason above. Unsaved work is offered at the next start.".to_owned(),
    };
    Err(format!("{reason}\n{WITHOUT_WINDOW}"))
}

fn open(creation: &eframe::CreationContext<'_>, file: Option<PathBuf>) -> io::Result<Workbench> {
    let settings = creation.storage.and_then(|storage| eframe::get_value(storage, eframe::APP_KEY));
    let surroundings = Surroundings {
        gpu: creation.wgpu_render_state.clone().map(Gpu::new),
        settings: settings.unwrap_or_default(),
        recovery_folder: eframe::storage_dir(APP_ID).map(|folder| folder.join("recovery")),
        native_dialogs: true,
    };
    let mut workbench = Workbench::new(&creation.egui_ctx, surroundings)?;
    if let Some(file) = file {
        // The gallery would take the time that the file's own sheets need.
        workbench.gallery = None;
        workbench.proceed(Intent::Open(file));
    }
    Ok(workbench)
}

fn has_display() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos"))
        || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

impl eframe::App for Workbench {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.show(ui);
        if self.pacing.is_busy() {
            ui.ctx().request_repaint();
        }
    }

    fn raw_input_hook(&mut self, ctx: &egui::Context, input: &mut egui::RawInput) {
        let keyboard = match (fields::take_claim(ctx), ctx.text_edit_focused()) {
            (true, _) => Keyboard::Claimed,
            (false, true) => Keyboard::Typing,
            (false, false) => Keyboard::Free,
        };
        self.pacing.admit(&mut input.events, keyboard);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.settings.aids = self.desk.aids;
        eframe::set_value(storage, eframe::APP_KEY, &self.settings);
    }
}
