//! Routes among many nodes, each as a ratio to a straight connector between the same two.

mod timing;

use osculate::diagram::{Connector, Obstacles};
use osculate::{NormPath, Point, Rect};
use timing::time;

const ROUTES: usize = 100;
const CLEARANCE: f64 = 5.0;

/// Discs and rounded cards, scattered about a square grid so that no two line up.
fn nodes(side: usize, random: &mut fastrand::Rng) -> Vec<NormPath> {
    let node = |index: usize| {
        let x = 60.0 * (index % side) as f64 + 16.0 * random.f64();
        let center = Point::new(x, 50.0 * (index / side) as f64 + 14.0 * random.f64());
        match index % 3 {
            0 => NormPath::circle(center, 12.0),
            _ => NormPath::rounded_rect(Rect::from_center_size(center, (32.0, 16.0)), 3.0),
        }
    };
    (0..side * side).map(node).collect::<Result<_, _>>().unwrap()
}

fn main() {
    let mut random = fastrand::Rng::with_seed(1);
    for side in [10, 20] {
        let nodes = nodes(side, &mut random);
        let pair = |_| {
            let from = random.usize(..nodes.len());
            [from, (from + random.usize(1..nodes.len())) % nodes.len()]
        };
        let pairs: Vec<[usize; 2]> = (0..ROUTES).map(pair).collect();
        let each = |connector: Connector| {
            let join =
                |&[from, to]: &[usize; 2]| connector.between(&nodes[from], &nodes[to]).unwrap();
            time(|| pairs.iter().map(join).collect::<Vec<_>>()) / 1e3 / ROUTES as f64
        };
        let prepare = || Obstacles::new(&nodes, CLEARANCE).unwrap();
        println!("{} nodes, prepared in {:.2} ms", nodes.len(), time(prepare) / 1e3);
        let straight = each(Connector::straight());
        for (name, connector) in [
            ("around", Connector::around(&prepare())),
            ("right_angled_around", Connector::right_angled_around(&prepare())),
        ] {
            let ours = each(connector);
            println!("{name:>20} {ours:7.2} ms each, {:5.0} times a straight one", ours / straight);
        }
    }
}
