//! The A* search, on a graph that is made as it is explored.

use alloc::collections::BinaryHeap;
use core::cmp::Reverse;

use hashbrown::HashTable;

use crate::check::{self, Budget};
use crate::prelude::*;

/// The two vertices that every graph has. Its own are numbered from 0.
pub(super) const START: u64 = u64::MAX - 1;
pub(super) const GOAL: u64 = u64::MAX;

/// What it costs to test a wall or a corner, in the steps of the limit on searches.
pub(super) const TEST_COST: usize = 2;

pub(super) struct Step {
    pub to: u64,
    pub cost: f64,
    /// A lower bound for the cost from there to the goal.
    pub rest: f64,
}

pub(super) trait Graph {
    /// Adds the steps that may lead on from a vertex.
    fn steps(&mut self, from: u64, steps: &mut Vec<Step>);

    /// Whether one of those steps can be taken. This is only asked when all else speaks for it, so
    /// it is the place for a costly test.
    fn is_open(&self, _from: u64, _to: u64) -> bool {
        true
    }

    /// How many walls and corners were tested since this was last asked.
    fn take_tests(&self) -> usize;
}

/// Costs are never negative, so their bits are in the order of their values.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    estimate: Reverse<u64>,
    /// Of two that promise the same, the one that has come further goes first.
    cost: u64,
    vertex: u64,
    parent: u64,
}

struct Settled {
    vertex: u64,
    parent: u64,
}

fn hash(vertex: u64) -> u64 {
    let mixed = vertex.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mixed ^ (mixed >> 32)
}

/// The vertices between the start and the goal on the cheapest way, if there is any way.
pub(super) fn cheapest_way(graph: &mut dyn Graph) -> Result<Option<Vec<u64>>> {
    let parent_of = |settled: &HashTable<Settled>, vertex: u64| {
        settled.find(hash(vertex), |entry| entry.vertex == vertex).map(|entry| entry.parent)
    };
    let mut settled = HashTable::new();
    let start = Waiting { estimate: Reverse(0), cost: 0, vertex: START, parent: START };
    let mut waiting = BinaryHeap::from([start]);
    let (mut steps, mut budget) = (Vec::new(), Budget::new());
    while let Some(Waiting { cost, vertex, parent, .. }) = waiting.pop() {
        budget.spend(TEST_COST * (1 + graph.take_tests()))?;
        if parent_of(&settled, vertex).is_some()
            || vertex != START && !graph.is_open(parent, vertex)
        {
            continue;
        }
        if vertex == GOAL {
            let back = core::iter::successors(Some(parent), |&at| parent_of(&settled, at));
            let mut way: Vec<u64> = back.take_while(|&at| at != START).collect();
            way.reverse();
            return Ok(Some(way));
        }
        settled.insert_unique(hash(vertex), Settled { vertex, parent }, |entry| hash(entry.vertex));
        graph.steps(vertex, &mut steps);
        check::pieces("or more steps of a route to try", (waiting.len() + settled.len()) as f64)?;
        for step in steps.drain(..).filter(|step| parent_of(&settled, step.to).is_none()) {
            let cost = f64::from_bits(cost) + step.cost;
            let estimate = Reverse((cost + step.rest).to_bits());
            waiting.push(Waiting {
                estimate,
                cost: cost.to_bits(),
                vertex: step.to,
                parent: vertex,
            });
        }
    }
    Ok(None)
}
