//! Points spread evenly along every portal, and at the ends of links.

use std::ops::Range;

use super::mesh::{Mesh, Site};
use crate::geometry::Point;
use crate::graph::LANES;

/// One end of a link. Ends `2 * i` and `2 * i + 1` are link `i`'s start and end, and are twins.
#[derive(Clone, Copy, Debug)]
pub struct LinkEnd {
    pub site: Site,
    /// Half of the link's cost. Every way to or from the sample pays it, as if that lay halfway along.
    pub toll: f64,
}

/// The boundary samples, by their slots in the graph. The ends of links count as further portals, after
/// the mesh's, with one sample each.
#[derive(Debug, Default)]
pub struct Samples {
    points: Vec<Point>,
    portal_of: Vec<u32>,
    of_portal: Vec<Range<u32>>,
    of_cell: Vec<Range<u32>>,
    link_ends: Vec<LinkEnd>,
    /// Their indices, in the order of their triangles.
    by_triangle: Vec<usize>,
}

impl Samples {
    /// Lays `counts[p]` samples on portal `p`. Twin portals must have the same count, of 1 or more.
    pub fn new(mesh: &Mesh, counts: &[usize]) -> Self {
        Self::with_links(mesh, counts, Vec::new())
    }

    /// The same, with a sample at each end of some links.
    pub(super) fn with_links(mesh: &Mesh, counts: &[usize], link_ends: Vec<LinkEnd>) -> Self {
        let mut by_triangle = Vec::from_iter(0..link_ends.len());
        by_triangle.sort_by_cached_key(|&end| link_ends[end].site.triangle as u64);
        let of_portal = vec![0..0; mesh.portals().len() + link_ends.len()];
        let mut samples = Self { of_portal, link_ends, by_triangle, ..Self::default() };
        let most = counts.iter().sum::<usize>() + LANES * mesh.cells().len();
        let (mut points, mut portal_of) = (Vec::with_capacity(most), Vec::with_capacity(most));
        for cell in mesh.cells() {
            let cell_start = points.len() as u32;
            for portal in
                Vec::from_iter(cell.portals.clone().chain(samples.links_in(cell.triangles.clone())))
            {
                let start = points.len() as u32;
                if let Some((_, end)) = samples.link_end(portal) {
                    points.push(end.site.point);
                } else {
                    let [a, b] = mesh.portal_ends(portal);
                    points.extend(Self::fractions(counts[portal]).map(|t| a.towards(b, t)));
                }
                portal_of.resize(points.len(), portal as u32);
                samples.of_portal[portal] = start..points.len() as u32;
            }
            points.resize(points.len().next_multiple_of(LANES), Point::default());
            portal_of.resize(points.len(), 0);
            samples.of_cell.push(cell_start..points.len() as u32);
        }
        Self { points, portal_of, ..samples }
    }

    /// The portals that stand for the ends of links.
    pub(super) fn link_portals(&self) -> Range<usize> {
        self.of_portal.len() - self.link_ends.len()..self.of_portal.len()
    }

    /// Those of them that lie in some triangles.
    pub(super) fn links_in(&self, triangles: Range<usize>) -> impl Iterator<Item = usize> {
        let before = |limit: usize| {
            self.by_triangle.partition_point(|&end| self.link_ends[end].site.triangle < limit)
        };
        let ends = &self.by_triangle[before(triangles.start)..before(triangles.end)];
        ends.iter().map(|end| self.link_portals().start + end)
    }

    /// The end of a link that a portal stands for, with its number, unless the portal is the mesh's.
    #[inline]
    pub(super) fn link_end(&self, portal: usize) -> Option<(usize, &LinkEnd)> {
        let end = portal.checked_sub(self.link_portals().start)?;
        Some((end, &self.link_ends[end]))
    }

    /// The slot at the other end of the link that a portal stands for.
    pub(super) fn other_end(&self, portal: usize) -> usize {
        let first = self.link_portals().start;
        self.of_portal(first + ((portal - first) ^ 1)).start
    }

    /// The triangle of a slot's own cell that it lies in, or beside.
    #[inline]
    pub fn triangle(&self, mesh: &Mesh, slot: usize) -> usize {
        let portal = self.portal_of(slot);
        self.link_end(portal)
            .map_or_else(|| mesh.portals()[portal].triangle(), |(_, end)| end.site.triangle)
    }

    /// Where a slot lies, inside its own cell.
    pub fn site(&self, mesh: &Mesh, slot: usize) -> Site {
        mesh.site_beside(self.triangle(mesh, slot), self.points[slot])
    }

    /// Where along a portal its samples lie: at both ends and between, or else in the middle.
    fn fractions(count: usize) -> impl Iterator<Item = f64> + Clone {
        (0..count).map(move |i| if count == 1 { 0.5 } else { i as f64 / (count - 1) as f64 })
    }

    /// A portal's slots, each with its fraction of the way along it.
    pub fn along(&self, portal: usize) -> impl Iterator<Item = (usize, f64)> + use<> {
        let slots = self.of_portal(portal);
        slots.clone().zip(Self::fractions(slots.len()))
    }

    /// The position of every slot.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The portal that a slot lies on.
    pub fn portal_of(&self, slot: usize) -> usize {
        self.portal_of[slot] as usize
    }

    /// A portal's slots, from its start to its end.
    #[inline]
    pub fn of_portal(&self, portal: usize) -> Range<usize> {
        self.of_portal[portal].start as usize..self.of_portal[portal].end as usize
    }

    /// A cell's slots, padding included.
    pub fn of_cell(&self, cell: usize) -> Range<usize> {
        self.of_cell[cell].start as usize..self.of_cell[cell].end as usize
    }
}
