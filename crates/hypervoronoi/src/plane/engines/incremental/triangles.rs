//! Triangles that know their neighbours, and which of their sides belong to the complex.

use super::nodes::{INFINITY, Nodes};
use crate::support::arena::Arena;

/// A side of a triangle, directed so that the triangle is to its left. Side k leaves corner k.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Side(u32);

impl Side {
    #[inline(always)]
    pub fn new(triangle: u32, corner: usize) -> Self {
        Self(4 * triangle + corner as u32)
    }

    #[inline(always)]
    pub fn of(triangle: u32) -> [Self; 3] {
        [0, 1, 2].map(|corner| Self::new(triangle, corner))
    }

    #[inline(always)]
    pub fn triangle(self) -> u32 {
        self.0 / 4
    }

    #[inline(always)]
    pub fn corner(self) -> usize {
        (self.0 % 4) as usize
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        Self(if self.corner() == 2 { self.0 - 2 } else { self.0 + 1 })
    }

    #[inline(always)]
    pub fn previous(self) -> Self {
        Self(if self.corner() == 0 { self.0 + 2 } else { self.0 - 1 })
    }

    #[inline(always)]
    fn bit(self) -> u8 {
        1 << self.corner()
    }
}

/// Two fill a cache line.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Triangle {
    /// Counter-clockwise.
    pub corners: [u32; 3],
    /// Each side in the other direction.
    pub across: [Side; 3],
    /// A bit for each side that cannot be hyperbolic because of this triangle. A face has none.
    pub drops: u8,
    /// A bit for each side that belongs to the complex.
    pub kept: u8,
}

impl Triangle {
    /// The `drops` of a triangle that is free or not finished.
    pub const UNJUDGED: u8 = 0b111;
}

pub(crate) type Triangles = Arena<Triangle>;

impl Triangles {
    /// A triangle that is neither linked nor judged yet.
    #[inline(always)]
    pub(crate) fn create(&mut self, corners: [u32; 3]) -> u32 {
        let across = [Side::default(); 3];
        self.add(Triangle { corners, across, drops: Triangle::UNJUDGED, kept: 0 })
    }

    /// A side that stands for whatever lies outside a hole.
    #[inline(always)]
    pub(crate) fn create_outside(&mut self) -> Side {
        let triangle = self.create([INFINITY; 3]);
        self[triangle].drops = 0;
        Side::new(triangle, 0)
    }

    #[inline(always)]
    pub(crate) fn destroy(&mut self, triangle: u32) {
        (self[triangle].drops, self[triangle].kept) = (Triangle::UNJUDGED, 0);
        self.free(triangle);
    }

    /// The sides of all triangles.
    pub(crate) fn sides(&self) -> impl Iterator<Item = Side> {
        let triangles = (0..self.places().len() as u32).filter(|&index| self.is_judged(index));
        triangles.flat_map(Side::of)
    }

    #[inline(always)]
    pub(crate) fn is_judged(&self, triangle: u32) -> bool {
        self[triangle].drops != Triangle::UNJUDGED
    }

    #[inline(always)]
    pub(crate) fn origin(&self, side: Side) -> u32 {
        self[side.triangle()].corners[side.corner()]
    }

    #[inline(always)]
    pub(crate) fn ends(&self, side: Side) -> [u32; 2] {
        [self.origin(side), self.origin(side.next())]
    }

    /// The corner opposite a side.
    #[inline(always)]
    pub(crate) fn apex(&self, side: Side) -> u32 {
        self.origin(side.previous())
    }

    #[inline(always)]
    pub(crate) fn across(&self, side: Side) -> Side {
        self[side.triangle()].across[side.corner()]
    }

    /// The next side counter-clockwise that leaves the same node.
    #[inline(always)]
    pub(crate) fn turn(&self, side: Side) -> Side {
        self.across(side.previous())
    }

    /// The sides that leave a node, counter-clockwise from one of them.
    #[inline(always)]
    pub(crate) fn around(&self, first: Side) -> impl Iterator<Item = Side> {
        let next = move |&side: &Side| Some(self.turn(side)).filter(|&next| next != first);
        std::iter::successors(Some(first), next)
    }

    /// The side opposite [`INFINITY`], if that is a corner.
    #[inline(always)]
    pub(crate) fn base(&self, triangle: u32) -> Option<Side> {
        let corner = self[triangle].corners.iter().position(|&node| node == INFINITY)?;
        Some(Side::new(triangle, corner).next())
    }

    #[inline(always)]
    pub(crate) fn link(&mut self, a: Side, b: Side) {
        self[a.triangle()].across[a.corner()] = b;
        self[b.triangle()].across[b.corner()] = a;
    }

    /// Whether the two triangles of an edge have four corners on one cycle.
    #[inline(always)]
    pub(crate) fn is_tie(&self, nodes: &Nodes, side: Side) -> bool {
        let ([a, b], left, right) =
            (self.ends(side), self.apex(side), self.apex(self.across(side)));
        left != right && nodes.in_circle([a, b, left, right]).is_eq()
    }

    /// Whether the triangle to the left has a circumcircle.
    #[inline(always)]
    pub(crate) fn has_face(&self, side: Side) -> bool {
        self[side.triangle()].drops == 0
    }

    /// Whether neither triangle of an edge rules it out.
    #[inline(always)]
    pub(crate) fn allow(&self, side: Side) -> bool {
        let drops = |side: Side| self[side.triangle()].drops & side.bit();
        drops(side) | drops(self.across(side)) == 0
    }

    #[inline(always)]
    pub(crate) fn keep(&self, side: Side) -> bool {
        self[side.triangle()].kept & side.bit() != 0
    }

    /// Says whether an edge belongs to the complex.
    #[inline(always)]
    pub(crate) fn set_kept(&mut self, side: Side, is_kept: bool) {
        for side in [side, self.across(side)] {
            let kept = &mut self[side.triangle()].kept;
            *kept = *kept & !side.bit() | u8::from(is_kept) << side.corner();
        }
    }
}
