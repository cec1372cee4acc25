//! The file picker. It is drawn in our own window, so it needs nothing from the desktop.

use std::path::PathBuf;

use egui::{Align2, Context, vec2};
use egui_file_dialog::{DialogState, FileDialog, FileDialogLabels};

use super::locale::t;
use super::pacing::POLL_INTERVAL;

/// Holds at most one open dialog, and what it was opened for.
pub struct Picker<Purpose>(Option<(Box<FileDialog>, Purpose)>);

impl<Purpose> Default for Picker<Purpose> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Purpose> Picker<Purpose> {
    pub fn pick_file(&mut self, title: &str, purpose: Purpose) {
        self.open(dialog(title), FileDialog::pick_file, purpose);
    }

    pub fn pick_folder(&mut self, title: &str, purpose: Purpose) {
        self.open(dialog(title), FileDialog::pick_directory, purpose);
    }

    pub fn save_file(&mut self, title: &str, name: &str, purpose: Purpose) {
        self.open(dialog(title).default_file_name(name), FileDialog::save_file, purpose);
    }

    fn open(&mut self, mut dialog: FileDialog, mode: fn(&mut FileDialog), purpose: Purpose) {
        mode(&mut dialog);
        self.0 = Some((Box::new(dialog), purpose));
    }

    pub fn is_open(&self) -> bool {
        self.0.is_some()
    }

    /// Draws the dialog, and returns its answer once.
    pub fn show(&mut self, context: &Context) -> Option<(PathBuf, Purpose)> {
        let (dialog, _) = self.0.as_mut()?;
        // The dialog's toolbar only lines up with egui's own spacing.
        let ours = context.style();
        context.style_mut(|style| style.spacing.button_padding = vec2(4.0, 1.0));
        let state = dialog.update(context).state();
        context.set_style(ours);
        // The dialog reads folders on a thread of its own.
        context.request_repaint_after(10 * POLL_INTERVAL);
        match state {
            DialogState::Open => None,
            DialogState::Picked(path) => self.0.take().map(|(_, purpose)| (path, purpose)),
            _ => self.0.take().and(None),
        }
    }
}

fn dialog(title: &str) -> FileDialog {
    FileDialog::new()
        .title(title)
        .labels(labels())
        .anchor(Align2::CENTER_CENTER, vec2(0.0, 0.0))
        .default_size(vec2(860.0, 500.0))
        .resizable(false)
        .show_devices(cfg!(windows))
        .show_pinned_folders(false)
        .show_system_files_option(false)
        .allow_path_edit_to_save_file_without_extension(true)
}

fn labels() -> FileDialogLabels {
    let place = |icon: &str, key: &str| format!("{icon}  {}", t!(key));
    FileDialogLabels {
        cancel: t!("common.cancel").into(),
        cancel_button: t!("common.cancel").into(),
        open_button: t!("picker.open").into(),
        save_button: t!("picker.save").into(),
        overwrite: t!("picker.overwrite").into(),
        overwrite_file_modal_text: t!("picker.exists").into(),
        reload: t!("picker.reload").into(),
        working_directory: t!("picker.working_folder").into(),
        show_hidden: t!("picker.show_hidden").into(),
        heading_places: t!("picker.places").into(),
        heading_devices: t!("picker.devices").into(),
        heading_removable_devices: t!("picker.removable").into(),
        home_dir: place("🏠", "picker.home"),
        desktop_dir: place("🖵", "picker.desktop"),
        documents_dir: place("🗐", "picker.documents"),
        downloads_dir: place("📥", "picker.downloads"),
        audio_dir: place("🎵", "picker.music"),
        pictures_dir: place("🖼", "picker.pictures"),
        videos_dir: place("🎞", "picker.videos"),
        selected_directory: t!("picker.folder").into(),
        selected_file: t!("picker.file").into(),
        file_name: t!("picker.file").into(),
        err_empty_folder_name: t!("picker.needs_name").into(),
        err_empty_file_name: t!("picker.needs_name").into(),
        err_directory_exists: t!("picker.name_taken").into(),
        err_file_exists: t!("picker.name_taken").into(),
        ..FileDialogLabels::default()
    }
}
