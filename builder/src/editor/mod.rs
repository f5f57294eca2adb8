//! Changes the obstacles of a blob, and trains again only the cells that the changes touch.

mod history;
mod obstacle;

use plrc_core::internal::file::Contents;
use plrc_core::internal::lattice::Frame;
use plrc_core::{Complex, LoadError};

pub use obstacle::{EditError, Obstacle, ObstacleId};

use crate::error::BuildError;
use crate::overlay::shapes_of_difference;
use crate::pipeline::{seal, train};
use crate::settings::Settings;
use crate::trainer::{Previous, Progress, Trainer};
use crate::world::{Drawing, World, border};
use history::History;

/// A blob whose obstacles can be added, moved and removed.
///
/// ```
/// # use plrc_builder::{Editor, Format, ReadOptions, Settings, World, build};
/// # use plrc_core::{Complex, Planner, RobotSpec, Status};
/// # let json = r#"{"bounds": [[0, 0], [8, 6]], "obstacles": [[[4, 0], [5, 0], [5, 4], [4, 4]]]}"#;
/// # let world = World::parse(Format::Json, json.as_bytes(), &ReadOptions::default())?;
/// # let blob = build(&world, &RobotSpec::Point, &Settings::default())?;
/// let mut editor = Editor::open(&blob)?;
/// let door = editor.add(&[[4.0, 4.0], [5.0, 4.0], [5.0, 6.0], [4.0, 6.0]])?;
/// let closed = Complex::from_bytes(&editor.build()?.blob)?;
/// assert_eq!(Planner::new(&closed).plan(&[1.0, 1.0], &[7.0, 1.0])?.status, Status::NoPath);
///
/// editor.remove(door)?;
/// let open = Complex::from_bytes(&editor.build()?.blob)?;
/// assert_eq!(Planner::new(&open).plan(&[1.0, 1.0], &[7.0, 1.0])?.status, Status::Found);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Editor {
    history: History,
    /// The last build that succeeded.
    built: Previous,
}

/// The result of [`Editor::build`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rebuilt {
    /// A whole blob, like any other.
    pub blob: Vec<u8>,
    /// The cells that were trained again, as indices into the new blob's, in ascending order.
    pub trained: Vec<usize>,
    /// How many cells the new blob has.
    pub cells: usize,
}

impl Editor {
    /// Starts from a blob. Each connected piece of what is blocked in it becomes one obstacle.
    pub fn open(blob: &[u8]) -> Result<Self, LoadError> {
        let World { frame, free, .. } = World::from(&Complex::from_bytes(blob)?.scene());
        let shapes = shapes_of_difference(&[border(&frame)], &free).into_iter().zip(0..);
        let obstacles = shapes.map(|(rings, id)| Obstacle::traced(ObstacleId(id), rings, &frame));
        let history = History::new(obstacles);
        Ok(Self { history, built: Previous { contents: Contents::from_bytes(blob)?.0, free } })
    }

    /// The obstacles and openings, from the bottom up: a later one covers an earlier one.
    pub fn obstacles(&self) -> impl Iterator<Item = &Obstacle> {
        self.history.present()
    }

    /// Blocks a polygon. It may wind either way, overlap others, and reach past the world.
    pub fn add(&mut self, polygon: &[[f64; 2]]) -> Result<ObstacleId, EditError> {
        self.draw(polygon, false)
    }

    /// Frees a polygon, whatever was there. The opening is moved and removed as an obstacle is.
    pub fn carve(&mut self, polygon: &[[f64; 2]]) -> Result<ObstacleId, EditError> {
        self.draw(polygon, true)
    }

    /// Moves an obstacle by an offset in the world's coordinates.
    pub fn translate(&mut self, id: ObstacleId, [x, y]: [f64; 2]) -> Result<(), EditError> {
        let Obstacle { rings, is_opening, .. } = self.history.get(id)?;
        let moved = |ring: &Vec<[f64; 2]>| ring.iter().map(|p| [p[0] + x, p[1] + y]).collect();
        let moved =
            Obstacle::drawn(id, rings.iter().map(moved).collect(), *is_opening, self.frame())?;
        self.history.set(id, Some(moved));
        Ok(())
    }

    /// Takes an obstacle away.
    pub fn remove(&mut self, id: ObstacleId) -> Result<(), EditError> {
        self.history.get(id)?;
        self.history.set(id, None);
        Ok(())
    }

    /// Takes back the last edit, and says whether there was one.
    pub fn undo(&mut self) -> bool {
        self.history.undo()
    }

    /// Repeats the last edit that was taken back, and says whether there was one.
    pub fn redo(&mut self) -> bool {
        self.history.redo()
    }

    /// The blob for the world as it is now. After an error the editor is as it was.
    pub fn build(&mut self) -> Result<Rebuilt, BuildError> {
        self.build_with_progress(|_| {})
    }

    /// As [`build`](Self::build), calling `report` from the worker threads as each cell is trained.
    pub fn build_with_progress(
        &mut self,
        report: impl Fn(Progress) + Sync,
    ) -> Result<Rebuilt, BuildError> {
        let mut drawing = Drawing::on(self.frame().clone(), true);
        for obstacle in self.obstacles() {
            drawing.paint_rings(obstacle.on_lattice.iter().cloned(), obstacle.is_opening);
        }
        let world = World { zoning: self.built.contents.zoning.clone(), ..drawing.finish() };
        let settings = Settings::of(&self.built.contents);
        let trainer = Trainer::new(&settings, &report);
        let contents = train(&world, &self.built.contents.robot, &trainer, Some(&self.built))?;
        let (blob, cells) = (seal(&contents)?, contents.models.len());
        self.built = Previous { contents, free: world.free };
        Ok(Rebuilt { blob, trained: trainer.into_trained(), cells })
    }

    fn draw(&mut self, polygon: &[[f64; 2]], is_opening: bool) -> Result<ObstacleId, EditError> {
        let id = self.history.next_id();
        let obstacle = Obstacle::drawn(id, vec![polygon.to_vec()], is_opening, self.frame())?;
        self.history.set(id, Some(obstacle));
        Ok(id)
    }

    fn frame(&self) -> &Frame {
        &self.built.contents.frame
    }
}

impl std::fmt::Debug for Editor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Editor").field("robot", &self.built.contents.robot).finish_non_exhaustive()
    }
}
