//! Measures the taut paths along all routes of one search, in a world without zones or links.
//!
//! The routes form a tree, so a funnel passes each branch of it once, and is copied where they part. The
//! way across a cell or to a target is found once, whichever source it serves.

use super::complex::Meshed;
use super::mesh::{Edge, Site, Stem};
use super::refine::Tracer;
use super::route::Router;
use super::survey::Target;

/// Stretches of corridor, each with the slots between which it runs.
type Stretches = Vec<([usize; 2], Vec<Edge>)>;

pub(super) struct TautTree<'a> {
    meshed: &'a Meshed,
    tracer: Tracer,
    /// For each portal, the crossings that leave through it.
    crossings: Vec<Stretches>,
    /// For each target, the ways to it.
    arrivals: Vec<Stretches>,
    /// The funnel at the source, and then those where routes enter cells, each with its slot. Only the
    /// first `used` are of this source; the others keep their memory.
    stems: Vec<(usize, Stem)>,
    used: usize,
    /// Each slot's place among those, if the stem there agrees.
    stem_of: Vec<u32>,
    pending: Vec<usize>,
    tip: Stem,
}

impl<'a> TautTree<'a> {
    pub fn new(meshed: &'a Meshed, targets: usize) -> Self {
        let lists = |count: usize| (0..count).map(|_| Stretches::new()).collect();
        Self {
            meshed,
            tracer: Tracer::default(),
            crossings: lists(meshed.mesh.portals().len()),
            arrivals: lists(targets),
            stems: vec![Default::default()],
            used: 0,
            stem_of: vec![0; meshed.samples.points().len()],
            pending: Vec::new(),
            tip: Stem::default(),
        }
    }

    /// Starts the tree of a new search.
    pub fn plant(&mut self, source: Site) {
        (self.stems[0], self.used) = ((usize::MAX, Stem::at(source.point)), 1);
    }

    /// The length of the route that enters the region of a target, which has this `index`, through a slot.
    pub fn length(
        &mut self,
        router: &mut Router,
        index: usize,
        target: &Target,
        entry: usize,
    ) -> Option<f64> {
        let (meshed, site, stem) = (self.meshed, target.site?, self.stem_at(router, entry));
        let gates =
            recall(&mut self.arrivals[index], [entry; 2], &mut self.tracer, &mut |tracer| {
                meshed.measure_to(&mut router.from_goal, &target.region, site);
                tracer.follow_back(&meshed.mesh, &router.from_goal, entry);
            });
        self.tip.grow(&self.stems[stem].1, &meshed.mesh, gates);
        Some(self.tip.finish(site.point))
    }

    /// The place of the stem that has just entered a cell through a slot.
    fn stem_at(&mut self, router: &Router, entry: usize) -> usize {
        let Meshed { mesh, samples, graph, .. } = self.meshed;
        let mut parent = 0;
        for entry in router.search.retrace(graph, entry) {
            let place = self.stem_of[entry] as usize;
            if place < self.used && self.stems[place].0 == entry {
                parent = place;
                break;
            }
            self.pending.push(entry);
        }
        while let Some(entry) = self.pending.pop() {
            if self.used == self.stems.len() {
                self.stems.push(Default::default());
            }
            let (grown, spare) = self.stems.split_at_mut(self.used);
            let ((before, stem), exit) = (&grown[parent], graph.twin(entry));
            let (portal, tracer) = (samples.portal_of(exit), &mut self.tracer);
            let gates = if parent == 0 {
                tracer.clear();
                tracer
                    .corridor
                    .cross_reversed(mesh, router.from_start.retrace(router.from_start.trail(exit)));
                tracer.corridor.cross(mesh, mesh.portals()[portal]);
                tracer.corridor.gates()
            } else {
                recall(&mut self.crossings[portal], [*before, exit], tracer, &mut |tracer| {
                    tracer.cross_cell(mesh, samples, [*before, exit]);
                    tracer.corridor.cross(mesh, mesh.portals()[portal]);
                })
            };
            spare[0].0 = entry;
            spare[0].1.grow(stem, mesh, gates);
            (self.stem_of[entry], parent) = (self.used as u32, self.used);
            self.used += 1;
        }
        parent
    }
}

/// The gates between two slots, which are traced if they are not yet known.
fn recall<'a>(
    known: &'a mut Stretches,
    slots: [usize; 2],
    tracer: &mut Tracer,
    trace: &mut dyn FnMut(&mut Tracer),
) -> &'a [Edge] {
    let place = known.iter().position(|(ends, _)| *ends == slots).unwrap_or_else(|| {
        tracer.clear();
        trace(tracer);
        known.push((slots, tracer.corridor.gates().to_vec()));
        known.len() - 1
    });
    &known[place].1
}
