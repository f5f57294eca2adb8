//! The robot that a user chooses. Whatever they leave alone is scaled to the world.

use plrc_engine::plane::{Point, Ring, rectangle};
use serde::Serialize;

use super::survey::Survey;
use crate::format::two_digits;

/// The share of a car's length that lies behind its rear axle.
const OVERHANG: f64 = 0.2;
const REVERSE_COST: f64 = 2.0;
const ARM_LINKS: [f64; 3] = [0.45, 0.35, 0.2];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Point,
    Disc,
    Car,
    Diff,
    Body,
    Arm,
    Json,
}

#[derive(Clone, Copy)]
pub enum Measure {
    Radius,
    Length,
    Width,
    TurningRadius,
    Reach,
}

/// How a vehicle treats reversing. By default it drives naturally, as the program's shorthands do.
#[derive(Clone, Copy)]
pub struct Gearing {
    pub is_forward_only: bool,
    pub reversing_costs: bool,
    pub changes_cost: bool,
}

impl Default for Gearing {
    fn default() -> Self {
        Self { is_forward_only: false, reversing_costs: true, changes_cost: true }
    }
}

/// The user's choices for the robot. A field that is `None` takes its default.
#[derive(Clone, Default)]
pub struct Design {
    pub kind: Option<Kind>,
    /// The robot's dimensions, indexed by [`Measure`].
    pub measures: [Option<f64>; 5],
    /// The robot is drawn here, and an arm has its base here. It is in the world's own coordinates.
    pub place: Option<Point>,
    pub gearing: Gearing,
    pub json: Option<String>,
}

/// A robot as a world file gives it.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Spec {
    Point,
    Disc {
        radius: f64,
    },
    Car {
        footprint: Ring,
        turning_radius: f64,
        reverse_cost: f64,
        gear_change_cost: f64,
        forward_only: bool,
    },
    Diff {
        footprint: Ring,
        turn_weight: f64,
        reverse_cost: f64,
        gear_change_cost: f64,
        forward_only: bool,
    },
    Body {
        footprint: Ring,
        turn_weight: f64,
    },
    Arm {
        base: Point,
        links: [f64; 3],
    },
}

impl Kind {
    pub const ALL: [(Self, &str); 7] = [
        (Self::Point, "Point"),
        (Self::Disc, "Disc"),
        (Self::Car, "Car"),
        (Self::Diff, "Diff"),
        (Self::Body, "Box"),
        (Self::Arm, "Arm"),
        (Self::Json, "JSON"),
    ];

    pub fn measures(self) -> &'static [(Measure, &'static str)] {
        use Measure::{Length, Radius, Reach, TurningRadius, Width};
        match self {
            Self::Point | Self::Json => &[],
            Self::Disc => &[(Radius, "Radius")],
            Self::Car => &[(Length, "Length"), (Width, "Width"), (TurningRadius, "Turning radius")],
            Self::Diff | Self::Body => &[(Length, "Length"), (Width, "Width")],
            Self::Arm => &[(Reach, "Reach")],
        }
    }
}

impl Design {
    pub fn kind(&self, world: &Survey) -> Kind {
        self.kind.unwrap_or(match world.robot {
            Some(_) => Kind::Json,
            None if world.is_indoors() => Kind::Disc,
            None => Kind::Point,
        })
    }

    pub fn measure(&self, measure: Measure, world: &Survey) -> f64 {
        let side = world.chart.frame.longer_side();
        // A robot in metres has its real size, unless that is too large for the world.
        let length = match world.unit {
            "" => side / 20.0,
            _ if world.is_indoors() => f64::min(0.8, side / 12.0),
            _ => f64::min(4.5, side / 12.0),
        };
        self.measures[measure as usize].unwrap_or(two_digits(match measure {
            Measure::Radius if world.unit.is_empty() => length / 6.0,
            Measure::Radius => length / 4.0,
            Measure::Length => length,
            Measure::Width => length * 0.42,
            Measure::TurningRadius => length,
            Measure::Reach => side / 4.0,
        }))
    }

    pub fn place(&self, world: &Survey) -> Point {
        self.place.unwrap_or(world.free_point)
    }

    /// Returns the chosen robot, or `None` if the user writes its JSON.
    pub fn spec(&self, world: &Survey) -> Option<Spec> {
        let measure = |measure| self.measure(measure, world);
        let (length, side) = (measure(Measure::Length), measure(Measure::Width) / 2.0);
        let footprint = |behind: f64| rectangle([[-behind, -side], [length - behind, side]]);
        let Gearing { is_forward_only: forward_only, reversing_costs, changes_cost } = self.gearing;
        let reverse_cost = if reversing_costs && !forward_only { REVERSE_COST } else { 1.0 };
        let gear_change_cost = if changes_cost && !forward_only { length / 2.0 } else { 0.0 };
        Some(match self.kind(world) {
            Kind::Point => Spec::Point,
            Kind::Disc => Spec::Disc { radius: measure(Measure::Radius) },
            Kind::Car => Spec::Car {
                footprint: footprint(OVERHANG * length),
                turning_radius: measure(Measure::TurningRadius),
                reverse_cost,
                gear_change_cost,
                forward_only,
            },
            Kind::Diff => Spec::Diff {
                footprint: footprint(length / 2.0),
                turn_weight: side,
                reverse_cost,
                gear_change_cost,
                forward_only,
            },
            Kind::Body => {
                Spec::Body { footprint: footprint(length / 2.0), turn_weight: length / 2.0 }
            }
            Kind::Arm => Spec::Arm {
                base: self.place(world),
                links: ARM_LINKS.map(|share| share * measure(Measure::Reach)),
            },
            Kind::Json => return None,
        })
    }

    pub fn json(&self, world: &Survey) -> String {
        let written = || self.json.clone().or(world.robot.clone());
        let spec = self.spec(world).and_then(|spec| serde_json::to_string(&spec).ok());
        spec.or_else(written).unwrap_or_else(|| r#"{"kind": "point"}"#.into())
    }
}
