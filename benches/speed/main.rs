//! Each group times one job on one set of paths, by osculate and by its peers. The ratios within a
//! group are the result.

mod cubics;
mod data;
mod new_paths;
mod pictures;
mod questions;
mod regions;

use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;

fn main() {
    let brief = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1));
    let mut criterion = brief.configure_from_args();
    cubics::batch(&mut criterion);
    cubics::solver(&mut criterion);
    pictures::plots(&mut criterion);
    for set in &data::sets() {
        let jobs = questions::JOBS.into_iter().chain(new_paths::JOBS).chain(regions::JOBS);
        for (name, job) in jobs.chain(pictures::JOBS) {
            let group = format!("{name}/{}", set.name);
            job(&mut Race { criterion: &mut criterion, group }, &set.samples);
        }
    }
    criterion.final_summary();
}

/// A name, and what enters each library in its race.
type Job = (&'static str, fn(&mut Race<'_>, &[data::Sample]));

/// One job on one set.
struct Race<'a> {
    criterion: &'a mut Criterion,
    group: String,
}

impl Race<'_> {
    fn enter<T, U>(&mut self, library: &str, items: &[T], job: impl Fn(&T) -> U) {
        each(self.criterion, &format!("{}/{library}", self.group), items, job);
    }
}

fn each<T, U>(criterion: &mut Criterion, name: &str, items: &[T], job: impl Fn(&T) -> U) {
    criterion.bench_function(name, |timer| {
        timer.iter(|| items.iter().for_each(|item| drop(black_box(job(black_box(item))))))
    });
}
