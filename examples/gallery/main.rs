//! Writes each picture of the gallery as PNG, SVG, PDF and EPS into `target/gallery`.

#[cfg(test)]
#[path = "../../tests/visual/agreement.rs"]
mod agreement;
mod arrowheads;
mod blocks;
mod calligraphy;
mod circle;
mod commutative;
mod feynman;
mod flowchart;
mod knot;
mod lettering;
mod paints;
mod plot;
mod spring;
mod states;
mod styles;
mod track;
mod venn;
mod warps;

use osculate::figure::Detail;
use osculate::{Color, Figure, NormPath, Page};

const CURVE: &str = "M0 0C0 60 60 90 90 40S150 0 160 60L200 10";

fn pictures() -> osculate::Result<Vec<(&'static str, Figure)>> {
    Ok(vec![
        ("arrowheads", arrowheads::draw()?),
        ("anatomy", Figure::debug_view(&NormPath::from_svg(CURVE)?, Detail::ALL)?),
        ("commutative", commutative::draw()?),
        ("circle", circle::draw()?),
        ("flowchart", flowchart::draw()?),
        ("blocks", blocks::draw()?),
        ("plot", plot::draw()?),
        ("venn", venn::draw()?),
        ("states", states::draw()?),
        ("feynman", feynman::draw()?),
        ("spring", spring::draw()?),
        ("knot", knot::draw()?),
        ("track", track::draw()?),
        ("lettering", lettering::draw()?),
        ("styles", styles::draw()?),
        ("paints", paints::draw()?),
        ("calligraphy", calligraphy::draw()?),
        ("warps", warps::draw()?),
    ])
}

fn page() -> Page {
    Page::new().margin(4.0).resolution(216.0).background(Color::WHITE)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    std::fs::create_dir_all("target/gallery")?;
    for (name, figure) in pictures()? {
        let page = page().title(name);
        for format in ["png", "svg", "pdf", "eps"] {
            figure.save(format!("target/gallery/{name}.{format}"), &page)?;
        }
        println!("wrote target/gallery/{name}.{{png,svg,pdf,eps}}");
    }
    Ok(())
}

#[test]
fn both_rasterizers_draw_each_picture_alike() {
    for (name, figure) in pictures().unwrap() {
        agreement::assert_rasterizers_agree(name, &figure, &page());
    }
}
