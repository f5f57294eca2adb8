//! Changes the obstacles, zones and links of a blob, and builds it again.

mod history;
mod item;

use plrc_core::internal::file::Contents;
use plrc_core::internal::lattice::Ring;
use plrc_core::internal::zoning::Zoning;
use plrc_core::{Complex, Link, LoadError, Zone};

pub use item::{EditError, LinkId, Obstacle, ObstacleId, ZoneId};

use crate::error::BuildError;
use crate::overlay::{difference, intersection, shapes_of_difference};
use crate::pipeline::{seal, train};
use crate::settings::Settings;
use crate::trainer::{Previous, Progress, Trainer};
use crate::world::{Drawing, World, border};
use history::History;
use item::{Item, LaidZone, moved};

/// A blob whose obstacles, zones and links can be added, moved and removed.
///
/// A build trains again only the cells that the edits touch, unless the world has zones, links or floors.
/// Obstacles lie on the sheet of all floors, as the outline does; zones and links lie on their own floors.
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
    history: History<Item>,
    /// What no edit changes: the frame and the floors. Its free space is all that can ever be free.
    blank: World,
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
        let World { frame, free, zoning, .. } = World::from(&Complex::from_bytes(blob)?.scene());
        let given = zoning.zones_in(&frame);
        let Zoning { zones, links, floors } = zoning;
        let mut blank = World::new(frame, Vec::new());
        blank.zoning.floors = floors;
        blank.free = all_floors(&blank, &free);

        let obstacles =
            shapes_of_difference(&blank.free, &free).into_iter().zip(0..).map(|(rings, id)| {
                Item::Obstacle(Obstacle::traced(ObstacleId(id), rings, &blank.frame))
            });
        let zones = given.into_iter().zip(zones);
        let zones = zones.map(|(given, on_lattice)| Item::Zone(LaidZone { given, on_lattice }));
        let history = History::new(obstacles.chain(zones).chain(links.into_iter().map(Item::Link)));
        let built = Previous { contents: Contents::from_bytes(blob)?, free };
        Ok(Self { history, blank, built })
    }

    /// The obstacles and openings, from the bottom up: a later one covers an earlier one.
    pub fn obstacles(&self) -> impl Iterator<Item = &Obstacle> {
        self.history.present().filter_map(|(_, item)| match item {
            Item::Obstacle(obstacle) => Some(obstacle),
            _ => None,
        })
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
    pub fn translate(&mut self, id: ObstacleId, offset: [f64; 2]) -> Result<(), EditError> {
        let Obstacle { rings, is_opening, .. } = self.obstacle(id)?;
        let moved = Obstacle::drawn(id, moved(rings, offset), *is_opening, &self.blank.frame)?;
        self.history.set(id.0, Some(Item::Obstacle(moved)));
        Ok(())
    }

    /// Takes an obstacle away.
    pub fn remove(&mut self, id: ObstacleId) -> Result<(), EditError> {
        self.obstacle(id)?;
        self.history.set(id.0, None);
        Ok(())
    }

    /// The zones as the next blob will have them, from the bottom up.
    pub fn zones(&self) -> Vec<(ZoneId, Zone)> {
        let ids = self.laid_zones().map(|(id, _)| id);
        ids.zip(self.zoning().zones_in(&self.blank.frame)).collect()
    }

    /// Lays a zone over the others. A ring that crosses itself holds all that it winds around.
    pub fn add_zone(&mut self, zone: &Zone) -> Result<ZoneId, EditError> {
        let (id, zone) = (self.history.next_id(), LaidZone::drawn(zone.clone(), &self.blank)?);
        self.history.set(id, Some(Item::Zone(zone)));
        Ok(ZoneId(id))
    }

    /// Moves a zone on its floor. It keeps its place among the others.
    pub fn translate_zone(&mut self, id: ZoneId, offset: [f64; 2]) -> Result<(), EditError> {
        let mut zone = self.zone(id)?.clone();
        zone.rings = moved(&zone.rings, offset);
        self.history.set(id.0, Some(Item::Zone(LaidZone::drawn(zone, &self.blank)?)));
        Ok(())
    }

    /// Takes a zone away.
    pub fn remove_zone(&mut self, id: ZoneId) -> Result<(), EditError> {
        self.zone(id)?;
        self.history.set(id.0, None);
        Ok(())
    }

    /// The links, in the order in which they were added.
    pub fn links(&self) -> impl Iterator<Item = (LinkId, &Link)> {
        self.history.present().filter_map(|(id, item)| match item {
            Item::Link(link) => Some((LinkId(id), link)),
            _ => None,
        })
    }

    /// Adds a link. Whether the robot fits at its ends is checked by the build.
    pub fn add_link(&mut self, link: &Link) -> Result<LinkId, EditError> {
        self.blank.check_link(link)?;
        let id = self.history.next_id();
        self.history.set(id, Some(Item::Link(link.clone())));
        Ok(LinkId(id))
    }

    /// Takes a link away.
    pub fn remove_link(&mut self, id: LinkId) -> Result<(), EditError> {
        if !matches!(self.history.get(id.0), Some(Item::Link(_))) {
            return Err(EditError::NoSuchLink(id));
        }
        self.history.set(id.0, None);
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
        let mut drawing = Drawing::on(self.blank.frame.clone(), true);
        for obstacle in self.obstacles() {
            drawing.paint_rings(obstacle.on_lattice.iter().cloned(), obstacle.is_opening);
        }
        let mut world = World { zoning: self.zoning(), ..drawing.finish() };
        if !world.floors().is_empty() {
            world.free = intersection(&self.blank.free, &world.free);
        }
        let settings = Settings::of(&self.built.contents);
        let trainer = Trainer::new(&settings, &report);
        let contents = train(&world, &self.built.contents.robot, &trainer, Some(&self.built))?;
        let (blob, cells) = (seal(&contents)?, contents.models.len());
        self.built = Previous { contents, free: world.free };
        Ok(Rebuilt { blob, trained: trainer.into_trained(), cells })
    }

    fn draw(&mut self, polygon: &[[f64; 2]], is_opening: bool) -> Result<ObstacleId, EditError> {
        let id = ObstacleId(self.history.next_id());
        let obstacle = Obstacle::drawn(id, vec![polygon.to_vec()], is_opening, &self.blank.frame)?;
        self.history.set(id.0, Some(Item::Obstacle(obstacle)));
        Ok(id)
    }

    fn obstacle(&self, id: ObstacleId) -> Result<&Obstacle, EditError> {
        match self.history.get(id.0) {
            Some(Item::Obstacle(obstacle)) => Ok(obstacle),
            _ => Err(EditError::NoSuchObstacle(id)),
        }
    }

    fn zone(&self, id: ZoneId) -> Result<&Zone, EditError> {
        match self.history.get(id.0) {
            Some(Item::Zone(zone)) => Ok(&zone.given),
            _ => Err(EditError::NoSuchZone(id)),
        }
    }

    fn laid_zones(&self) -> impl Iterator<Item = (ZoneId, &LaidZone)> {
        self.history.present().filter_map(|(id, item)| match item {
            Item::Zone(zone) => Some((ZoneId(id), zone)),
            _ => None,
        })
    }

    fn zoning(&self) -> Zoning {
        Zoning {
            zones: self.laid_zones().map(|(_, zone)| zone.on_lattice.clone()).collect(),
            links: self.links().map(|(_, link)| link.clone()).collect(),
            floors: self.blank.floors().to_vec(),
        }
    }
}

/// The rings around a world's floors. The gaps between them stay blocked, so only links join them.
fn all_floors(world: &World, free: &[Ring]) -> Vec<Ring> {
    if world.floors().is_empty() {
        return vec![border(&world.frame)];
    }
    // Rounding may leave a floor's free space a little outside its box.
    let boxes = (0..world.floors().len()).map(|floor| world.ring_around(floor));
    difference(&boxes.chain(free.iter().cloned()).collect::<Vec<_>>(), &[])
}

impl std::fmt::Debug for Editor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Editor").field("robot", &self.built.contents.robot).finish_non_exhaustive()
    }
}
