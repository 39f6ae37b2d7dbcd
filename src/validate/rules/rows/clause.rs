//! Tests one clause of a row: how its subject stands to other objects.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::table::{Clause, Relation};
use crate::position::Point;
use crate::s57::Class;
use crate::validate::chart::{Among, Index, Object, Place};
use crate::validate::rules::relations::slaves;

/// Why a clause holds, as far as that can be shown.
#[derive(Clone, Copy, Default)]
pub struct Evidence<'a> {
    pub other: Option<&'a Object<'a>>,
    pub position: Option<Point>,
}

/// A clause on one chart. What it needs to know of the chart is worked out when the first subject asks.
pub struct Test<'t, 'a> {
    pub clause: &'t Clause,
    index: &'t Index<'a>,
    /// The classes of the subjects that are areas.
    subject_areas: &'t [Class],
    /// `None` if the chart has none of the others; otherwise the classes of those that are areas.
    areas: OnceCell<Option<Vec<Class>>>,
    /// For the relations that are found from the other end: the others, by the subject's id.
    links: OnceCell<FxHashMap<usize, Vec<&'a Object<'a>>>>,
}

impl<'t, 'a> Test<'t, 'a> {
    pub fn new(clause: &'t Clause, index: &'t Index<'a>, subject_areas: &'t [Class]) -> Self {
        Self { clause, index, subject_areas, areas: OnceCell::new(), links: OnceCell::new() }
    }

    /// `edge` confines `lies along` to one of the subject's edges.
    pub fn holds(&self, subject: &Object, edge: Option<usize>) -> Option<Evidence<'a>> {
        let Clause { wanted, relation, others, .. } = self.clause;
        let Some(areas) = self.areas() else { return (!wanted).then(Evidence::default) };
        let accepts = |other: &Object| other.id != subject.id && others.accepts(other, Some(subject));
        let among = Among { areas, accepts: &accepts };
        if *relation == Relation::CoveredBy {
            let position = self.index.gap(subject, among);
            let other = || self.index.entered(subject, among).next().filter(|_| *wanted).map(|find| find.0);
            return (position.is_none() == *wanted).then(|| Evidence { other: other(), position });
        }
        match (self.search(subject, edge, among), wanted) {
            (found, true) => found,
            (found, false) => found.is_none().then(Evidence::default),
        }
    }

    fn search(&self, subject: &Object, edge: Option<usize>, among: Among) -> Option<Evidence<'a>> {
        let (index, chart) = (self.index, self.index.chart);
        let mut seen = SmallVec::<[usize; 4]>::new();
        let mut completes = |(other, position): (&'a Object<'a>, Option<Point>)| {
            if (among.accepts)(other) && !seen.contains(&other.id) {
                seen.push(other.id);
            }
            (seen.len() >= self.clause.count).then_some(Evidence { other: Some(other), position })
        };
        let placed = |(other, point): (&'a Object<'a>, Point)| (other, Some(point));
        let unplaced = |other: &'a Object<'a>| (other, None);
        let linked = || self.links().get(&subject.id).into_iter().flatten().copied().map(unplaced);
        let along = |edge: usize| index.along(edge).map(move |other| (other, Some(chart.edges[edge].inner_vertex())));
        match (self.clause.relation, edge) {
            (Relation::Enters, _) => index.entered(subject, among).map(placed).find_map(completes),
            (Relation::Straddles, _) => {
                let areas = index.entered(subject, among).filter(|(area, _)| !index.lies_in(subject, area));
                areas.map(placed).find_map(completes)
            }
            (Relation::Meets, _) => (index.touched(subject).chain(index.entered(subject, among)).map(placed))
                .find_map(&mut completes)
                .or_else(|| subject.positions.is_empty().then(linked)?.find_map(completes)),
            (Relation::Along, Some(edge)) => along(edge).find_map(completes),
            (Relation::Along, None) => {
                let on_boundary = subject.positions.iter().flat_map(|&point| {
                    let areas = index.areas_at(point, among).filter(|&(_, place)| place == Place::Boundary);
                    areas.map(move |(area, _)| (area, Some(point)))
                });
                on_boundary.chain(subject.uses.iter().flat_map(|used| along(used.edge))).find_map(completes)
            }
            (Relation::Equals, _) => index.equals(subject).map(unplaced).find_map(completes),
            (Relation::MasterOf | Relation::Gathers, _) => {
                subject.relations.iter().filter_map(|to| chart.find(to.target)).map(unplaced).find_map(completes)
            }
            _ => linked().find_map(completes),
        }
    }

    fn areas(&self) -> Option<&[Class]> {
        let find = || {
            let others = &self.clause.others;
            others.objects(self.index).next()?;
            let mut classes = others.classes(self.index);
            classes.retain(|&class| {
                self.index.has_areas(class)
                    && self.index.of(class).iter().any(|it| it.is_area() && others.accepts(it, None))
            });
            Some(classes)
        };
        self.areas.get_or_init(find).as_deref()
    }

    fn links(&self) -> &FxHashMap<usize, Vec<&'a Object<'a>>> {
        self.links.get_or_init(|| {
            let mut links = FxHashMap::<usize, Vec<_>>::default();
            let mut link = |subject: &Object, other: &'a Object<'a>| links.entry(subject.id).or_default().push(other);
            match self.clause.relation {
                Relation::AggregatedWith | Relation::CarriedWith => self.link_members(Class::C_AGGR, &mut link),
                Relation::AssociatedWith => self.link_members(Class::C_ASSO, &mut link),
                _ => self.clause.others.objects(self.index).for_each(|other| self.link_from(other, &mut link)),
            }
            links
        })
    }

    fn link_from(&self, other: &'a Object<'a>, link: &mut impl FnMut(&Object, &'a Object<'a>)) {
        let chart = self.index.chart;
        if self.clause.relation == Relation::SlaveOf {
            return slaves(chart, other).for_each(|slave| link(slave, other));
        }
        self.index.entered(other, Among::all(self.subject_areas)).for_each(|(area, _)| link(area, other));
        if self.clause.relation == Relation::Meets {
            other.positions.iter().flat_map(|&point| chart.objects_along(point)).for_each(|line| link(line, other));
        }
    }

    fn link_members(&self, class: Class, link: &mut impl FnMut(&Object, &'a Object<'a>)) {
        let chart = self.index.chart;
        for collection in self.index.of(class) {
            let members = || collection.relations.iter().filter_map(|relation| chart.find(relation.target));
            // One of them may be the subject itself.
            let others = members().filter(|member| self.clause.others.accepts(member, None));
            for other in others.take(self.clause.count + 1) {
                match self.clause.relation {
                    Relation::CarriedWith => {
                        members().flat_map(|member| slaves(chart, member)).for_each(|slave| link(slave, other))
                    }
                    _ => members().for_each(|member| link(member, other)),
                }
            }
        }
    }
}
