//! The list of edits, with undo, and the work that brings the blob up to date with it.

use leptos::prelude::*;

use super::{layout::Layout, script::Edit};
use crate::{
    browser::Task,
    builder::{Builder, Training},
    engine::Engine,
    playground::{model::Model, world::Blob},
    site::Site,
};

#[derive(Clone, Copy)]
pub struct History {
    pub edits: RwSignal<Vec<Edit>>,
    /// The edits that the blob has. They trail `edits` while cells are being trained.
    built: RwSignal<Vec<Edit>>,
    undone: RwSignal<Vec<Edit>>,
    /// `None` until the builder has listed the blob's obstacles.
    original: RwSignal<Option<Layout>>,
    pub training: RwSignal<Option<Training>>,
    pub is_busy: RwSignal<bool>,
    pub builder: Builder,
    task: Task,
    model: Model,
    site: Site,
}

impl History {
    pub fn new(model: Model, edits: Vec<Edit>, site: Site) -> Self {
        let has_edits = !edits.is_empty();
        let history = Self {
            edits: RwSignal::new(edits),
            built: RwSignal::default(),
            undone: RwSignal::default(),
            original: RwSignal::default(),
            training: RwSignal::default(),
            is_busy: RwSignal::default(),
            builder: Builder::new(),
            task: Task::new(),
            model,
            site,
        };
        if has_edits {
            history.catch_up();
        }
        history
    }

    /// The obstacles as the user has left them.
    pub fn layout(self) -> Option<Layout> {
        self.layout_after(&self.edits.read())
    }

    /// The obstacles as the blob has them.
    pub fn built_layout(self) -> Option<Layout> {
        self.layout_after(&self.built.read())
    }

    fn layout_after(self, edits: &[Edit]) -> Option<Layout> {
        self.model.robot(|robot| Some(self.original.read().as_ref()?.edited(edits, robot).ok()?.0))
    }

    /// The edits that the blob does not have yet.
    pub fn unbuilt(self) -> Vec<Edit> {
        self.edits.read().strip_prefix(&self.built.read()[..]).unwrap_or_default().to_vec()
    }

    pub fn push(self, edit: Edit) {
        self.edits.write().push(edit);
        self.undone.write().clear();
        self.catch_up();
    }

    pub fn can_undo(self) -> bool {
        !self.edits.read().is_empty()
    }

    pub fn can_redo(self) -> bool {
        !self.undone.read().is_empty()
    }

    pub fn undo(self) {
        self.transfer(self.edits, self.undone);
    }

    pub fn redo(self) {
        self.transfer(self.undone, self.edits);
    }

    fn transfer(self, from: RwSignal<Vec<Edit>>, to: RwSignal<Vec<Edit>>) {
        let edit = from.write().pop();
        if let Some(edit) = edit {
            to.write().push(edit);
            self.catch_up();
        }
    }

    /// Stops the current build, and returns to the edits that the blob has.
    pub fn cancel(self) {
        self.task.stop();
        self.builder.cancel();
        self.is_busy.set(false);
        let built = self.built.get_untracked();
        let dropped = std::mem::replace(&mut *self.edits.write(), built.clone());
        // Redo brings back what was cancelled.
        let mut undone = self.undone.write();
        match dropped.strip_prefix(&built[..]) {
            Some(later) => undone.extend(later.iter().rev().cloned()),
            None => undone.clear(),
        }
    }

    /// Lists the obstacles if that is still to do, and builds until no edit is waiting.
    pub fn catch_up(self) {
        if self.is_busy.get_untracked() {
            return;
        }
        self.is_busy.set(true);
        self.task.start(async move {
            match self.build().await {
                Ok(()) => self.is_busy.set(false),
                Err(cause) => {
                    self.site.notices.add(format!("The world cannot be edited so: {cause}."));
                    self.cancel();
                }
            }
        });
    }

    async fn build(self) -> Result<(), String> {
        let bytes = self.model.world.read_value().original.bytes.clone();
        let original = match self.original.get_untracked() {
            Some(layout) => layout,
            None => Layout::new(self.builder.obstacles(&bytes).await?),
        };
        self.original.maybe_update(|known| known.replace(original.clone()).is_none());
        while self.edits.get_untracked() != self.built.get_untracked() {
            let edits = self.edits.get_untracked();
            let (_, commands) = self.model.robot(|robot| original.edited(&edits, robot))?;
            // The last blob goes on answering while an engine of its own loads the next.
            let work =
                futures::future::try_join(self.builder.edit(&bytes, &commands), Engine::start());
            let ((edited, training), engine) = work.await?;
            let (blob, _) = Blob::load(engine, edited.into()).await?;
            self.model.query.blob.set(blob);
            self.training.set(Some(training));
            self.built.set(edits);
        }
        Ok(())
    }
}
