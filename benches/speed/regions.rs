//! Jobs on filled regions.

use crate::data::Sample;
use crate::{Job, Race};

pub const JOBS: [Job; 2] = [("union", union), ("inflated", inflated)];

fn closed(samples: &[Sample]) -> Vec<Sample> {
    samples.iter().take(100).map(Sample::closed).collect()
}

/// Each path with the next.
fn union(race: &mut Race<'_>, samples: &[Sample]) {
    let samples = closed(samples);
    let pairs: Vec<_> = samples.windows(2).collect();
    race.enter("osculate", &pairs, |pair| pair[0].ours.union(&pair[1].ours).unwrap());
}

fn inflated(race: &mut Race<'_>, samples: &[Sample]) {
    let samples = closed(samples);
    let distance = |sample: &Sample| sample.size / 40.0;
    race.enter("osculate", &samples, |sample| {
        sample.ours.inflated(distance(sample), sample.tolerance()).unwrap()
    });
}
